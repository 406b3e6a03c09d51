/** The keys, pedals and bends that are in force after some events. */
import type { Seconds } from "../envelope/timing.ts";
import type { SynthEvent, TimedEvent } from "../synth/events.ts";

const sweeps = ({ source, port = 0, channel }: SynthEvent, held: SynthEvent) =>
  (source === undefined || source === (held.source ?? 0)) &&
  (channel === undefined || (channel === (held.channel ?? 0) && port === (held.port ?? 0)));

const sameChannel = (event: SynthEvent, held: SynthEvent) =>
  sweeps({ ...event, source: event.source ?? 0, channel: event.channel ?? 0 }, held);

/** Whether `event` ends the effect of the key, pedal or bend `held`. */
function ends(event: SynthEvent, held: SynthEvent): boolean {
  switch (event.type) {
    case "note-on":
    case "note-off":
      return held.type === "note-on" && held.note === event.note && sameChannel(event, held);
    case "pedal":
    case "bend":
      return held.type === event.type && sameChannel(event, held);
    case "notes-off":
      return held.type === "note-on" && sweeps(event, held);
    case "sound-off":
      return (held.type === "note-on" || event.source === undefined) && sweeps(event, held);
    case "let-go":
      return sweeps(event, held);
  }
}

const lasts = (event: SynthEvent) =>
  event.type === "note-on" ||
  (event.type === "pedal" && event.down) ||
  (event.type === "bend" && event.semitones !== 0);

export const heldAfter = (held: readonly TimedEvent[], event: TimedEvent): TimedEvent[] => [
  ...held.filter((each) => !ends(event, each)),
  ...(lasts(event) ? [event] : []),
];

/** The part of `events` from `start` on, timed from there. What is held at `start` begins at once. */
export function eventsFrom(events: readonly TimedEvent[], start: Seconds): TimedEvent[] {
  const past = events.findLastIndex(({ time }) => time < start) + 1;
  const held = events.slice(0, past).reduce<TimedEvent[]>(heldAfter, []);
  // The bends come first, so that a note starts at its pitch.
  held.sort((a, b) => Number(a.type === "note-on") - Number(b.type === "note-on"));
  return [...held, ...events.slice(past)].map((event) => ({
    ...event,
    time: Math.max(0, event.time - start),
  }));
}

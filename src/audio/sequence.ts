/** Events that are known ahead, such as a MIDI file or a repeated note, fed to the worklet as they come due. */
import { pointTimes, type Seconds } from "../envelope/timing.ts";
import type { TimedEvent } from "../synth/events.ts";
import type { Patch } from "../synth/patch.ts";
import { heardParts } from "../synth/update.ts";

/** Enough to play on through a page that is busy. Edits are not delayed by it: only the notes are sent early. */
const LOOK_AHEAD: Seconds = 0.5;

export class Sequence {
  /** The audio time of the events' time 0. */
  readonly origin: Seconds;
  private readonly events: Iterator<TimedEvent, void>;
  private next: IteratorResult<TimedEvent, void>;
  private end: Seconds;

  /** `events` come in order of time, and need not end. */
  constructor(events: Iterable<TimedEvent, void>, origin: Seconds) {
    this.origin = this.end = origin;
    this.events = events[Symbol.iterator]();
    this.next = this.events.next();
  }

  /** The events that should be on their way by `now`, in audio time. */
  takeDue(now: Seconds): TimedEvent[] {
    const due: TimedEvent[] = [];
    while (!this.next.done && this.origin + this.next.value.time <= now + LOOK_AHEAD) {
      this.end = this.origin + this.next.value.time;
      due.push({ ...this.next.value, time: this.end });
      this.next = this.events.next();
    }
    return due;
  }

  hasEnded(now: Seconds): boolean {
    return this.next.done === true && now >= this.end;
  }
}

/** The time from note-on to silence, for a key that is down for `hold`. */
export function noteLength(patch: Patch, hold: Seconds): Seconds {
  const amplitudes = heardParts(patch).filter(({ role }) => role === "amplitude");
  const ends = amplitudes.map(({ envelope, timing }) => {
    const times = pointTimes(envelope, timing);
    const end = times.at(-1) ?? 0;
    return envelope.sticky === null ? end : hold + end - (times[envelope.sticky] ?? 0);
  });
  return Math.max(hold, ...ends);
}

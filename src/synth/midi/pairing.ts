/** Which note-off belongs to which note-on. Only a file can tell, because it takes looking ahead. */
import type { TimedEvent } from "../events.ts";

const KEYS = 128;

export interface Paired {
  /** Without the note-offs that end nothing, or that would end a later note than their own. */
  readonly events: TimedEvent[];
  /** Whether a key or a pedal is still down after the last of them. */
  readonly isLeftDown: boolean;
}

/** One channel's pedal, and its keys by their notes. */
class Channel {
  pedal = false;
  /** How many note-offs, from here on, are not needed by a note that starts here or later. */
  readonly spare = new Uint32Array(KEYS);
  /** How many notes wait for their note-off. */
  readonly open = new Uint32Array(KEYS);
  readonly lastStart = new Float64Array(KEYS);
}

/**
 * A key that is struck again before its note-off sounds until the last note-off. Where a file has too few
 * of those, the first one ends the note, so that nothing hangs.
 */
export function pairNotes(events: readonly TimedEvent[]): Paired {
  const channels: Channel[] = [];
  const channelOf = ({ port = 0, channel = 0 }: TimedEvent) =>
    (channels[16 * port + channel] ??= new Channel());

  // Backwards, to find the note-offs that have a spare one after them.
  const hasSpare = new Uint8Array(events.length);
  for (let i = events.length - 1; i >= 0; i--) {
    const event = events[i]!;
    const { spare } = channelOf(event);
    if (event.type === "note-off") hasSpare[i] = spare[event.note]!++ > 0 ? 1 : 0;
    else if (event.type === "note-on") spare[event.note] = Math.max(0, spare[event.note]! - 1);
    else if (event.type !== "pedal" && event.type !== "bend") spare.fill(0);
  }

  const kept = events.filter((event, i) => {
    const channel = channelOf(event);
    const { open, lastStart } = channel;
    if (event.type === "note-off") {
      const waiting = open[event.note]!;
      if (waiting === 0) return false;
      const isIdle = hasSpare[i] && (waiting > 1 || event.time === lastStart[event.note]);
      open[event.note] = isIdle ? Math.max(1, waiting - 1) : 0;
      return !isIdle;
    }
    if (event.type === "note-on") {
      open[event.note]!++;
      lastStart[event.note] = event.time;
    } else if (event.type === "pedal") channel.pedal = event.down;
    else if (event.type !== "bend") open.fill(0);
    return true;
  });
  return { events: kept, isLeftDown: channels.some(({ pedal, open }) => pedal || open.some(Boolean)) };
}

/** Which note-off belongs to which note-on. Only a file can tell, because it takes looking ahead. */
import type { TimedEvent } from "../events.ts";

type KeyEvent = Extract<TimedEvent, { type: "note-on" | "note-off" }>;

export interface Paired {
  /** Without the note-offs that end nothing, or that would end a later note than their own. */
  readonly events: TimedEvent[];
  /** Whether a key or a pedal is still down after the last of them. */
  readonly isLeftDown: boolean;
}

/** Adds the idle note-offs of one key to `idle`, and tells whether the key stays down. */
function pairKey(strokes: readonly KeyEvent[], idle: Set<TimedEvent>): boolean {
  // How many note-offs, from each stroke on, are not needed by a note that starts there or later.
  const spare = new Uint32Array(strokes.length + 1);
  for (let i = strokes.length - 1; i >= 0; i--) {
    spare[i] = Math.max(0, spare[i + 1]! + (strokes[i]!.type === "note-off" ? 1 : -1));
  }
  let [open, lastStart] = [0, NaN];
  strokes.forEach((stroke, i) => {
    if (stroke.type === "note-on") {
      open++;
      lastStart = stroke.time;
    } else if (open === 0) idle.add(stroke);
    else if (spare[i + 1]! > 0 && (open > 1 || stroke.time === lastStart)) {
      idle.add(stroke);
      open = Math.max(1, open - 1);
    } else open = 0;
  });
  return open > 0;
}

/**
 * A key that is struck again before its note-off sounds until the last note-off. Where a file has too few
 * of those, the first one ends the note, so that nothing hangs.
 */
export function pairNotes(events: readonly TimedEvent[]): Paired {
  const idle = new Set<TimedEvent>();
  const channels = new Map<number, { keys: Map<number, KeyEvent[]>; pedal: boolean }>();
  const settle = (keys: Map<number, KeyEvent[]>) => {
    const down = [...keys.values()].map((strokes) => pairKey(strokes, idle));
    keys.clear();
    return down.includes(true);
  };
  events.forEach((event) => {
    const address = 16 * (event.port ?? 0) + (event.channel ?? 0);
    const channel = channels.get(address) ?? { keys: new Map<number, KeyEvent[]>(), pedal: false };
    channels.set(address, channel);
    if (event.type === "note-on" || event.type === "note-off") {
      const strokes = channel.keys.get(event.note) ?? [];
      channel.keys.set(event.note, strokes);
      strokes.push(event);
    } else if (event.type === "pedal") channel.pedal = event.down;
    else if (event.type !== "bend") settle(channel.keys);
  });
  const down = [...channels.values()].map(({ keys, pedal }) => settle(keys) || pedal);
  return { events: events.filter((event) => !idle.has(event)), isLeftDown: down.includes(true) };
}

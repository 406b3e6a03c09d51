import { FLOAT_ZERO } from "../envelope/float.ts";
import { Refusal } from "../envelope/envelope.ts";
import { EVERY } from "./constants.ts";
import { LAST_PORT, type ScheduledEvent, type Source, type SynthEvent, WIDEST_BEND } from "./events.ts";
import type { Frames } from "./patch.ts";

/** The kernel is given a type as its place in this list. */
export const EVENT_TYPES = [
  "note-on",
  "note-off",
  "pedal",
  "bend",
  "notes-off",
  "let-go",
  "sound-off",
] as const;

function within(value: number, low: number, high: number, name: string): number {
  if (value >= low && value <= high) return value;
  throw new Refusal(`The ${name} must be from ${low} to ${high}, not ${value}`);
}

/** Any event in one shape, checked, so that the render loop has nothing to convert. */
export class QueuedEvent {
  readonly type: SynthEvent["type"];
  readonly frame: Frames = 0;
  readonly source: Source = 0;
  /** Counted on through the ports. */
  readonly channel: number = 0;
  readonly note = FLOAT_ZERO;
  /** The velocity, the semitones of a bend, or 1 for a pedal that is down. */
  readonly amount = FLOAT_ZERO;

  constructor(event: ScheduledEvent, now: Frames, frame: Frames = event.frame ?? now) {
    const { type, source, port = 0, channel } = event;
    const absent = type === "notes-off" || type === "let-go" || type === "sound-off" ? EVERY : 0;
    this.type = type;
    this.frame = Math.max(now, Math.round(within(frame, -Infinity, Infinity, "frame")));
    this.source = source === undefined ? absent : within(source, 0, 1e6, "source") | 0;
    const firstChannel = within(port, 0, LAST_PORT, "port") << 4;
    this.channel =
      channel === undefined && absent ? EVERY : firstChannel | within(channel ?? 0, 0, 15, "channel");
    if ("note" in event) this.note = within(event.note, 0, 127, "note");
    if (event.type === "note-on") this.amount = within(event.velocity ?? 127, 0, 127, "velocity");
    if (event.type === "pedal") this.amount = Number(event.down);
    if (event.type === "bend") this.amount = within(event.semitones, -WIDEST_BEND, WIDEST_BEND, "bend");
  }
}

/** Events in the order of their frames, and within a frame in the order that they came. */
export class EventQueue {
  /** The soonest is last, so that a live note gets in quickly ahead of a whole file. */
  private events: QueuedEvent[] = [];

  get next(): QueuedEvent | undefined {
    return this.events.length > 0 ? this.events[this.events.length - 1] : undefined;
  }

  removeNext(): void {
    this.events.pop();
  }

  add(added: readonly QueuedEvent[]): void {
    const latest = added.reduce((frame, event) => Math.max(frame, event.frame), -Infinity);
    const overlapped = this.events.splice(this.events.findLastIndex(({ frame }) => frame > latest) + 1);
    const merged = overlapped
      .reverse()
      .concat(added)
      .sort((a, b) => a.frame - b.frame);
    for (let i = merged.length - 1; i >= 0; i--) this.events.push(merged[i]!);
  }

  cancel(source: Source | undefined): void {
    this.events = this.events.filter((event) => source !== undefined && event.source !== source);
  }
}

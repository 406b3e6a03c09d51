import { EVERY } from "../../src/synth/constants";

/** One channel of one source. */
export class Address {
  source: i32 = 0;
  channel: i32 = 0;

  moveTo(other: Address): void {
    this.source = other.source;
    this.channel = other.channel;
  }

  reaches(other: Address): bool {
    return (
      (this.source === EVERY || this.source === other.source) &&
      (this.channel === EVERY || this.channel === other.channel)
    );
  }
}

/** A note as it was played. */
export class Key extends Address {
  note: f64 = 0;
  velocity: f64 = 0;
  /** In semitones. */
  bend: f64 = 0;
  /** False once the finger is off it, though the pedal may still hold it. */
  down: bool = false;

  copy(other: Key): void {
    this.moveTo(other);
    this.note = other.note;
    this.velocity = other.velocity;
    this.bend = other.bend;
    this.down = other.down;
  }
}

/** In the order of `EVENT_TYPES` in src/synth/queue.ts. */
export const enum EventType {
  noteOn,
  noteOff,
  pedal,
  bend,
  notesOff,
  letGo,
  soundOff,
}

export class Event extends Address {
  type: EventType = EventType.noteOn;
  note: f64 = 0;
  /** The velocity, the semitones of a bend, or 1 for a pedal that is down. */
  amount: f64 = 0;
}

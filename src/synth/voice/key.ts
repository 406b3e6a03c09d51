import type { Source } from "../events.ts";

/** A note as it was played. */
export class Key {
  source: Source = 0;
  channel = 0;
  note = 0;
  velocity = 0;
  /** In semitones. */
  bend = 0;
  /** False once the finger is off it, though the pedal may still hold it. */
  down = false;

  copy(other: Key): void {
    this.source = other.source;
    this.channel = other.channel;
    this.note = other.note;
    this.velocity = other.velocity;
    this.bend = other.bend;
    this.down = other.down;
  }
}

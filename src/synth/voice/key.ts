import { FLOAT_ZERO } from "../../envelope/float.ts";
import type { Source } from "../events.ts";

/** A note as it was played. */
export class Key {
  source: Source = 0;
  channel = 0;
  note = FLOAT_ZERO;
  velocity = FLOAT_ZERO;
  /** In semitones. */
  bend = FLOAT_ZERO;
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

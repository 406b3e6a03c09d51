/** From the synth's events to notes that begin and end: keys, the pedal, and the events that sweep them all. */
import { EVERY } from "../../synth/constants.ts";
import type { Source } from "../../synth/events.ts";
import type { Frames } from "../../synth/patch.ts";
import type { QueuedEvent } from "../../synth/queue.ts";

/** What a key has started. */
export interface Struck {
  release(frame: Frames): void;
  /** Ends it at once, without its release. */
  silence(frame: Frames): void;
}

interface Address {
  readonly source: Source;
  readonly channel: number;
}

interface Pressed extends Address {
  readonly note: number;
  readonly struck: Struck;
  state: "down" | "pedalled" | "released";
}

const reaches = ({ source, channel }: Address, other: Address): boolean =>
  (source === EVERY || source === other.source) && (channel === EVERY || channel === other.channel);

export class Keyboard {
  private keys: Pressed[] = [];
  private pedals: Address[] = [];
  private readonly strike: (event: QueuedEvent) => Struck;

  constructor(strike: (event: QueuedEvent) => Struck) {
    this.strike = strike;
  }

  play(event: QueuedEvent): void {
    const { type, source, channel, note, amount, frame } = event;
    const reached = this.keys.filter((key) => reaches(event, key));
    const same = reached.filter((key) => key.note === note);
    if (type === "note-on" && amount > 0) {
      for (const key of same) release(key, frame);
      this.keys.push({ source, channel, note, struck: this.strike(event), state: "down" });
      return;
    }
    if (type === "sound-off") for (const { struck } of reached) struck.silence(frame);
    if (type === "pedal" || type === "let-go" || type === "sound-off") {
      this.pedals = this.pedals.filter((pedal) => !reaches(event, pedal));
      if (amount > 0) this.pedals.push({ source, channel });
    }
    const lifted =
      type === "note-on" || type === "note-off" ? same : type === "pedal" || type === "bend" ? [] : reached;
    for (const key of lifted) if (key.state === "down") key.state = "pedalled";
    for (const key of reached) if (key.state === "pedalled" && !this.hasPedal(key)) release(key, frame);
  }

  /** For a note that has died away. */
  forget(struck: Struck): void {
    this.keys = this.keys.filter((key) => key.struck !== struck);
  }

  private hasPedal({ source, channel }: Address): boolean {
    return this.pedals.some((pedal) => pedal.source === source && pedal.channel === channel);
  }
}

function release(key: Pressed, frame: Frames): void {
  if (key.state !== "released") key.struck.release(frame);
  key.state = "released";
}

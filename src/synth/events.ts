/** What can be played on the synth. */
import type { Seconds } from "../envelope/timing.ts";
import type { Frames } from "./patch.ts";

/** Tells keyboards, MIDI ports and files apart: any whole number from 0 to a million. */
export type Source = number;

export const LAST_PORT = 255;
/** In semitones, up or down: the widest range that MIDI can set. */
export const WIDEST_BEND = 127;

/** Notes, the pedal and the bend belong to one channel of one source. Each is 0 if left out. */
interface Addressed {
  readonly source?: Source;
  /** Which set of sixteen channels, from 0 to 255. A MIDI file may have several. */
  readonly port?: number;
  /** From 0 to 15. */
  readonly channel?: number;
}

/** Reaches every channel if that is left out, and every source if that is. */
type Sweeping = Addressed;

export type SynthEvent =
  /** `note` is a MIDI note number, and may have a fraction. `velocity` runs up to 127, its default. */
  | (Addressed & { readonly type: "note-on"; readonly note: number; readonly velocity?: number })
  | (Addressed & { readonly type: "note-off"; readonly note: number })
  | (Addressed & { readonly type: "pedal"; readonly down: boolean })
  | (Addressed & { readonly type: "bend"; readonly semitones: number })
  /** Lifts the keys. The pedal still holds its notes. */
  | (Sweeping & { readonly type: "notes-off" })
  /** Lifts the keys and the pedal and centres the bend, as when a port is unplugged. */
  | (Sweeping & { readonly type: "let-go" })
  /** Fades the notes out at once, without their release. */
  | (Sweeping & { readonly type: "sound-off" });

/** An event at a frame of the synth's clock. With no frame, or one that is past, it is played at once. */
export type ScheduledEvent = SynthEvent & { readonly frame?: Frames };

/** An event at a time from the start of a file or phrase. */
export type TimedEvent = SynthEvent & { readonly time: Seconds };

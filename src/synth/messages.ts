/** What passes between the page and the worklet. Frames are those of the audio context. */
import type { ScheduledEvent, Source } from "./events.ts";
import type { Frames } from "./patch.ts";
import type { Chunk, StreamPlace } from "./streams.ts";
import type { SynthStatus } from "./synth.ts";
import type { PatchUpdate } from "./update.ts";

/** The processor has no input and one output, of one or two channels. */
export const PROCESSOR_NAME = "stickpoint";

export type ToWorklet =
  /** From one `PatchEncoder` per node. Transfer `buffersOf(update)`. */
  | { readonly type: "patch"; readonly update: PatchUpdate }
  /** With a `receipt`, it is answered by `scheduled`. */
  | { readonly type: "events"; readonly events: readonly ScheduledEvent[]; readonly receipt?: number }
  /** Drops the events of `source`, or of all sources, that have not been played yet. */
  | { readonly type: "cancel"; readonly source?: Source }
  /** From now on the notes are sounded by the player at the port's other end, or with null by the synth. */
  | { readonly type: "player"; readonly port: PlayerPort | null }
  /** Answered by `status`. */
  | { readonly type: "poll" };

export type FromWorklet =
  /** The frame on which each of the events takes effect, in their order. */
  | { readonly type: "scheduled"; readonly receipt: number; readonly frames: readonly Frames[] }
  | { readonly type: "status"; readonly status: SynthStatus };

/** The node's `processorOptions`. */
export interface ProcessorOptions {
  /** Taken before the first frame. An offline context may finish before a posted message arrives. */
  readonly messages?: readonly ToWorklet[];
}

/** A `MessagePort`, as far as the worklet uses it. */
export interface PlayerPort {
  postMessage(message: ToPlayer): void;
  onmessage: ((event: never) => void) | null;
  close(): void;
}

/** What the worklet tells a player: each time, also where it has got to. */
export interface ToPlayer {
  readonly frame: Frames;
  readonly places: readonly StreamPlace[];
  /** Each with the frame on which it takes effect. */
  readonly events?: readonly ScheduledEvent[];
  readonly cancelled?: { readonly source?: Source };
}

export type FromPlayer =
  | { readonly type: "open"; readonly stream: number; readonly start: Frames }
  | { readonly type: "chunk"; readonly chunk: Chunk }
  | { readonly type: "stop"; readonly stream: number }
  /** Whether the synth's own tone is to be heard, as it is while the player has nothing that it can play. */
  | { readonly type: "stand-in"; readonly isNeeded: boolean }
  | { readonly type: "poll" };

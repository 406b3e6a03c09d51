/** What passes between the page and the worklet. Frames are those of the audio context. */
import type { ScheduledEvent, Source } from "./events.ts";
import type { Frames } from "./patch.ts";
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

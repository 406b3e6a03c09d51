import type { Envelope } from "../envelope/envelope.ts";
import type { Timing } from "../envelope/timing.ts";
import { BLOCK } from "./constants.ts";
import { Kernel } from "./kernel.ts";
import type { Hertz } from "./patch.ts";
import { compileTrack } from "./track.ts";

/** One note's way through one envelope, from note-on: the envelope's own y, frame by frame. */
export class ControlSignal {
  private readonly kernel: Kernel;

  constructor(envelope: Envelope, timing: Timing, sampleRate: Hertz) {
    const { rows, ...outline } = compileTrack(envelope, timing);
    this.kernel = new Kernel(sampleRate);
    this.kernel.loadLane({
      id: 0,
      role: "none",
      range: { atZero: 0, atOne: 1 },
      change: { outline, offset: null, rows },
    });
    this.kernel.calls.startControl();
    this.kernel.renewViews();
  }

  release(): void {
    this.kernel.calls.releaseControl();
  }

  /** Writes the next frames. */
  fill(out: Float32Array | Float64Array): void {
    const { calls, mix } = this.kernel;
    for (let at = 0; at < out.length; at += BLOCK) {
      const count = Math.min(BLOCK, out.length - at);
      calls.controlSignal(count);
      out.set(mix.left.subarray(0, count), at);
    }
  }
}

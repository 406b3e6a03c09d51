import type { Hertz } from "../../synth/patch.ts";
import type { Arrangement } from "../arrangement.ts";
import { revisionOf } from "./revision.ts";
import { Csound } from "../sandbox/csound.ts";
import type { Machines } from "../sandbox/machines.ts";

/** Prepares one arrangement after another, each with as little work as will do. */
export class Compiler {
  private readonly machines: Machines;
  private readonly sampleRate: Hertz;
  /** The last that was compiled whole. Revisions all start from it, since each leaves some memory behind. */
  private whole: Csound | null = null;

  constructor(machines: Machines, sampleRate: Hertz) {
    this.machines = machines;
    this.sampleRate = sampleRate;
  }

  /** The result is the caller's to close. */
  prepare(arrangement: Arrangement): Csound {
    const revision = this.whole && revisionOf(this.whole.arrangement, arrangement);
    if (this.whole && revision) return this.whole.revise(arrangement, revision);
    const whole = Csound.prepare(this.machines, arrangement, this.sampleRate);
    this.whole?.close();
    this.whole = whole;
    return whole.fork();
  }
}

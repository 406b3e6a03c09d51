/** A patch as the voices read it: which lanes drive what, and how they combine. */
import { Track } from "../envelope/track";
import { Recording } from "./sampler";

// In the orders of `WAVES` and `ROLES` in src/synth/patch.ts.
export const enum Wave {
  sine,
  triangle,
  saw,
  square,
  noise,
  fm,
  sample,
}
export const enum Role {
  amplitude,
  semitones,
  ratio,
  hertz,
  cutoff,
  fmIndex,
  pan,
  none,
}

export const enum Combine {
  replace,
  add,
  multiply,
  transpose,
}

/** An envelope's part in a parameter: `offset + scale * y`, combined with what is there. */
export class Lane {
  combine: Combine = Combine.replace;

  constructor(
    /** Its place in the patch, and so among a voice's cursors. */
    readonly index: i32,
    readonly id: f64,
    public track: Track | null,
    readonly role: Role,
    readonly offset: f64,
    readonly scale: f64,
  ) {}
}

export class Wiring {
  readonly lanes: Lane[] = [];
  recording: Recording | null = null;
  readonly amplitude: Lane[] = [];
  readonly pitch: Lane[] = [];
  readonly cutoff: Lane[] = [];
  readonly fmIndex: Lane[] = [];
  readonly pan: Lane[] = [];
  /** The lanes that drive nothing. Voices keep their place in them all the same. */
  readonly unheard: Lane[] = [];

  constructor(
    readonly wave: Wave = Wave.sine,
    readonly mono: bool = false,
    readonly fmRatio: f64 = 1,
    readonly restingFmIndex: f64 = 0,
  ) {}

  laneOf(id: f64): Lane | null {
    for (let i = 0; i < this.lanes.length; i++) if (this.lanes[i].id === id) return this.lanes[i];
    return null;
  }

  /** Once all the lanes are there. */
  connect(): void {
    this.gather(this.amplitude, Role.amplitude, Combine.multiply, Combine.multiply);
    this.gather(this.pitch, Role.hertz, Combine.replace, Combine.add);
    this.gather(this.pitch, Role.ratio, Combine.multiply, Combine.multiply);
    this.gather(this.pitch, Role.semitones, Combine.transpose, Combine.transpose);
    this.gather(this.cutoff, Role.cutoff, Combine.replace, Combine.add);
    this.gather(this.fmIndex, Role.fmIndex, Combine.replace, Combine.add);
    this.gather(this.pan, Role.pan, Combine.replace, Combine.add);
    this.gather(this.unheard, Role.none, Combine.replace, Combine.replace);
  }

  private gather(drivers: Lane[], role: Role, first: Combine, others: Combine): void {
    for (let i = 0; i < this.lanes.length; i++) {
      const lane = this.lanes[i];
      if (lane.role !== role) continue;
      lane.combine = drivers.length === 0 ? first : others;
      drivers.push(lane);
    }
  }
}

import { FLOAT_ZERO } from "../../envelope/float.ts";
import type { Stepper } from "../../envelope/stepper.ts";
import { createBlock } from "../dsp/block.ts";
import { saw, square, triangle } from "../dsp/edges.ts";
import { Sampler } from "../dsp/sampler.ts";
import { sines } from "../dsp/sine.ts";
import { SteadySine } from "../dsp/steady-sine.ts";
import type { Frames, Hertz, Wave } from "../patch.ts";
import type { Wiring } from "./wiring.ts";

const phases = createBlock();
const increments = createBlock();
const outgoing = createBlock();

/** A voice's wave. What it gives depends on the note alone, not on when that is played. */
export class Oscillator {
  /** What pitch bend multiplies the frequency by. */
  bend = FLOAT_ZERO;
  readonly steady = new SteadySine();
  /** The frames left of a change from one wave or recording to another. */
  crossfadeLeft: Frames = 0;
  private crossfadeLength: Frames = 0;
  private sampleRate: Hertz = 0;

  private phase = FLOAT_ZERO;
  private modulatorPhase = FLOAT_ZERO;
  private fmRatio = FLOAT_ZERO;
  private noise = FLOAT_ZERO;
  private wave: Wave = "sine";
  private oldWave: Wave = "sine";
  private sampler = new Sampler();
  private oldSampler = new Sampler();

  constructor(sampleRate: Hertz, crossfadeLength: Frames) {
    this.sampleRate = sampleRate;
    this.crossfadeLength = crossfadeLength;
  }

  /** Whether `render` reads the FM index. */
  get modulates(): boolean {
    return this.wave === "fm" || (this.crossfadeLeft > 0 && this.oldWave === "fm");
  }

  start(wiring: Wiring, seed: number): void {
    this.steady.length = 0;
    this.phase = this.modulatorPhase = 0;
    this.noise = Math.imul(seed + 1, 0x9e3779b1) | 1;
    this.wave = wiring.wave;
    this.sampler.sound = wiring.sound;
    this.sampler.place = 0;
    this.oldSampler.sound = null;
    this.crossfadeLeft = 0;
  }

  /** Starts to change over to the patch's wave, unless a change is under way. */
  follow(wiring: Wiring): void {
    const { wave, sound } = wiring;
    const { sampler } = this;
    this.fmRatio = wiring.fmRatio;
    if (this.crossfadeLeft > 0 || (wave === this.wave && (wave !== "sample" || sound === sampler.sound)))
      return;
    this.endSteady();
    // In step with the carrier, as it is in a new note.
    if (wave === "fm") this.modulatorPhase = this.phase * this.fmRatio;
    this.oldWave = this.wave;
    this.wave = wave;
    this.sampler = this.oldSampler;
    this.oldSampler = sampler;
    this.sampler.sound = sound;
    this.sampler.place = 0;
    this.crossfadeLeft = this.crossfadeLength;
  }

  /** Whether `steady` has frames left to give. */
  get isSteady(): boolean {
    return this.steady.frames < this.steady.length;
  }

  /** Hands the phase to the steady sine, at `pitch.rest`, for the run that `envelope` is on. */
  startSteady(pitch: { readonly rest: Hertz }, envelope: Stepper): void {
    const { steady } = this;
    this.endSteady();
    steady.phase = this.phase;
    steady.increment = Math.min(0.5, (pitch.rest * this.bend) / this.sampleRate);
    steady.start(envelope);
  }

  /** Takes the phase back. To be called whenever the pitch or the envelope changes course. */
  endSteady(): void {
    const { steady } = this;
    if (steady.length === 0) return;
    const turns = steady.phase + steady.frames * steady.increment;
    this.phase = turns - Math.floor(turns);
    steady.length = 0;
  }

  /** Writes `count` frames to `out`: no more than `crossfadeLeft`, during a crossfade. */
  render(pitches: Float64Array, fmIndices: Float64Array, out: Float64Array, count: Frames): void {
    this.endSteady();
    this.turn(pitches, count);
    this.shape(this.wave, this.sampler, fmIndices, out, count);
    const { crossfadeLeft, crossfadeLength } = this;
    if (crossfadeLeft === 0) return;
    this.shape(this.oldWave, this.oldSampler, fmIndices, outgoing, count);
    for (let i = 0; i < count; i++)
      out[i]! += ((outgoing[i]! - out[i]!) * (crossfadeLeft - i)) / crossfadeLength;
    this.crossfadeLeft -= count;
  }

  private turn(pitches: Float64Array, count: Frames): void {
    const turnsPerHertz = this.bend / this.sampleRate;
    let { phase } = this;
    for (let i = 0; i < count; i++) {
      const wanted = pitches[i]! * turnsPerHertz;
      const increment = wanted < 0.5 ? wanted : 0.5;
      phases[i] = phase;
      increments[i] = increment;
      phase += increment;
      if (phase >= 1) phase -= 1;
    }
    this.phase = phase;
  }

  private shape(
    wave: Wave,
    sampler: Sampler,
    fmIndices: Float64Array,
    out: Float64Array,
    count: Frames,
  ): void {
    switch (wave) {
      case "sine":
        return sines(phases, out, count);
      case "triangle":
        return triangle(phases, increments, out, count);
      case "saw":
        return saw(phases, increments, out, count);
      case "square":
        return square(phases, increments, out, count);
      case "noise":
        return this.whiteNoise(out, count);
      case "fm":
        return this.fm(fmIndices, out, count);
      case "sample":
        return sampler.render(increments, out, count);
    }
  }

  private whiteNoise(out: Float64Array, count: Frames): void {
    let state = this.noise | 0;
    for (let i = 0; i < count; i++) {
      // Marsaglia's xorshift.
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      out[i] = state / 0x8000_0000;
    }
    this.noise = state;
  }

  private fm(indices: Float64Array, out: Float64Array, count: Frames): void {
    const { fmRatio } = this;
    let phase = this.modulatorPhase;
    for (let i = 0; i < count; i++) {
      out[i] = phase;
      phase += increments[i]! * fmRatio;
      if (phase >= 1 || phase < 0) phase -= Math.floor(phase);
    }
    this.modulatorPhase = phase;
    sines(out, out, count);
    for (let i = 0; i < count; i++) out[i] = phases[i]! + out[i]! * indices[i]! * (0.5 / Math.PI);
    sines(out, out, count);
  }
}

import { FADE_TIME } from "../../src/synth/constants";
import { Frames, sampleRate } from "../clock";
import { Sampler } from "./sampler";
import { Wave, Wiring } from "./wiring";

const TURN = 18446744073709551616.0;

/** Of a note that is stopped, and from one wave to another. */
export function fadeLength(): Frames {
  return <Frames>(FADE_TIME * sampleRate);
}

/** Where a voice is in its wave. That depends on the note alone, not on when it is played. */
export class Oscillator {
  // A turn is 2^64, so they wrap round by themselves.
  phase: u64 = 0;
  modulatorPhase: u64 = 0;
  fmRatio: f64 = 0;
  noise: i32 = 0;
  wave: Wave = Wave.sine;
  oldWave: Wave = Wave.sine;
  sampler: Sampler = new Sampler();
  oldSampler: Sampler = new Sampler();
  /** The frames left of a change from the old wave or recording to the new. */
  crossfadeLeft: Frames = 0;

  /** Whether the FM index is heard. */
  get modulates(): bool {
    return this.wave === Wave.fm || (this.crossfadeLeft > 0 && this.oldWave === Wave.fm);
  }

  /** Whether the same loops serve both. */
  isLike(other: Oscillator): bool {
    if (this.wave !== other.wave) return false;
    if (this.crossfadeLeft === 0) return other.crossfadeLeft === 0;
    return other.crossfadeLeft > 0 && this.oldWave === other.oldWave;
  }

  start(wiring: Wiring, seed: i32): void {
    this.phase = this.modulatorPhase = 0;
    this.noise = ((seed + 1) * 0x9e3779b1) | 1;
    this.wave = wiring.wave;
    this.sampler.recording = wiring.recording;
    this.sampler.place = 0;
    this.crossfadeLeft = 0;
  }

  /** Starts to change over to the patch's wave, unless a change is under way. */
  follow(wiring: Wiring): void {
    const wave = wiring.wave;
    const sampler = this.sampler;
    this.fmRatio = wiring.fmRatio;
    if (this.crossfadeLeft > 0) return;
    if (wave === this.wave && (wave !== Wave.sample || wiring.recording === sampler.recording)) return;
    if (wave === Wave.fm) {
      // In step with the carrier, as it is in a new note.
      const turns = (<f64>this.phase / TURN) * this.fmRatio;
      this.modulatorPhase = <u64>((turns - floor(turns)) * TURN);
    }
    this.oldWave = this.wave;
    this.wave = wave;
    this.sampler = this.oldSampler;
    this.oldSampler = sampler;
    this.sampler.recording = wiring.recording;
    this.sampler.place = 0;
    this.crossfadeLeft = fadeLength();
  }

  /** Lets go of the recordings while no note needs them, so that their memory can be used again. */
  rest(): void {
    this.sampler.recording = this.oldSampler.recording = null;
  }
}

import { Frames } from "../clock";
import { NARROW } from "../loops/memory";

/** A `LoopedSound` of src/synth/sound-loop.ts. */
export class Recording {
  constructor(
    readonly samples: StaticArray<f32>,
    readonly loopLength: f64,
    readonly framesPerTurn: f64,
  ) {}
}

/** Plays one voice at a time, since a vector cannot gather from four places any faster. */
export class Sampler {
  recording: Recording | null = null;
  place: f64 = 0;

  /** `out` and `pitches` are its own slot of their first frames. The pitches are `stride` bytes apart. */
  render(out: usize, pitches: usize, stride: usize, count: Frames): void {
    const recording = this.recording;
    if (!recording) {
      for (let i = 0; i < count; i++) store<f32>(out + i * NARROW, 0);
      return;
    }
    const samples = recording.samples;
    const end: f64 = samples.length - 3;
    let place = this.place;
    for (let i = 0; i < count; i++) {
      if (place >= end) place = end - recording.loopLength + ((place - end) % recording.loopLength);
      const index = <i32>place;
      const t = <f32>(place - floor(place));
      const a = samples[index];
      const b = samples[index + 1];
      const c = samples[index + 2];
      const d = samples[index + 3];
      // Catmull-Rom, between b and c.
      const sample = b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
      store<f32>(out + i * NARROW, sample);
      place += load<f64>(pitches + i * stride) * recording.framesPerTurn;
    }
    this.place = place;
  }
}

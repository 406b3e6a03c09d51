import { Form } from "../../envelope/stepper.ts";
import type { Seconds } from "../../envelope/timing.ts";
import { createBlock, type Mix } from "../dsp/block.ts";
import { LowPass } from "../dsp/filter.ts";
import { addPanned } from "../dsp/pan.ts";
import type { Frames, Hertz } from "../patch.ts";
import { Cursor } from "./cursor.ts";
import { Key } from "./key.ts";
import { Oscillator } from "./oscillator.ts";
import { Parameter } from "./parameter.ts";
import { LARGEST_AMPLITUDE, type Wiring } from "./wiring.ts";

/** The level of one note at full velocity and an amplitude of 1. */
export const NOTE_GAIN = 0.25;
export const FADE_TIME: Seconds = 0.005;
const GLIDE_TIME: Seconds = 0.008;
const LOWEST_PITCH: Hertz = 8;
const LOWEST_CUTOFF: Hertz = 10;
const LARGEST_FM_INDEX = 1000;

const signal = createBlock();
const blocks = Array.from({ length: 6 }, createBlock);

/** One sounding note: oscillator, filter, amplitude and pan, with a cursor in every lane. */
export class Voice {
  /** The note to play, which is set before `start` or `tune`. */
  readonly key = new Key();
  cursors: Cursor[] = [];
  sounding = false;
  released = false;
  /** Whether it is on its last fade, and no longer counts as a voice. */
  fading = false;
  age: Frames = 0;
  // The ages at the last note-on, which a retrigger moves, and at note-off.
  private pressAge: Frames = 0;
  private releaseAge: Frames = 0;
  private fadeLeft: Frames = 0;
  private fadeLength: Frames = 0;
  /** Whether a parameter may still be gliding. */
  private gliding = false;
  private sampleRate: Hertz = 0;
  private wiring: Wiring;
  private readonly oscillator: Oscillator;
  private readonly filter: LowPass;
  private readonly amplitude: Parameter;
  private readonly pitch: Parameter;
  private readonly cutoff: Parameter;
  /** 1 while a lane drives the cutoff, else 0. */
  private readonly filterShare: Parameter;
  private readonly fmIndex: Parameter;
  private readonly pan: Parameter;
  private readonly parameters: Parameter[] = [];

  constructor(wiring: Wiring, sampleRate: Hertz) {
    const parameter = (low: number, high: number) => {
      const made = new Parameter(
        blocks[this.parameters.length]!,
        low,
        high,
        Math.round(GLIDE_TIME * sampleRate),
      );
      this.parameters.push(made);
      return made;
    };
    this.sampleRate = sampleRate;
    this.fadeLength = Math.floor(FADE_TIME * sampleRate);
    this.oscillator = new Oscillator(sampleRate, this.fadeLength);
    this.filter = new LowPass(sampleRate);
    this.amplitude = parameter(-LARGEST_AMPLITUDE * NOTE_GAIN, LARGEST_AMPLITUDE * NOTE_GAIN);
    this.pitch = parameter(LOWEST_PITCH, sampleRate / 2);
    this.cutoff = parameter(LOWEST_CUTOFF, 0.45 * sampleRate);

    this.filterShare = parameter(0, 1);
    this.fmIndex = parameter(-LARGEST_FM_INDEX, LARGEST_FM_INDEX);
    this.pan = parameter(-1, 1);
    this.wiring = wiring;
    this.rewire(wiring);
  }

  /** Note-on. A voice that still sounds is retriggered from the values that it has. */
  start(): void {
    const { key, cursors, parameters, sounding } = this;
    if (sounding) this.hold();
    else {
      this.oscillator.start(this.wiring, (key.note * 128) | 0);
      this.filter.reset();
      this.gliding = false;
      for (let i = 0; i < parameters.length; i++) parameters[i]!.glideLeft = 0;
    }
    for (let i = 0; i < cursors.length; i++) cursors[i]!.start(sounding);
    this.amplitude.rest = NOTE_GAIN * (key.velocity / 127) * (key.velocity / 127);
    this.tune();
    if (sounding) this.glide();
    else this.age = 0;
    this.pressAge = this.age;
    this.sounding = true;
    this.released = this.fading = false;
  }

  /** Takes up the pitch and the pitch bend of `key`, and leaves the envelopes as they are. */
  tune(): void {
    const { key } = this;
    this.oscillator.endSteady();
    this.pitch.rest = 440 * Math.exp(((key.note - 69) / 12) * Math.LN2);
    this.oscillator.bend = Math.exp((key.bend / 12) * Math.LN2);
  }

  release(): void {
    const { cursors } = this;
    if (this.released) return;
    this.released = true;
    this.releaseAge = this.age;
    this.oscillator.endSteady();
    for (let i = 0; i < cursors.length; i++) cursors[i]!.release();
  }

  /** Ends the note with a short fade, or at once if it has not been heard yet. */
  stop(): void {
    if (this.fading) return;
    this.fading = true;
    this.fadeLeft = this.fadeLength;
    if (this.age === 0) this.sounding = false;
  }

  /** Changes the patch, also in mid-note. */
  rewire(wiring: Wiring): void {
    const { sounding, cursors, sampleRate } = this;
    const oldIds = this.wiring.ids;
    this.oscillator.endSteady();
    if (sounding) this.hold();
    const filtered = this.filters;
    this.cursors = wiring.tracks.map((track, lane) => {
      const id = wiring.ids[lane]!;
      const kept = cursors[oldIds[lane] === id ? lane : oldIds.indexOf(id)];
      const cursor = kept ?? new Cursor(track, sampleRate);
      if (kept) kept.follow(track);
      else cursor.join(this.age - this.pressAge, this.released ? this.age - this.releaseAge : null);
      return cursor;
    });
    this.wiring = wiring;
    this.amplitude.drivers = wiring.amplitudeDrivers;
    this.pitch.drivers = wiring.pitchDrivers;
    this.cutoff.drivers = wiring.cutoffDrivers;
    this.filterShare.rest = wiring.cutoffDrivers.length > 0 ? 1 : 0;
    this.fmIndex.drivers = wiring.fmIndexDrivers;
    this.fmIndex.rest = wiring.fmIndex;
    this.pan.drivers = wiring.panDrivers;
    // The filter comes and goes by its share alone, as a sweep from or to the top would be heard.
    this.cutoff.rest = this.cutoff.held;
    if (sounding) this.glide();
    if (filtered) return;
    this.filter.reset();
    this.cutoff.glideLeft = 0;
  }

  /**
   * Adds the frames from `start` up to `end` to `mix`, and returns where it stopped. It works in spans
   * that end wherever the way of computing changes, so that this is the same frame at any block size.
   */
  render(mix: Mix, start: number, end: number): number {
    const { cursors, oscillator, wiring } = this;
    const { unheard, plainSine } = wiring;
    const cursor = cursors[wiring.amplitudeDrivers[0]!.lane]!;
    for (let at = start; ;) {
      if (this.framesToEnd(1) === 0) this.finish();
      if (at === end || !this.sounding) return at;
      oscillator.follow(wiring);
      let count = this.framesToChange(this.framesToEnd(end - at));
      const isPlain = plainSine && !this.gliding && !this.fading && oscillator.crossfadeLeft === 0;
      if (isPlain) count = Math.min(count, cursor.stepper.run);
      if (isPlain && cursor.stepper.form !== Form.sine) this.addPlainSine(mix, at, count, cursor);
      else this.addTone(mix, at, count);
      for (let i = 0; i < unheard.length; i++) cursors[unheard[i]!]!.skip(count);
      this.age += count;
      at += count;
    }
  }

  private get filters(): boolean {
    return this.filterShare.rest > 0 || this.filterShare.moves;
  }

  private hold(): void {
    const { parameters, cursors } = this;
    for (let i = 0; i < parameters.length; i++) parameters[i]!.hold(cursors);
  }

  private glide(): void {
    const { parameters, cursors } = this;
    for (let i = 0; i < parameters.length; i++) parameters[i]!.glide(cursors);
    this.gliding = true;
  }

  /** The frames until the fade or the amplitude envelopes end, or `most` if that is sooner. */
  private framesToEnd(most: Frames): Frames {
    if (this.fading) return Math.min(most, this.fadeLeft);
    if (!this.released) return most;
    const { drivers } = this.amplitude;
    let frames = 0;
    for (let i = 0; i < drivers.length; i++) {
      frames = Math.max(frames, this.cursors[drivers[i]!.lane]!.framesToEnd(most));
    }
    return frames;
  }

  /** The frames until a glide or crossfade ends, or `most` if that is sooner. */
  private framesToChange(most: Frames): Frames {
    const { parameters } = this;
    const frames = Math.min(most, this.oscillator.crossfadeLeft || most);
    if (!this.gliding) return frames;
    let soonest = 0;
    for (let i = 0; i < parameters.length; i++) {
      const { glideLeft } = parameters[i]!;
      if (glideLeft > 0 && (soonest === 0 || glideLeft < soonest)) soonest = glideLeft;
    }
    this.gliding = soonest > 0;
    return Math.min(frames, soonest || frames);
  }

  private finish(): void {
    const { amplitude } = this;
    amplitude.peek(this.cursors);
    if (this.fading || (amplitude.values[0] === 0 && amplitude.glideLeft === 0)) this.sounding = false;
    else this.stop();
  }

  private addPlainSine(mix: Mix, at: number, count: Frames, cursor: Cursor): void {
    const { oscillator, amplitude } = this;
    if (!oscillator.isSteady) {
      const driver = amplitude.drivers[0]!;
      oscillator.steady.offset = amplitude.rest * driver.offset;
      oscillator.steady.scale = amplitude.rest * driver.scale;
      cursor.refresh();
      oscillator.startSteady(this.pitch, cursor.stepper);
    }
    oscillator.steady.addTo(mix.centre, at, at + count);
    cursor.skip(count);
  }

  private addTone(mix: Mix, at: number, count: Frames): void {
    const { cursors, amplitude, pitch, cutoff, filterShare, fmIndex, pan, oscillator } = this;
    pitch.render(cursors, count);
    if (fmIndex.moves || oscillator.modulates) fmIndex.render(cursors, count);
    oscillator.render(pitch.values, fmIndex.values, signal, count);
    if (cutoff.moves || this.filters) {
      cutoff.render(cursors, count);
      filterShare.render(cursors, count);
      this.filter.render(signal, cutoff.values, filterShare.values, count);
    }
    amplitude.render(cursors, count);
    const gains = amplitude.values;
    if (this.fading) {
      const { fadeLeft, fadeLength } = this;
      for (let i = 0; i < count; i++) gains[i]! *= (fadeLeft - i) / fadeLength;
      this.fadeLeft -= count;
    }
    if (pan.moves) {
      pan.render(cursors, count);
      addPanned(mix, at, signal, gains, pan.values, count);
    } else {
      const { centre } = mix;
      for (let i = 0; i < count; i++) centre[at + i]! += signal[i]! * gains[i]!;
    }
  }
}

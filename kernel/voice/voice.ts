import { NOTE_GAIN } from "../../src/synth/constants";
import { Frames, Hertz, sampleRate } from "../clock";
import { Cursor } from "../envelope/cursor";
import { Key } from "./key";
import { fadeLength, Oscillator } from "./oscillator";
import { Parameter, SEMITONE } from "./parameter";
import { Lane, Wiring } from "./wiring";

/** An amplitude of 2, which keeps one note clear of the limiter. */
const LARGEST_GAIN = 2.0 * NOTE_GAIN;
const LOWEST_PITCH: Hertz = 8;
const LOWEST_CUTOFF: Hertz = 10;
const LARGEST_FM_INDEX: f64 = 1000;

const UNWIRED = new Wiring();

/** A voice's parameters, by their place in `parameters`. */
export const enum Driven {
  amplitude,
  pitch,
  cutoff,
  /** 1 while a lane drives the cutoff, else 0. */
  filterShare,
  fmIndex,
  pan,
}

/** One sounding note: oscillator, filter, amplitude and pan, with a cursor in every lane. quartet.ts plays it. */
export class Voice {
  /** The note to play, which is set before `start` or `tune`. */
  readonly key: Key = new Key();
  readonly oscillator: Oscillator = new Oscillator();
  readonly parameters: StaticArray<Parameter> = [
    new Parameter(-LARGEST_GAIN, LARGEST_GAIN),
    // In turns a frame, by the unit that `tune` gives it.
    new Parameter(LOWEST_PITCH, sampleRate / 2, 1, 0.5),
    new Parameter(LOWEST_CUTOFF, 0.45 * sampleRate, Math.PI / sampleRate),
    new Parameter(0, 1),
    new Parameter(-LARGEST_FM_INDEX, LARGEST_FM_INDEX, 0.5 / Math.PI),
    new Parameter(-1, 1),
  ];
  cursors: StaticArray<Cursor> = new StaticArray<Cursor>(0);
  sounding: bool = false;
  released: bool = false;
  /** Whether it is on its last fade, and no longer counts as a voice. */
  fading: bool = false;
  fadeLeft: Frames = 0;
  // The filter's state.
  band: f32 = 0;
  low: f32 = 0;
  /** In frames. */
  age: f64 = 0;
  // The ages at the last note-on, which a retrigger moves, and at note-off.
  private pressAge: f64 = 0;
  private releaseAge: f64 = 0;
  /** Whether a parameter may still be gliding. */
  private gliding: bool = false;
  private wiring: Wiring = UNWIRED;

  /** Note-on. A voice that still sounds is retriggered from the values that it has. */
  start(): void {
    const key = this.key;
    const sounding = this.sounding;
    if (sounding) this.hold();
    else {
      this.oscillator.start(this.wiring, <i32>(key.note * 128));
      this.band = this.low = 0;
      this.gliding = false;
      for (let i = 0; i < this.parameters.length; i++) this.parameters[i].glideLeft = 0;
    }
    for (let i = 0; i < this.cursors.length; i++) this.cursors[i].start(sounding);
    this.parameters[Driven.amplitude].rest = NOTE_GAIN * (key.velocity / 127) * (key.velocity / 127);
    this.tune();
    if (sounding) this.glide();
    else this.age = 0;
    this.pressAge = this.age;
    this.sounding = true;
    this.released = this.fading = false;
  }

  /** Takes up the pitch and the pitch bend of `key`, and leaves the envelopes as they are. */
  tune(): void {
    const pitch = this.parameters[Driven.pitch];
    pitch.rest = 440 * Math.exp((this.key.note - 69) * SEMITONE);
    pitch.unit = Math.exp(this.key.bend * SEMITONE) / sampleRate;
  }

  release(): void {
    if (this.released) return;
    this.released = true;
    this.releaseAge = this.age;
    for (let i = 0; i < this.cursors.length; i++) this.cursors[i].release();
  }

  /** Ends the note with a short fade, or at once if it has not been heard yet. */
  stop(): void {
    if (this.fading) return;
    this.fading = true;
    this.fadeLeft = fadeLength();
    if (this.age === 0) this.sounding = false;
  }

  /** Changes the patch, also in mid-note. */
  rewire(wiring: Wiring): void {
    const parameters = this.parameters;
    const cutoff = parameters[Driven.cutoff];
    if (this.sounding) this.hold();
    else this.oscillator.rest();
    const filtered = this.filters;
    const cursors = new StaticArray<Cursor>(wiring.lanes.length);
    for (let i = 0; i < cursors.length; i++) cursors[i] = this.cursorIn(wiring.lanes[i]);
    this.cursors = cursors;
    this.wiring = wiring;
    parameters[Driven.amplitude].drivers = wiring.amplitude;
    parameters[Driven.pitch].drivers = wiring.pitch;
    parameters[Driven.filterShare].rest = wiring.cutoff.length > 0 ? 1 : 0;
    parameters[Driven.fmIndex].drivers = wiring.fmIndex;
    parameters[Driven.fmIndex].rest = wiring.restingFmIndex;
    parameters[Driven.pan].drivers = wiring.pan;
    cutoff.drivers = wiring.cutoff;
    // The filter comes and goes by its share alone, as a sweep from or to the top would be heard.
    cutoff.rest = cutoff.held;
    if (this.sounding) this.glide();
    if (filtered) return;
    this.band = this.low = 0;
    cutoff.glideLeft = 0;
  }

  /**
   * Ends the note if it is over. Returns the frames until the way of computing it changes, or `most` if that
   * is sooner. Spans end there, so that the change comes on the same frame at any block size.
   */
  prepare(most: Frames): Frames {
    if (this.framesToEnd(1) === 0) this.finish();
    if (most === 0 || !this.sounding) return most;
    this.oscillator.follow(this.wiring);
    return this.framesToChange(this.framesToEnd(most));
  }

  /** Counts a span that has been played, and takes the cursors that were not heard through it. */
  advance(count: Frames): void {
    const oscillator = this.oscillator;
    this.skip(this.wiring.unheard, count);
    if (!oscillator.modulates) this.skip(this.wiring.fmIndex, count);
    for (let i = 0; this.gliding && i < this.parameters.length; i++) {
      if (this.parameters[i].glideLeft > 0) this.parameters[i].glideLeft -= count;
    }
    if (oscillator.crossfadeLeft > 0) oscillator.crossfadeLeft -= count;
    if (this.fading) this.fadeLeft -= count;
    this.age += count;
  }

  get filters(): bool {
    const share = this.parameters[Driven.filterShare];
    return share.rest > 0 || share.moves;
  }

  private cursorIn(lane: Lane): Cursor {
    const old = this.wiring.laneOf(lane.id);
    const cursor = old ? this.cursors[old.index] : new Cursor(lane.track!);
    if (old) cursor.follow(lane.track!);
    else cursor.join(this.age - this.pressAge, this.released, this.age - this.releaseAge);
    // Its range may be new.
    cursor.stepper.power = 0;
    return cursor;
  }

  private skip(lanes: Lane[], count: Frames): void {
    for (let i = 0; i < lanes.length; i++) this.cursors[lanes[i].index].skip(count);
  }

  private hold(): void {
    for (let i = 0; i < this.parameters.length; i++) this.parameters[i].hold(this.cursors);
  }

  private glide(): void {
    for (let i = 0; i < this.parameters.length; i++) this.parameters[i].glide(this.cursors);
    this.gliding = true;
  }

  /** The frames until the fade or the amplitude envelopes end, or `most` if that is sooner. */
  private framesToEnd(most: Frames): Frames {
    if (this.fading) return min(most, this.fadeLeft);
    if (!this.released) return most;
    const lanes = this.wiring.amplitude;
    let frames = 0;
    for (let i = 0; i < lanes.length; i++)
      frames = max(frames, this.cursors[lanes[i].index].framesToEnd(most));
    return frames;
  }

  /** The frames until a glide or crossfade ends, or `most` if that is sooner. */
  private framesToChange(most: Frames): Frames {
    let frames = min(most, this.oscillator.crossfadeLeft || most);
    if (!this.gliding) return frames;
    this.gliding = false;
    for (let i = 0; i < this.parameters.length; i++) {
      const left = this.parameters[i].glideLeft;
      if (left === 0) continue;
      frames = min(frames, left);
      this.gliding = true;
    }
    return frames;
  }

  private finish(): void {
    const amplitude = this.parameters[Driven.amplitude];
    if (this.fading || (amplitude.peek(this.cursors) === 0 && amplitude.glideLeft === 0))
      this.sounding = false;
    else this.stop();
  }
}

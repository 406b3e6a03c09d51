/** Plays up to four voices at once, one in each slot of the loops: wave, filter, amplitude and pan. */
import { Frames } from "../clock";
import { attenuate, narrow, ramp } from "../loops/control";
import { saw, square, triangle } from "../loops/edges";
import { lowPass } from "../loops/filter";
import { BAND, CONTROL, LOW, OFFSET, OPERAND, OTHER, PHASE, PHASES, PITCHES, RATIO } from "../loops/memory";
import { SCALE, SEED, SIGNAL, SLOTS, TOTAL, VALUE, WIDE } from "../loops/memory";
import { addCentred, addPanned, blend } from "../loops/mix";
import { fm, noise, sine, tuneModulator, turn } from "../loops/waves";
import { Controls } from "./controls";
import { fadeLength } from "./oscillator";
import { Roster } from "./roster";
import { Driven, Voice } from "./voice";
import { Wave } from "./wiring";

const controls = new Controls();
const voices = controls.voices;

/** Plays the next `count` frames of the voices from `first` on that are alike. Returns how many that was. */
export function playQuartet(roster: Roster<Voice>, first: i32, count: Frames): i32 {
  const items = roster.items;
  const most = min(SLOTS, roster.count - first);
  let size = 1;
  while (size < most && items[first + size].oscillator.isLike(items[first].oscillator)) size++;
  for (let slot = 0; slot < SLOTS; slot++) voices[slot] = items[first + min(slot, size - 1)];
  controls.size = size;
  oscillate(count);
  filter(count);
  amplify(count);
  for (let slot = 0; slot < size; slot++) voices[slot].advance(count);
  return size;
}

function oscillate(count: Frames): void {
  const oscillator = voices[0].oscillator;
  // One frame of a pitch that does not move serves for all.
  const stride: usize = controls.moves(Driven.pitch) ? WIDE : 0;
  controls.renderWide(Driven.pitch, PITCHES, stride ? count : 1);
  for (let slot = 0; slot < SLOTS; slot++) PHASE[slot] = voices[slot].oscillator.phase;
  turn(PHASES, count, PITCHES, stride);
  for (let slot = 0; slot < SLOTS; slot++) voices[slot].oscillator.phase = PHASE[slot];
  shape(oscillator.wave, SIGNAL, count, stride);
  if (oscillator.crossfadeLeft === 0) return;
  shape(oscillator.oldWave, OTHER, count, stride);
  for (let slot = 0; slot < SLOTS; slot++) {
    VALUE[slot] = voices[slot].oscillator.crossfadeLeft;
    SCALE[slot] = 1.0 / fadeLength();
    OFFSET[slot] = 0;
  }
  ramp(OPERAND, count);
  narrow(OPERAND, CONTROL, count);
  blend(count);
}

function shape(wave: Wave, out: usize, count: Frames, stride: usize): void {
  switch (wave) {
    case Wave.sine:
      return sine(out, count);
    case Wave.triangle:
      return triangle(out, count, stride);
    case Wave.saw:
      return saw(out, count, stride);
    case Wave.square:
      return square(out, count, stride);
    case Wave.noise:
      return playNoise(out, count);
    case Wave.fm:
      return playFm(out, count, stride);
    case Wave.sample:
      return playRecording(out, count, stride);
  }
}

function playNoise(out: usize, count: Frames): void {
  for (let slot = 0; slot < SLOTS; slot++) SEED[slot] = voices[slot].oscillator.noise;
  noise(out, count);
  for (let slot = 0; slot < SLOTS; slot++) voices[slot].oscillator.noise = SEED[slot];
}

function playFm(out: usize, count: Frames, stride: usize): void {
  controls.render(Driven.fmIndex, CONTROL, count);
  for (let slot = 0; slot < SLOTS; slot++) {
    PHASE[slot] = voices[slot].oscillator.modulatorPhase;
    RATIO[slot] = voices[slot].oscillator.fmRatio;
  }
  tuneModulator(TOTAL, stride ? count : 1);
  turn(out, count, TOTAL, stride);
  for (let slot = 0; slot < SLOTS; slot++) voices[slot].oscillator.modulatorPhase = PHASE[slot];
  fm(out, count);
}

/** The wave that is fading out is the one that goes to OTHER. */
function playRecording(out: usize, count: Frames, stride: usize): void {
  for (let slot = 0; slot < controls.size; slot++) {
    const oscillator = voices[slot].oscillator;
    const sampler = out === OTHER ? oscillator.oldSampler : oscillator.sampler;
    sampler.render(out + slot * sizeof<f32>(), PITCHES + slot * sizeof<f64>(), stride, count);
  }
}

function filter(count: Frames): void {
  const comesOrGoes = controls.moves(Driven.filterShare);
  if (!comesOrGoes && !voices[0].filters) return;
  controls.render(Driven.cutoff, CONTROL, count);
  for (let slot = 0; slot < SLOTS; slot++) {
    BAND[slot] = voices[slot].band;
    LOW[slot] = voices[slot].low;
  }
  lowPass(comesOrGoes ? OTHER : SIGNAL, count);
  for (let slot = 0; slot < controls.size; slot++) {
    voices[slot].band = BAND[slot];
    voices[slot].low = LOW[slot];
  }
  if (!comesOrGoes) return;
  controls.render(Driven.filterShare, CONTROL, count);
  blend(count);
}

function amplify(count: Frames): void {
  controls.render(Driven.amplitude, CONTROL, count);
  fade(count);
  if (!controls.moves(Driven.pan)) return addCentred(count);
  controls.render(Driven.pan, OTHER, count);
  addPanned(count);
}

/** It also silences the slots that have no voice of their own. */
function fade(count: Frames): void {
  let isNeeded = false;
  for (let slot = 0; slot < SLOTS; slot++) {
    const voice = voices[slot];
    const isHeard = slot < controls.size;
    VALUE[slot] = voice.fadeLeft;
    SCALE[slot] = isHeard && voice.fading ? 1.0 / fadeLength() : 0;
    OFFSET[slot] = isHeard && !voice.fading ? 1 : 0;
    isNeeded = isNeeded || OFFSET[slot] === 0;
  }
  if (!isNeeded) return;
  ramp(OPERAND, count);
  attenuate(CONTROL, count);
}

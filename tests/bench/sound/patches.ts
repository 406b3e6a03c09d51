/** The work of the `render` benchmark, each as Stickpoint, scsynth and Csound are given it. */
import { createDocument, DEFAULT_TONE } from "../../../src/document/document.ts";
import { reachedValues } from "../../../src/envelope/curve.ts";
import { createEnvelope, point } from "../../../src/envelope/envelope.ts";
import { curve, SMOOTHING_DECAY } from "../../../src/envelope/shape.ts";
import { documentOf, envelopeOf, LEVEL, SEGMENT, VOICES } from "./work.ts";

export const SECONDS = 60;

const [ATTACK, DECAY, RELEASE] = [0.02, 0.2, 0.15];
const HOLD = 0.35;
const CURVATURE = -4;
const FM_RATIO = 2;
/** Stickpoint's saw and square leave room for their ripple. The peers' waves are brought to the same level. */
const HEADROOM = 0.78;

/** An envelope through four levels, which sustains on the third. */
function adsr(role, levels) {
  const [start, peak, sustain, end] = levels;
  const times = [0, ATTACK, ATTACK + DECAY, ATTACK + DECAY + RELEASE];
  const isAmplitude = role === "amplitude";
  const points = levels.map((level, i) => point(times[i], level, curve(CURVATURE)));
  const scaled = levels.map((level) => (isAmplitude ? `${level} * gain` : level));
  return {
    lane: { role, range: { atZero: 0, atOne: 1 }, envelope: createEnvelope(points, { sticky: 2 }) },
    supercollider: `EnvGen.ar(Env([${scaled}], [${[ATTACK, DECAY, RELEASE]}], ${CURVATURE}, 2), gate, doneAction: ${isAmplitude ? 2 : 0})`,
    csound: `transegr:a(${[start, ATTACK, CURVATURE, peak, DECAY, CURVATURE, sustain, RELEASE, CURVATURE, end]})`,
  };
}

const amplitude = adsr("amplitude", [0, 1, 0.6, 0]);
const pitch = adsr("pitch-semitones", [-2, 1, 0, -1]);
const ratio = adsr("pitch-ratio", [0.89, 1.06, 1, 0.94]);
const cutoff = adsr("cutoff", [200, 6000, 1500, 200]);
const index = adsr("fm-index", [0, 5, 2, 0]);

/** 64 voices, struck twice a second. Each release ends as the next note starts. */
function struck(wave, others, { supercollider, gain = 1, csound }) {
  const starts = Array.from({ length: SECONDS / (HOLD + RELEASE) }, (_, i) => i * (HOLD + RELEASE));
  const lanes = [amplitude, ...others].map(({ lane }) => lane);
  return {
    notes: starts.flatMap((start) => VOICES.slice(0, 64).map((voice) => ({ ...voice, start, hold: HOLD }))),
    document: { ...createDocument(lanes), tone: { ...DEFAULT_TONE, wave, fmRatio: FM_RATIO } },
    supercollider: `var gain = ${LEVEL * gain}; ${supercollider} * ${amplitude.supercollider}`,
    csound: `${csound} * ${amplitude.csound}`,
  };
}

/** 128 voices, held throughout. */
function fixedSine() {
  const levels = [...reachedValues(envelopeOf(SECONDS))].map((level) => level.toFixed(9));
  return {
    notes: VOICES.map((voice) => ({ ...voice, start: 0, hold: SECONDS })),
    document: documentOf(SECONDS),
    supercollider: `SinOsc.ar(freq) * EnvGen.ar(Env([${levels}], ${SEGMENT}, ${-SMOOTHING_DECAY}), levelScale: ${LEVEL})`,
    csound: `oscili:a(${LEVEL}, p4) * transeg:a(${levels.join(`, ${SEGMENT}, ${-SMOOTHING_DECAY}, `)})`,
  };
}

// The peers read some of these envelopes once a block: the cutoff in scsynth, and the pitch of Csound's vco2.
export const PATCHES = {
  "fixed sine": fixedSine(),
  "sine, pitch": struck("sine", [pitch], {
    supercollider: `SinOsc.ar(freq * ${pitch.supercollider}.midiratio)`,
    csound: `oscili:a(${LEVEL}, p4 * semitone:a(${pitch.csound}))`,
  }),
  "saw, pitch, cutoff": struck("saw", [pitch, cutoff], {
    supercollider: `LPF.ar(Saw.ar(freq * ${pitch.supercollider}.midiratio), ${cutoff.supercollider})`,
    gain: 2 * HEADROOM,
    csound: `butterlp:a(vco2:a(${LEVEL * HEADROOM}, p4 * semitone:k(k(${pitch.csound})), 0, 0, 0.5), ${cutoff.csound})`,
  }),
  "FM, index": struck("fm", [index], {
    supercollider: `SinOsc.ar(freq, SinOsc.ar(freq * ${FM_RATIO}) * ${index.supercollider})`,
    csound: `${LEVEL} * tablei:a(phasor:a(p4) + oscili:a(${0.5 / Math.PI}, p4 * ${FM_RATIO}) * ${index.csound}, -1, 1, 0, 1)`,
  }),
  "square, cutoff": struck("square", [cutoff], {
    supercollider: `LPF.ar(Pulse.ar(freq), ${cutoff.supercollider})`,
    gain: 2 * HEADROOM,
    csound: `butterlp:a(vco2:a(${LEVEL * HEADROOM}, p4, 10), ${cutoff.csound})`,
  }),
  // Beside the five: a pitch that spares the peers a power for each sample, so that start-up weighs most.
  "sine, pitch as a ratio": struck("sine", [ratio], {
    supercollider: `SinOsc.ar(freq * ${ratio.supercollider})`,
    csound: `oscili:a(${LEVEL}, p4 * ${ratio.csound})`,
  }),
};

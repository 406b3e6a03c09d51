/** The five pieces of work of the `render` benchmark, each as Stickpoint, scsynth and Csound are given it. */
import { createDocument, DEFAULT_TONE } from "../../../src/document/document.ts";
import { reachedValues } from "../../../src/envelope/curve.ts";
import { createEnvelope, point } from "../../../src/envelope/envelope.ts";
import { curve, LINEAR, SMOOTHING_DECAY } from "../../../src/envelope/shape.ts";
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
  const lane = (shape) => ({
    role,
    range: { atZero: 0, atOne: 1 },
    envelope: createEnvelope(
      levels.map((level, i) => point(times[i], level, shape)),
      { sticky: 2 },
    ),
  });
  const envGen = (values, shape) =>
    `EnvGen.ar(Env([${values}], [${[ATTACK, DECAY, RELEASE]}], ${shape}, 2), gate, doneAction: ${role === "amplitude" ? 2 : 0})`;
  if (role !== "pitch-semitones") {
    const scale = role === "amplitude" ? "gain" : 1;
    return {
      lane: lane(curve(CURVATURE)),
      supercollider: envGen(
        levels.map((level) => `${level} * ${scale}`),
        CURVATURE,
      ),
      csound: `transegr:a(${[start, ATTACK, CURVATURE, peak, DECAY, CURVATURE, sustain, RELEASE, CURVATURE, end]})`,
    };
  }
  // A line in semitones is an exponential in Hz, which spares the peers a power for each sample.
  const hertz = (name) => levels.map((semitones) => `${name} * ${2 ** (semitones / 12)}`);
  const [a, b, c, d] = hertz("p4");
  return {
    lane: lane(LINEAR),
    supercollider: envGen(hertz("freq"), "\\exp"),
    csound: `expsegr:a(${[a, ATTACK, b, DECAY, c, RELEASE, d]})`,
  };
}

const amplitude = adsr("amplitude", [0, 1, 0.6, 0]);
const pitch = adsr("pitch-semitones", [-2, 1, 0, -1]);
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
    supercollider: `SinOsc.ar(${pitch.supercollider})`,
    csound: `oscili:a(${LEVEL}, ${pitch.csound})`,
  }),
  "saw, pitch, cutoff": struck("saw", [pitch, cutoff], {
    supercollider: `LPF.ar(Saw.ar(${pitch.supercollider}), ${cutoff.supercollider})`,
    gain: 2 * HEADROOM,
    csound: `butterlp:a(vco2:a(${LEVEL * HEADROOM}, k(${pitch.csound})), ${cutoff.csound})`,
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
};

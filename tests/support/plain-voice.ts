/** One note, stated plainly: a frame at a time, with nothing shared with the kernel. */
import { referenceSignal } from "./reference.ts";

const TURN = 2 * Math.PI;
/** The filter that takes out the aliases: a sinc under a Kaiser window, this many frames to each side. */
const REACH = 16;
const FINE = 1024;

const within = (value, low, high) => Math.max(low, Math.min(high, value));

function bessel(x) {
  let sum = 0;
  for (let k = 0, term = 1; k < 30; term *= (x / (2 * ++k)) ** 2) sum += term;
  return sum;
}

/** The area under `curve` from each of its fine steps to its end. */
function areasOnward(curve) {
  const areas = new Float64Array(curve.length);
  for (let i = curve.length - 2; i >= 0; i--)
    areas[i] = areas[i + 1] + (curve[i] + curve[i + 1]) / (2 * FINE);
  return areas;
}

const tails = areasOnward(
  Float64Array.from({ length: REACH * FINE + 1 }, (_, i) => {
    const angle = (TURN * 0.425 * i) / FINE;
    return (i === 0 ? 1 : Math.sin(angle) / angle) * bessel(7 * Math.sqrt(1 - (i / (REACH * FINE)) ** 2));
  }),
);
const JUMP = tails.map((area) => area / tails[0]);
const CORNER = areasOnward(JUMP);

function lookUp(table, frames) {
  const place = Math.abs(frames) * FINE;
  const i = Math.floor(place);
  return i < REACH * FINE ? table[i] + (place - i) * (table[i + 1] - table[i]) : 0;
}

/** Sums `residue` of the frames since each edge in reach. The edges are at `first`, and every turn from there. */
function overEdges(phase, increment, first, residue) {
  let sum = 0;
  for (
    let edge = first + Math.ceil(phase - first - REACH * increment);
    edge < phase + REACH * increment;
    edge++
  ) {
    sum += residue((phase - edge) / increment);
  }
  return sum;
}

/** What filtering adds to a rise of 2, and to a corner whose slope rises by 2 a frame. */
const rise = (frames) => (frames >= 0 ? -1 : 1) * lookUp(JUMP, frames);
const corner = (frames) => lookUp(CORNER, frames);

const WAVES = {
  sine: (phase) => Math.sin(TURN * phase),
  fm: (phase, _, modulation) => Math.sin(TURN * phase + modulation),
  saw: (phase, step) => 0.78 * (2 * (phase - Math.round(phase)) - overEdges(phase, step, 0.5, rise)),
  square: (phase, step) =>
    0.78 * ((phase < 0.5 ? 1 : -1) + overEdges(phase, step, 0, rise) - overEdges(phase, step, 0.5, rise)),
  triangle: (phase, step) =>
    Math.asin(Math.sin(TURN * phase)) / (TURN / 4) +
    4 * step * (overEdges(phase, step, 0.75, corner) - overEdges(phase, step, 0.25, corner)),
};

export const PLAIN_WAVES = Object.keys(WAVES);

/** A Butterworth low-pass, as two trapezoidal integrators. */
function createLowPass(sampleRate) {
  let [first, second] = [0, 0];
  return (input, cutoff) => {
    const g = Math.tan((Math.PI * cutoff) / sampleRate);
    const band = (first + g * (input - second)) / (1 + g * (g + Math.SQRT2));
    const low = second + g * band;
    [first, second] = [2 * band - first, 2 * low - second];
    return low;
  };
}

/** The left and right of a note's first `length` frames, which must end before the note does. */
export function plainVoice({ lanes, tone }, { note, velocity, bend = 0, releaseFrame }, length, sampleRate) {
  const signals = lanes.map(({ envelope, role, range }) => {
    const y = referenceSignal(envelope, sampleRate, releaseFrame);
    return { role, at: (frame) => range.atZero + (range.atOne - range.atZero) * y(frame) };
  });
  const [left, right] = [new Float64Array(length), new Float64Array(length)];
  const lowPass = createLowPass(sampleRate);
  let [phase, modulator] = [0, 0];
  for (let frame = 0; frame < length; frame++) {
    const all = (role) => signals.filter((each) => each.role === role).map(({ at }) => at(frame));
    const sum = (role) => (all(role).length > 0 ? all(role).reduce((a, b) => a + b) : null);
    const product = (role) => all(role).reduce((a, b) => a * b, 1);

    const hertz =
      (sum("pitch-hz") ?? 440 * 2 ** ((note - 69) / 12)) *
      product("pitch-ratio") *
      2 ** ((sum("pitch-semitones") ?? 0) / 12);
    const step = Math.min(0.5, (within(hertz, 8, sampleRate / 2) * 2 ** (bend / 12)) / sampleRate);
    let sample = WAVES[tone.wave](
      phase,
      step,
      (sum("fm-index") ?? tone.fmIndex) * Math.sin(TURN * modulator),
    );
    phase = (phase + step) % 1;
    modulator = (modulator + step * tone.fmRatio) % 1;

    const cutoff = sum("cutoff");
    if (cutoff !== null) sample = lowPass(sample, within(cutoff, 10, 0.45 * sampleRate));
    sample *= within(0.25 * (velocity / 127) ** 2 * product("amplitude"), -0.5, 0.5);
    const angle = ((1 + within(sum("pan") ?? 0, -1, 1)) * TURN) / 8;
    left[frame] = sample * Math.SQRT2 * Math.cos(angle);
    right[frame] = sample * Math.SQRT2 * Math.sin(angle);
  }
  return { left, right };
}

import { createDocument, DEFAULT_TONE } from "../../src/document/document.ts";
import { Synth } from "../../src/synth/synth.ts";
import { PatchEncoder } from "../../src/synth/update.ts";
import { env } from "./notation.ts";

export const RATE = 48_000;
export const GAIN = 0.25;
/** Straight up to 1 in 10 ms, and straight down in 100 ms after the key comes up. */
export const ORGAN = "(0,0)(0.01,1,linear)|(0.11,0,linear)";

export const frames = (seconds) => Math.round(seconds * RATE);
export const during = (samples, from, to) => samples.subarray(frames(from), frames(to));

/** A lane that drives `role` from `atZero` to `atOne`. */
export const lane = (text, role, atZero = 0, atOne = 1, settings = {}) => ({
  envelope: env(text),
  role,
  range: { atZero, atOne },
  ...settings,
});

/** A patch of `lanes`, where text alone is an amplitude envelope. */
export const patchOf = (lanes, tone = {}) => ({
  ...createDocument(
    [lanes].flat().map((each) => (typeof each === "string" ? lane(each, "amplitude") : each)),
  ),
  tone: { ...DEFAULT_TONE, ...tone },
});

export const on = (time, note = 69, more = {}) => ({ type: "note-on", note, time, ...more });
export const off = (time, note = 69, more = {}) => ({ type: "note-off", note, time, ...more });
export const edit = (time, patch) => ({ patch, time });

/** Plays a script of events and edits for `seconds`, as the worklet would. */
export function play(patch, script, seconds, { blockSize = 128, sampleRate = RATE, afterBlock } = {}) {
  const synth = new Synth(sampleRate);
  const encoder = new PatchEncoder();
  const timed = script.map((each) => ({ ...each, frame: Math.round(each.time * sampleRate) }));
  const edits = [{ patch, frame: 0 }, ...timed.filter((each) => each.patch)].sort(
    (a, b) => b.frame - a.frame || -1,
  );
  synth.schedule(timed.filter((each) => each.type));
  const [left, right] = [0, 1].map(() => new Float32Array(Math.round(seconds * sampleRate)));
  while (synth.frame < left.length) {
    while (edits.at(-1)?.frame === synth.frame) synth.update(encoder.encode(edits.pop().patch));
    const end = Math.min(synth.frame + blockSize, edits.at(-1)?.frame ?? Infinity);
    synth.render(left.subarray(synth.frame, end), right.subarray(synth.frame, end));
    afterBlock?.(synth);
  }
  return { left, right, synth };
}

/** A lane that holds `role` at `value` until the key comes up, and for a tenth of a second more. */
export const flat = (value, role, settings) => lane("(0,1)|(0.1,1)", role, 0, value, settings);

/** A recording of a sine. */
export const recording = (hertz, seconds = 0.5) => ({
  name: "sine",
  sampleRate: 44_100,
  samples: Float32Array.from({ length: Math.round(seconds * 44_100) }, (_, i) =>
    Math.sin((2 * Math.PI * hertz * i) / 44_100),
  ),
});

import fc from "fast-check";
import { afterEach, describe, expect, it, vi } from "vitest";
import { BLOCK } from "../../../src/synth/constants.ts";
import { Kernel } from "../../../src/synth/kernel.ts";
import { QueuedEvent } from "../../../src/synth/queue.ts";
import { PatchEncoder } from "../../../src/synth/update.ts";
import { checkWebAssembly } from "../../../src/synth/webassembly.ts";
import { anyEnvelope, seeded } from "../../support/arbitraries.ts";
import { PLAIN_WAVES, plainVoice } from "../../support/plain-voice.ts";
import { flat, lane, off, on, ORGAN, patchOf, play, RATE, recording } from "../../support/play.ts";
import { largestError, peak } from "../../support/samples.ts";

const RANGES = {
  amplitude: [0.2, 0.7],
  "pitch-semitones": [0, 14],
  "pitch-ratio": [1.3, 1.7],
  "pitch-hz": [500, 900],
  cutoff: [900, 2500],
  "fm-index": [1, 3],
  pan: [0, 0.8],
};
/** Holds every note for longer than it is compared. */
const HELD = lane("(0,1)|(9,1)", "amplitude");

/** How far the synth is from the sum of plain voices, for notes that each have a start and a release frame. */
function distance(patch, notes, length, sampleRate) {
  const script = notes.flatMap(({ note, velocity, bend = 0, start, releaseFrame }, channel) => [
    { type: "bend", semitones: bend, channel, time: 0 },
    on(start / sampleRate, note, { velocity, channel }),
    off((start + releaseFrame) / sampleRate, note, { channel }),
  ]);
  const played = play(patch, script, length / sampleRate, { sampleRate });
  const voices = notes.map((each) => plainVoice(patch, each, length - each.start, sampleRate));
  const sumAt = (side) => (frame) =>
    voices.reduce((sum, voice, i) => sum + (voice[side][frame - notes[i].start] ?? 0), 0);
  return Math.max(largestError(played.left, sumAt("left")), largestError(played.right, sumAt("right")));
}

describe("the kernel", () => {
  const anyLane = fc.tuple(anyEnvelope, fc.constantFrom(...Object.keys(RANGES))).map(([envelope, role]) => ({
    envelope,
    role,
    range: { atZero: RANGES[role][0], atOne: RANGES[role][1] },
  }));
  const anyNote = fc.record({
    note: fc.integer({ min: 24, max: 108 }).map((note) => note + 0.1),
    velocity: fc.integer({ min: 50, max: 70 }),
    bend: fc.constantFrom(0, -1.5, 7),
    start: fc.nat(300),
    releaseFrame: fc.integer({ min: 1, max: 1500 }),
  });

  it.each(PLAIN_WAVES)("plays the %s as the plain voice does, for any lanes and notes", (wave) => {
    fc.assert(
      fc.property(
        fc.array(anyLane, { maxLength: 4 }),
        fc.array(anyNote, { minLength: 1, maxLength: 6 }),
        fc.constantFrom(8000, 44_100),
        (lanes, notes, sampleRate) => {
          const patch = patchOf([HELD, ...lanes], { wave, fmRatio: 1.41, fmIndex: 2 });
          expect(distance(patch, notes, 1200, sampleRate)).toBeLessThan(2e-5);
        },
      ),
      seeded(25),
    );
  });

  it.each([
    ["a slow curve", "(0,0)(0.25,1,c-4)|(9,0)", 24],
    [
      "a line that is just gentle enough to be multiplied along",
      "(0,0)(0.01,1,linear)@(0.02,0,linear)|(9,0)",
      25,
    ],
    ["a line that is too steep for that", "(0,0)(0.001,1,linear)@(0.002,0,linear)|(9,0)", 36],
    ["a sine that passes the highest and the lowest pitch", "(0,-1)(0.1,1,sine)(0.2,-1,sine)|(9,0)", 100],
  ])("keeps the phase of a sine through %s in semitones", (_, text, semitones) => {
    const patch = patchOf([HELD, lane(text, "pitch-semitones", 0, semitones)]);
    const notes = [0, 37].map((start) => ({ note: 57, velocity: 127, start, releaseFrame: RATE }));
    expect(distance(patch, notes, RATE / 4, RATE)).toBeLessThan(2e-5);
  });

  it("leaves no denormal sample while a held note dies away", () => {
    const { left } = play(patchOf("(0,1)(0.01,0)|(1,0)"), [on(0)], 0.3);
    expect(peak(left)).toBeGreaterThan(0.1);
    expect(left.filter((sample) => sample !== 0 && Math.abs(sample) < 2 ** -126)).toHaveLength(0);
  });

  it("uses its memory again through edits, and needs none to render", () => {
    const [kernel, encoder] = [new Kernel(RATE), new PatchEncoder()];
    const round = () => {
      for (let edit = 0; edit < 50; edit++) {
        const lanes = [ORGAN, ...Array.from({ length: edit % 4 }, () => flat(edit, "cutoff"))];
        kernel.update(encoder.encode(patchOf(lanes, { wave: "sample", soundFile: recording(300, 0.2) })));
        kernel.play(new QueuedEvent({ type: "note-on", note: 40 + edit }, 0));
        kernel.play(new QueuedEvent({ type: "note-off", note: 40 + edit }, 0));
        kernel.calls.renderOutput(0, kernel.calls.renderVoices(0, BLOCK), BLOCK);
        // Growing would have blanked the view.
        expect(kernel.mix.left).toHaveLength(BLOCK);
      }
      return kernel.calls.memory.buffer.byteLength;
    };
    const [, settled, , , last] = Array.from({ length: 5 }, round);
    expect(last).toBe(settled);
  });
});

describe("the check for WebAssembly", () => {
  afterEach(() => vi.unstubAllGlobals());

  it.each([
    ["none", undefined],
    ["no SIMD", { validate: () => false }],
  ])("names the cause where there is %s", (_, standIn) => {
    expect(checkWebAssembly).not.toThrow();
    vi.stubGlobal("WebAssembly", standIn);
    expect(checkWebAssembly).toThrow("Sound needs WebAssembly with SIMD");
  });
});

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { renderControl, renderNote, samplesOf } from "../../src/synth/offline.ts";
import { BIT_DEPTHS, wavPieces } from "../../src/synth/wav.ts";
import { env } from "../support/notation.ts";
import { flat, ORGAN, patchOf } from "../support/play.ts";
import { largestError } from "../support/samples.ts";

const folder = mkdtempSync(join(tmpdir(), "stickpoint-"));
afterAll(() => rmSync(folder, { recursive: true }));

const RENDERINGS = {
  "mono at 8 kHz": renderNote(patchOf(ORGAN), { sampleRate: 8000 }),
  "stereo at 192 kHz": renderNote(patchOf([ORGAN, flat(0.5, "pan")], { wave: "saw" }), {
    sampleRate: 192_000,
    hold: 0.1,
  }),
  "a control signal of an odd number of frames": renderControl(env("(0,-0.9)(0.1,0.9)")),
};

describe.each(BIT_DEPTHS)("sox reads a WAV file in %s with no warning", (bits) => {
  it.each(Object.keys(RENDERINGS))("%s", (name) => {
    const rendering = RENDERINGS[name];
    const { sampleRate, channelCount, frames } = rendering;
    const file = join(folder, "out.wav");
    writeFileSync(file, Buffer.concat([...wavPieces(rendering, bits)]));
    const sox = (...words) => {
      const { error, status, stdout, stderr } = spawnSync("sox", words, { maxBuffer: 1e8 });
      expect([error, status, String(stderr)]).toEqual([undefined, 0, ""]);
      return stdout;
    };
    expect(["-r", "-c", "-s"].map((fact) => Number(sox("--info", fact, file)))).toEqual([
      sampleRate,
      channelCount,
      frames,
    ]);
    const read = new Float32Array(Uint8Array.from(sox(file, "-t", "f32", "-")).buffer);
    samplesOf(rendering).forEach((samples, channel) => {
      expect(largestError(samples, (frame) => read[frame * channelCount + channel])).toBeLessThan(
        bits === "16" ? 2 ** -14 : 2 ** -22,
      );
    });
  });
});

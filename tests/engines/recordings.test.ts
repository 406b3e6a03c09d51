import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { readRecording } from "../../src/synth/recording/read.ts";
import { largestError, peak } from "../support/samples.ts";

const cwd = mkdtempSync(join(tmpdir(), "stickpoint-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const sox = (words) => execFileSync("sox", `-R -V1 ${words}`.split(" "), { cwd, stdio: "pipe" });
/** An odd number of frames, with another tone in each channel, that passes through every level. */
const TONES = "synth 2001s sine 331 saw 47 sine 1009 gain -1";

function record(ending, options) {
  sox(`-n ${options} tone.${ending} ${TONES}`);
  return readFileSync(join(cwd, `tone.${ending}`));
}

const signed = (...sizes) => sizes.map((bits) => `-e signed -b ${bits}`);
const FLOATS = ["-e float -b 32", "-e float -b 64"];
const COMPANDED = ["-e mu-law", "-e a-law"];
const NEXT = [...signed(8, 16, 24, 32), ...FLOATS, ...COMPANDED, "-L -e signed -b 16"];
const WRITTEN = {
  aiff: signed(8, 16, 24, 32),
  aifc: [...signed(8, 16, 24, 32), ...FLOATS],
  au: NEXT,
  snd: NEXT,
  wav: ["-e unsigned -b 8", ...signed(16, 24, 32), ...FLOATS, ...COMPANDED, "-B -e signed -b 16"],
};

describe.each(Object.entries(WRITTEN))("a .%s file from sox", (ending, encodings) => {
  it.each(encodings)("with %s decodes to sox's own samples", (encoding) => {
    for (const [channels, rate] of [
      [1, 8012],
      [2, 44_100],
      [3, 96_000],
    ]) {
      const { sampleRate, samples } = readRecording(record(ending, `${encoding} -c ${channels} -r ${rate}`));
      const theirs = new Float64Array(Uint8Array.from(sox(`tone.${ending} -t f64 -`)).buffer);
      const mean = (frame) =>
        theirs.subarray(frame * channels, (frame + 1) * channels).reduce((a, b) => a + b) / channels;
      expect([sampleRate, samples.length]).toEqual([rate, theirs.length / channels]);
      expect(peak(samples)).toBeGreaterThan(0.3);
      expect(largestError(samples, mean)).toBeLessThan(2 ** -24);
    }
  });
});

it.each(["aiff", "au", "wav"])("a .%s file that sox wrote to a pipe, with no size, is read whole", (type) => {
  const piped = readRecording(sox(`-n -b 16 -c 1 -t ${type} - ${TONES}`));
  expect(piped).toEqual(readRecording(record(type, "-b 16 -c 1")));
});

it.each([
  ["caf", "-b 16", /Core Audio Format/],
  ["w64", "-b 16", /Wave64/],
  ["sf", "-b 16", /IRCAM/],
  ["8svx", "-b 8", /Amiga/],
  ["voc", "-b 16", /Creative Voice/],
  ["sph", "-b 16", /SPHERE/],
  ["flac", "-b 16", /FLAC/],
  ["wav", "-e ima-adpcm", /IMA ADPCM/],
  ["wav", "-e gsm", /GSM/],
])("a .%s file with %s is named", (ending, options, name) => {
  expect(readRecording(record(ending, `${options} -c 1 -r 8000`)).other).toMatch(name);
});

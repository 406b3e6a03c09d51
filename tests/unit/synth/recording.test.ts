import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Refusal } from "../../../src/envelope/envelope.ts";
import { readRecording } from "../../../src/synth/recording/read.ts";
import { seeded } from "../../support/arbitraries.ts";
import { aifcFile, nextFile, wavFile } from "../../support/recordings.ts";

const samplesOf = (file) => [...readRecording(file).samples];

describe("a recording", () => {
  it.each([
    ["NONE", 16, "4000c000", [0.5, -0.5]],
    ["NONE", 12, "4000c000", [0.5, -0.5]],
    ["sowt", 16, "004000c0", [0.5, -0.5]],
    ["in24", 16, "400000c00000", [0.5, -0.5]],
    ["23ni", 32, "00000040000000c0", [0.5, -0.5]],
    ["raw ", 8, "c040", [0.5, -0.5]],
    ["FL32", 32, "3f0000007fc00000", [0.5, 0]],
    ["ulaw", 16, "80ff", [32_124 / 32_768, 0]],
    ["ALAW", 16, "aa55", [32_256 / 32_768, -8 / 32_768]],
  ])("in AIFC of the type %s with %i bits is decoded", (type, bits, hex, samples) => {
    expect(samplesOf(aifcFile(type, bits, 2, hex))).toEqual(samples);
  });

  it("keeps a rate that is no whole number", () => {
    expect(readRecording(aifcFile("NONE", 8, 1, "40")).sampleRate).toBeCloseTo(22_254.5454, 3);
  });

  it("is mixed to mono, without a last frame that is cut short", () => {
    expect(samplesOf(nextFile(2, "4020c0e010", { channels: 2 }))).toEqual([0.375, -0.375]);
  });

  it("whose header was never finished is read to its end", () => {
    expect(samplesOf(nextFile(2, "40c0", { size: 0 }))).toEqual([0.5, -0.5]);
    expect(samplesOf(wavFile(1, 16, "004000c0", { size: 0 }))).toEqual([0.5, -0.5]);
  });

  it.each([
    [aifcFile("ima4", 16, 1, "00"), 'AIFC with the compression "ima4"'],
    [nextFile(23, "00"), "a NeXT/Sun file with G.721 ADPCM"],
    [wavFile(2, 4, "00"), "WAV with Microsoft ADPCM"],
    [Buffer.from("caff\0\x01"), "Core Audio Format (CAF)"],
  ])("in another format is named (%#)", (file, other) => expect(readRecording(file)).toEqual({ other }));

  it.each([
    [nextFile(3, "0000").subarray(0, 20), /header is cut short/],
    [nextFile(3, ""), /no samples/],
    [nextFile(3, "0000", { channels: 0 }), /no channels/],
    [nextFile(3, "0000", { rate: 0 }), /sample rate/],
    [aifcFile("NONE", 16, 1, "0000").subarray(0, 30), /COMM/],
    [wavFile(1, 16, "0000").subarray(0, 38), /no data chunk/],
  ])("is refused with the cause (%#)", (file, cause) => expect(() => readRecording(file)).toThrow(cause));

  it("is refused, named or finite, however it is damaged", () => {
    const hex = "3f000000".repeat(6);
    const sound = fc.constantFrom(aifcFile("fl32", 32, 6, hex), nextFile(7, hex), wavFile(3, 64, hex));
    const damage = fc.array(fc.tuple(fc.nat(70), fc.nat(255)), { maxLength: 4 });
    fc.assert(
      fc.property(sound, damage, fc.nat(200), (file, changes, length) => {
        const bytes = Uint8Array.from(file).slice(0, length);
        for (const [at, byte] of changes) bytes[at] = byte;
        let read;
        try {
          read = readRecording(bytes);
        } catch (error) {
          return void expect(error).toBeInstanceOf(Refusal);
        }
        if (read?.samples) expect([...read.samples, read.sampleRate].every(Number.isFinite)).toBe(true);
      }),
      seeded(3000),
    );
  });
});

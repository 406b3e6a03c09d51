import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { bell, csd, FAULTS, organ } from "../support/instrument.ts";
import { midiFile } from "../support/midi-file.ts";
import { off, on } from "../support/midi.ts";
import { wavFile } from "../support/recordings.ts";
import { levelAt, noteHertz, peak, pitchOf, readWav } from "../support/samples.ts";
import { BUILT_COMMAND } from "../support/server.ts";

let cwd;
beforeEach(() => void (cwd = mkdtempSync(join(tmpdir(), "stickpoint-"))));
afterEach(() => rmSync(cwd, { recursive: true }));

/** With no PATH, so that an installed Csound cannot help. */
function run(text, flags = "") {
  writeFileSync(join(cwd, "piece.csd"), text);
  const words = `render piece.csd --wave instrument -o note.wav ${flags}`.trim().split(" ");
  return spawnSync(process.execPath, [BUILT_COMMAND, ...words], { cwd, env: {}, encoding: "utf8" });
}

function render(text, flags) {
  const { status, stderr } = run(text, flags);
  expect(status, stderr).toBe(0);
  const wav = readWav(readFileSync(join(cwd, "note.wav")));
  return { ...wav, samples: wav.channels[0], seconds: wav.channels[0].length / wav.sampleRate, stderr };
}

describe("stickpoint render --wave instrument", () => {
  const loud = csd(
    "instr 1\nkother line 0, 1, 1\nendin\ninstr 2\nkenv linseg 0, 0.1, 3\nouts poscil(kenv, 300), a(0)\nendin",
    "i 1 0 9\ni 2 5 0.5",
    { header: "sr = 22050\nksmps = 5\nnchnls = 2\n0dbfs = 1" },
  );

  it("plays the picked envelope's note from time 0, at the orchestra's rate and channels, unlimited in float", () => {
    const { sampleRate, channels, bits, samples, seconds } = render(loud, "--pick kenv");
    expect([sampleRate, channels.length, bits, seconds]).toEqual([22050, 2, "32f", 0.5]);
    expect(peak(samples)).toBeCloseTo(3, 2);
  });

  it("takes another rate, and turns down what whole numbers would clip", () => {
    const { sampleRate, samples, stderr } = render(loud, "--pick kenv --rate 8000 --bits 16");
    expect([sampleRate, pitchOf(samples, 8000), peak(samples)]).toEqual([
      8000,
      expect.closeTo(300, 0),
      expect.closeTo(1, 3),
    ]);
    expect(stderr).toMatch(/turned down by 9\.5 dB/);
  });

  it("takes a pitch, a hold and values", () => {
    const { samples, seconds } = render(organ(), "--note A3 --hold 0.5 --set p4=0.1");
    expect([pitchOf(samples, 48_000), peak(samples), seconds]).toEqual(
      [220, 0.1, 0.55].map((each) => expect.closeTo(each, 2)),
    );
    expect(render(bell(2), "--hold 0.5").seconds).toBe(0.5);
  });

  it("plays a MIDI file", () => {
    const notes = [60, 67].flatMap((note) => [[0, ...on(note)]]);
    writeFileSync(join(cwd, "chord.mid"), midiFile([[...notes, [500, ...off(60)], [500, ...off(67)]]]));
    const { samples } = render(organ(), "--midi chord.mid");
    for (const note of [60, 67]) expect(levelAt(samples, noteHertz(note), 48_000)).toBeGreaterThan(0.1);
  });

  it("obeys no options, runs no score program, and writes no file but the output", () => {
    const text = organ('fout "taken.wav", 14, aenv\nfprints "log.txt", "a note"')
      .replace("<CsInstruments>", "<CsOptions>\n-o other.wav -r 8000 --logfile=run.log\n</CsOptions>\n$&")
      .replace("<CsScore>", '<CsScore bin="./make-score">');
    writeFileSync(join(cwd, "make-score"), "#!/bin/sh\n: > ran\n", { mode: 0o755 });
    expect(render(text).sampleRate).toBe(48_000);
    expect(readdirSync(cwd).sort()).toEqual(["make-score", "note.wav", "piece.csd"]);
  });

  it.each([
    ["a syntax error", organ(FAULTS.syntax), /Line 9: Syntax error/],
    ["a sound file, even one beside it", organ(FAULTS.file), /Line 9: The file drums\.wav is missing/],
    ["NaN", organ(FAULTS.nan), /not a number/],
    ["an endless loop", organ(FAULTS.loop), /endless loop/],
    ["another language", "Env.perc(0.1, 1)", /needs a Csound source/],
  ])("exits with 1 on %s, and writes nothing", (_, text, cause) => {
    writeFileSync(join(cwd, "drums.wav"), wavFile(1, 16, "0040".repeat(100)));
    const { status, stderr } = run(text);
    expect([status, stderr]).toEqual([1, expect.stringMatching(cause)]);
    expect(readdirSync(cwd).sort()).toEqual(["drums.wav", "piece.csd"]);
  });
});

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { serializeDocument } from "../../src/document/file.ts";
import { renderNote, samplesOf } from "../../src/synth/offline.ts";
import curves from "../fixtures/curves.json";
import { midiFile, tempo } from "../support/midi-file.ts";
import { env, MANUAL_EXAMPLE } from "../support/notation.ts";
import { during, flat, frames, GAIN, lane, ORGAN, patchOf, RATE } from "../support/play.ts";
import { referenceSignal } from "../support/reference.ts";
import { largestError, levelAt, noteHertz, peak, pitchOf, readWav } from "../support/samples.ts";
import { BUILT_COMMAND } from "../support/server.ts";

const GATE = "[(0,0)(0.01,1)|(0.1,0)]";

let cwd;
beforeEach(() => void (cwd = mkdtempSync(join(tmpdir(), "stickpoint-"))));
afterEach(() => rmSync(cwd, { recursive: true }));

const put = (name, content) => writeFileSync(join(cwd, name), content);
const commandOf = (words) => [BUILT_COMMAND, "render", ...words.split(" ").filter(Boolean)];

function run(words, input = "", nodeOptions = []) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...nodeOptions, ...commandOf(words)], {
    cwd,
    input,
  });
  return { status, stdout, stderr: String(stderr) };
}

function render(input, flags = "") {
  const { status, stdout, stderr } = run(`- -o out.wav ${flags}`, input);
  expect([status, stdout.length], stderr).toEqual([0, 0]);
  const wav = readWav(readFileSync(join(cwd, "out.wav")));
  return { ...wav, samples: wav.channels[0], stderr };
}

describe("stickpoint render", () => {
  it("plays an envelope on a sine, in mono at 48 kHz, held half a second past the sticky point", () => {
    const { samples, channels, sampleRate, bits } = render(MANUAL_EXAMPLE);
    const level = referenceSignal(env(MANUAL_EXAMPLE), RATE, frames(1.685));
    expect([channels.length, sampleRate, bits]).toEqual([1, RATE, "24"]);
    expect(samples.length / RATE).toBeCloseTo(3.51, 1);
    expect(
      largestError(samples, (frame) => GAIN * level(frame) * Math.sin((2 * Math.PI * 440 * frame) / RATE)),
    ).toBeLessThan(2e-7);
  });

  it.each(curves.notes)("writes the control signal: $name", ({ envelope, rate, noteOffFrame, frames }) => {
    const { samples, bits } = render(envelope, `--control --rate ${rate} --hold ${noteOffFrame / rate}`);
    expect(bits).toBe("32f");
    for (const [frame, value] of Object.entries(frames)) expect(samples[frame]).toBeCloseTo(value, 6);
  });

  it("plays a document with its roles, in the samples that the editor gives", () => {
    const document = patchOf([ORGAN, lane(ORGAN, "pan"), lane(ORGAN, "cutoff", 200, 3000)], { wave: "saw" });
    const { channels } = render(serializeDocument(document), "--bits 32f --note 50 --hold 0.2");
    const expected = samplesOf(renderNote(document, { note: 50, hold: 0.2 }));
    expect(expected.map((samples, side) => largestError(samples, channels[side]))).toEqual([0, 0]);
  });

  it("makes an envelope that is picked from a document heard", () => {
    const document = patchOf([flat(1, "amplitude"), lane("(0,0.5)|(1,0)", "none", 0, 1, { muted: true })]);
    expect(peak(render(serializeDocument(document), "--pick 2").samples)).toBeCloseTo(GAIN / 2, 4);
  });

  it.each([
    ["60", 60],
    ["60.5", 60.5],
    ["C#3", 49],
    ["bb2", 46],
    ["B4", 71],
  ])("takes --note %s", (name, note) => {
    expect(pitchOf(render(GATE, `--note ${name}`).samples.subarray(0, frames(0.5)), RATE)).toBeCloseTo(
      noteHertz(note),
      1,
    );
  });

  it("takes a wave, a rate and a depth", () => {
    const { samples, sampleRate, bits } = render(GATE, "--wave square --rate 8000 --bits 16");
    const held = samples.subarray(400, 4000);
    expect([sampleRate, bits]).toEqual([8000, "16"]);
    expect(levelAt(held, 1320, 8000) / levelAt(held, 440, 8000)).toBeCloseTo(1 / 3, 2);
  });

  it("stretches an envelope to --length, and says so when x seems not to be seconds", () => {
    const { samples } = render("'(0 0 50 1 100 0)", "--control --length 2");
    expect([samples[frames(0.5)], samples[frames(1)], samples.length]).toEqual([0.5, 1, frames(2.006) + 1]);
    expect(render("'(0 0 50 1 100 0)", "--control --rate 8000").stderr).toMatch(/lasts 100 s; --length/);
  });

  it("does not take values in the hundreds as a gain, but keeps them in the control signal", () => {
    const text = "[(0,0)(0.1,400,0)|(0.2,0)]";
    const { samples, stderr } = render(text);
    expect(peak(samples)).toBeCloseTo(GAIN, 4);
    expect(stderr).toMatch(/0 to 400/);
    expect(peak(render(text, "--control").samples)).toBe(400);
    expect(render(text, "--control --bits 16").stderr).toMatch(/clip/);
  });

  it("plays a MIDI file, with its tempo and pedal, to the end of the release", () => {
    const notes = [
      [0, 0xb0, 64, 127],
      [0, 0x90, 60, 127],
      [10, 0x80, 60, 0],
      [250, 0xb0, 64, 0],
      [500, 0x91, 72, 127],
      [750, 0x81, 72, 0],
    ];
    put("tune.mid", midiFile([[[0, ...tempo(1)]], notes]));
    const { samples } = render(GATE, "--midi tune.mid");
    expect(levelAt(during(samples, 0.1, 0.5), noteHertz(60), RATE)).toBeCloseTo(GAIN, 3);
    expect(peak(during(samples, 0.6, 1))).toBe(0);
    expect(levelAt(during(samples, 1.1, 1.5), noteHertz(72), RATE)).toBeCloseTo(GAIN, 3);
    expect(samples.length / RATE).toBeCloseTo(1.6, 1);
    expect(samples.at(-1)).toBe(0);
  });

  it("writes to standard output, and through a link", () => {
    put("real.wav", "old");
    symlinkSync("real.wav", join(cwd, "out.wav"));
    render(GATE);
    expect(lstatSync(join(cwd, "out.wav")).isSymbolicLink()).toBe(true);
    expect(run("- -o -", GATE).stdout.equals(readFileSync(join(cwd, "real.wav")))).toBe(true);
  });

  it("needs no more memory for a long sound than for a short one", () => {
    const report =
      'data:text/javascript,process.on("exit", () => console.log(process.resourceUsage().maxRSS))';
    const kilobytes = (hold) =>
      Number(run(`- -o out.wav --bits 32f --rate 192000 --hold ${hold}`, GATE, ["--import", report]).stdout);
    const [short, long] = [kilobytes(100), kilobytes(400)];
    expect(lstatSync(join(cwd, "out.wav")).size).toBeGreaterThan(300e6);
    expect(long - short).toBeLessThan(40_000);
  });
});

describe("stickpoint render leaves the folder as it was", () => {
  beforeEach(() => {
    put("in.txt", GATE);
    put("out.wav", "old");
  });
  const expectUntouched = () => {
    expect(readdirSync(cwd).sort()).toEqual(["in.txt", "out.wav"]);
    expect(["in.txt", "out.wav"].map((name) => readFileSync(join(cwd, name), "utf8"))).toEqual([GATE, "old"]);
  };

  it.each([
    ["in.txt -o out.wav --hold 1800", 1, /limit is 30 minutes/],
    ["in.txt -o out.wav --control --length 1e300", 1, /limit is 30 minutes/],
    ["in.txt -o out.wav --midi in.txt", 1, /not a MIDI file/],
    ["in.txt -o out.wav --midi none.mid", 1, /none.mid: no such file/],
    ["in.txt -o out.wav --wave sample", 1, /sound file/],
    ["in.txt -o in.txt", 1, /is the input/],
    ["in.txt -o nowhere/out.wav", 1, /: nowhere\/out.wav: no such file/],
    ["in.txt -o .", 1, /directory/],
    ["in.txt", 2, /--output/],
    ["in.txt -o out.wav --rate 4000", 2, /8000 to 192000/],
    ["in.txt -o out.wav --bits 8", 2, /16, 24, 32f/],
    ["in.txt -o out.wav --hold -1", 2, /0 or more/],
    ["in.txt -o out.wav --length 0", 2, /more than 0/],
    ["in.txt -o out.wav --note H2", 2, /A4/],
    ["in.txt -o out.wav --wave organ", 2, /sine/],
    ["in.txt -o out.wav --control --midi a.mid", 2, /cannot be used with/],
  ])("when it refuses %s", (words, status, cause) => {
    expect(run(words)).toMatchObject({ status, stderr: expect.stringMatching(cause) });
    expectUntouched();
  });

  it("when it is interrupted", async () => {
    const child = spawn(
      process.execPath,
      commandOf("in.txt -o out.wav --hold 1700 --rate 192000 --wave fm"),
      { cwd },
    );
    await expect.poll(() => readdirSync(cwd).length).toBe(3);
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
    expectUntouched();
  });

  it("when writing fails half-way", () => {
    const limited = [
      "-c",
      'ulimit -f 40; exec "$@"',
      "-",
      process.execPath,
      ...commandOf("in.txt -o out.wav"),
    ];
    const { status, stderr } = spawnSync("sh", limited, { cwd, encoding: "utf8" });
    expect([status, stderr]).toEqual([1, "stickpoint: out.wav: file too large\n"]);
    expectUntouched();
  });
});

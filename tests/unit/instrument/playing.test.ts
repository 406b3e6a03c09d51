import { describe, expect, it } from "vitest";
import { notesOf } from "../../../src/instrument/playing/recording.ts";
import { bell, csd, FAULTS, organ } from "../../support/instrument.ts";
import {
  largestError,
  largestStep,
  levelAt,
  noteHertz,
  peak,
  pitchOf,
  sineStep,
} from "../../support/samples.ts";
import { RATE, recorded, SPACE, stage } from "./stage.ts";

const on = (note, more = {}) => ({ type: "note-on", note, ...more });
const off = (note, more = {}) => ({ type: "note-off", note, ...more });
const lengthOf = (samples) => (samples.findLastIndex((sample) => Math.abs(sample) > 1e-4) + 1) / RATE;

describe("a live note", () => {
  it("is the chosen note for Space, and the recording's samples", () => {
    const { send, play } = stage(bell(0.5));
    play(0.01);
    send(on(40, { source: SPACE }), off(40, { source: SPACE, frame: 200 }));
    const [live, { samples }] = [play(0.5), recorded(bell(0.5))];
    expect(pitchOf(live, RATE)).toBeCloseTo(330, 1);
    expect(largestError(live, samples)).toBe(0);
    expect(peak(play(0.1))).toBe(0);
  });

  it("takes a key's pitch and touch, in chords", () => {
    const { send, play } = stage(organ());
    send(on(60), on(67, { velocity: 64 }));
    const chord = play(0.6).subarray(0.1 * RATE);
    expect(levelAt(chord, noteHertz(60), RATE)).toBeCloseTo(0.4, 3);
    expect(levelAt(chord, noteHertz(67), RATE)).toBeCloseTo(0.4 * (64 / 127) ** 2, 3);
  });

  it("is held past p3, and released as the recording is, though more had been sent", () => {
    const { send, play, heard, player } = stage(organ());
    send(on(60));
    expect(peak(play(3).subarray(2.9 * RATE))).toBeCloseTo(0.4, 2);
    send(off(60));
    expect(lengthOf(play(0.2))).toBeCloseTo(0.05, 2);
    const { samples } = recorded(organ(), { notes: [{ start: 0, note: 60, hold: 3 }] });
    // Over the cross-fade, the release is on its way in.
    expect(largestError(samples.subarray(3.02 * RATE), heard.slice(3.02 * RATE))).toBeLessThan(1e-6);
    expect(largestStep(heard)).toBeLessThan(1.1 * sineStep(0.4, noteHertz(60), RATE));
    play(0.1);
    expect(player.isPlaying).toBe(false);
  });

  it("keeps p3 for the instrument's arithmetic while it is held", () => {
    const text = csd("instr 1\naenv linsegr 0, p3, 0.5, 0.1, 0\nout aenv\nendin", "i 1 0 1");
    const { samples } = recorded(text, { notes: [{ start: 0, hold: 2 }] });
    expect([samples[RATE / 2], samples[1.5 * RATE]]).toEqual([expect.closeTo(0.25, 3), 0.5]);
  });

  it("is held by the pedal, and ended by sound-off", () => {
    const { send, play } = stage(organ());
    send({ type: "pedal", down: true }, on(60), off(60));
    expect(lengthOf(play(0.5))).toBeCloseTo(0.5, 2);
    send({ type: "pedal", down: false }, on(64));
    expect(levelAt(play(0.5).subarray(0.1 * RATE), noteHertz(60), RATE)).toBeLessThan(1e-4);
    send({ type: "sound-off" });
    expect(lengthOf(play(0.1))).toBeLessThan(0.01);
  });

  it("starts on its frame when it is sent ahead, unless it is cancelled", () => {
    const { send, play, cancel } = stage(bell(0.1));
    send(on(60, { source: 4, frame: 0.3 * RATE }), on(60, { source: 4, frame: 0.9 * RATE }));
    expect(play(0.5).findIndex(Boolean) / RATE).toBeCloseTo(0.3, 3);
    cancel(4);
    expect(peak(play(0.6))).toBe(0);
  });

  it("reaches an instrument that listens to MIDI", () => {
    const text = csd(
      "instr 3\naenv madsr 0.01, 0.01, 1, 0.05\nout poscil(aenv * ampmidi(0.5), cpsmidi())\nendin",
      "f 0 z",
    );
    const { send, play } = stage(text);
    send(on(57));
    expect(pitchOf(play(0.3), RATE)).toBeCloseTo(220, 1);
    send(off(57));
    expect(lengthOf(play(0.2))).toBeCloseTo(0.05, 2);
  });

  it("gives way to newer ones, past sixteen", () => {
    const { send, play } = stage(organ("", { score: "i 1 0 2 0.01 330" }));
    send(...Array.from({ length: 17 }, (_, index) => on(60 + 2 * index)));
    const chord = play(0.6).subarray(0.1 * RATE);
    expect([60, 62, 92].map((note) => levelAt(chord, noteHertz(note), RATE) > 0.005)).toEqual([
      false,
      true,
      true,
    ]);
  });
});

describe("an edit", () => {
  it("is heard in the sounding note within 30 ms, without a click, and in its release", () => {
    const { send, play, load, heard } = stage(organ());
    send(on(60));
    play(1.5);
    load(organ("", { level: 0.25 }));
    play(0.03);
    expect(peak(play(0.1))).toBeCloseTo(0.1, 3);
    send(off(60));
    expect(peak(play(0.1))).toBeLessThanOrEqual(0.1);
    expect(largestStep(heard)).toBeLessThan(1.1 * sineStep(0.4, noteHertz(60), RATE));
  });

  it.each([
    [0.2, 0.31],
    [1, 1],
  ])("to a p3 of %d s ends the note after %d s", (p3, length) => {
    const { send, play, load, heard } = stage(bell(0.5));
    send(on(60));
    play(0.3);
    load(bell(p3));
    play(1);
    expect(lengthOf(heard)).toBeCloseTo(length, 2);
  });
});

describe("a fault", () => {
  it.each([
    [FAULTS.syntax, "Syntax error, unexpected ','"],
    [FAULTS.opcode, "This Csound has no opcode nosuchopcode"],
    ["asig oscili 1, 440, 77", "Invalid ftable no. 77"],
  ])("in `%s` is found on its line, and the last good instrument plays on", (code, message) => {
    const { send, play, load } = stage(organ());
    expect(load(organ(code))).toMatchObject({ fault: { line: 9, message }, plays: "earlier" });
    send(on(60));
    expect(peak(play(0.2))).toBeCloseTo(0.4, 2);
    expect(load(organ())).toEqual({ fault: null, plays: "newest" });
  });

  it.each([
    [organ(FAULTS.file), /drums\.wav is missing/],
    [organ('#include "my.udo"\nasig mine 1'), /my\.udo is missing/],
    [
      organ("asig oscili 1, 1, 2", { score: 'f 2 0 0 1 "a.wav" 0 0 0\nf 3 0 0 1 "b.wav" 0 0 0\ni 1 0 1' }),
      /a\.wav/,
    ],
    [organ(FAULTS.opcode), /no opcode nosuchopcode/],
    [organ(FAULTS.memory), /more than 256 MB/],
    [organ(FAULTS.nan), /0\.10 s into the note.*NaN/],
    [organ(FAULTS.blowUp), /blows up/],
  ])("is named, and the test tone stands in (%#)", (text, message) => {
    const { send, play, verdict } = stage(text);
    send(on(69));
    expect(peak(play(0.3).subarray(0.1 * RATE))).toBeCloseTo(0.25, 2);
    expect(verdict()).toMatchObject({
      fault: { message: expect.stringMatching(message) },
      plays: "stand-in",
    });
  });

  it("in a table that the note does not use does no harm", () => {
    const { samples } = recorded(organ("", { score: 'f 2 0 0 1 "a.wav" 0 0 0\ni 1 0 0.1 0.4 330' }));
    expect(peak(samples)).toBeCloseTo(0.4, 2);
  });
});

describe("a recording", () => {
  it("fades out a note that would never end", () => {
    const { samples, wasCut } = recorded(csd("instr 1\nihold\nout linseg:a(0, 1, 1)\nendin", "i 1 0 1"));
    expect([samples.length / RATE, samples.at(-1), wasCut]).toEqual([61, expect.closeTo(0, 2), true]);
  });

  it("takes its notes from keys and the pedal", () => {
    const events = [
      on(60, { time: 0, velocity: 90 }),
      { type: "pedal", down: true, time: 0.1 },
      off(60, { time: 0.2 }),
      { type: "pedal", down: false, time: 1 },
      on(62, { time: 1.5, source: SPACE }),
      { type: "sound-off", time: 2 },
    ];
    expect(notesOf(events, SPACE)).toEqual([
      { start: 0, note: 60, velocity: 90, hold: 1, limit: 2 },
      { start: 1.5, hold: 0.5, limit: 0.5 },
    ]);
  });
});

import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { eventsFrom } from "../../../src/audio/held.ts";
import { readMidiFile } from "../../../src/synth/midi/file.ts";
import { MidiDecoder } from "../../../src/synth/midi/decoder.ts";
import { renderEvents, samplesOf } from "../../../src/synth/offline.ts";
import { midiFile, tempo } from "../../support/midi-file.ts";
import { during, patchOf, RATE } from "../../support/play.ts";
import { peak, pitchOf } from "../../support/samples.ts";

const ASR = patchOf("(0,0)(0.005,1,linear)|(0.025,0,linear)");
const fixture = (name) => readFileSync(new URL(`../../fixtures/ordinary/${name}.mid`, import.meta.url));
const soundOf = (bytes) => samplesOf(renderEvents(ASR, readMidiFile(bytes)))[0];

const on = (tick) => [tick, 0x90, 69, 100];
const off = (tick) => [tick, 0x80, 69, 0];
const outlineOf = (events) =>
  events.map(({ type, time }) => `${type.replace("note-", "")} ${Math.round(1000 * time)}`).join(", ");
const outline = (...tracks) => outlineOf(readMidiFile(midiFile(tracks)));

describe("an ordinary MIDI file", () => {
  it.each([
    ["on-before-off", 1],
    ["same-tick-two-tracks", 1],
    ["stray-note-off", 2],
    ["pedal-left-down", 2],
    ["ports", 2],
    ["rmid", 0.5],
    ["seqnum-empty", 0.5],
    ["meta-longer", 0.5],
  ])("%s sounds for %s s", (name, end) => {
    const sound = soundOf(fixture(name));
    expect(peak(during(sound, end - 0.05, end))).toBeGreaterThan(0.1);
    expect(peak(sound.subarray((end + 0.021) * RATE))).toBeLessThan(0.001);
  });

  it("that sets the bend range to 12 bends by an octave", () => {
    expect(pitchOf(during(soundOf(fixture("bend12")), 0.2, 0.8), RATE)).toBeCloseTo(880, 1);
  });

  it.each([
    [
      "just before the note-off",
      [on(0), on(95), off(100), on(195), off(200), off(300)],
      "on 0, on 95, on 195, off 300, let-go 300",
    ],
    [
      "with one note-off for both",
      [on(0), on(0), off(100), on(200), off(300)],
      "on 0, on 0, off 100, on 200, off 300, let-go 300",
    ],
    ["before a stray note-off on its tick", [on(0), off(0), off(100)], "on 0, off 100, let-go 100"],
    ["with no length", [on(0), off(0), on(100), off(100)], "on 0, off 0, on 100, off 100, let-go 100"],
    [
      "after all notes off",
      [on(0), [50, 0xb0, 123, 0], on(100), off(200), off(900)],
      "on 0, notes-off 50, on 100, off 200, let-go 200",
    ],
  ])("pairs a note that is struck %s", (_, track, played) => expect(outline(track)).toBe(played));

  it.each([
    ["an empty tempo", [0xff, 0x51, 0]],
    ["an empty port", [0xff, 0x21, 0]],
    ["a long key signature", [0xff, 0x59, 3, 0, 0, 0]],
    ["200 kB of text", [0xff, 1, 0x8c, 0x9a, 0x40, ...Array(200_000).fill(65)]],
    ["a system exclusive message", [0xf0, 3, 0x7e, 0, 0xf7]],
    ["a song position", [0xf2, 1, 2]],
    ["a clock", [0xf8]],
  ])("plays on past %s, with its running status", (_, event) => {
    expect(outline([on(0), [0].concat(event), [100, 69, 0]])).toBe("on 0, off 100, let-go 100");
  });

  it("takes the tempo from an event that is longer than usual", () => {
    const longer = [0, 0xff, 0x51, 4, ...tempo(1).slice(3), 0];
    expect(outline([longer, on(0), off(100)])).toContain("off 200");
  });

  it("plays though its last byte is missing", () => {
    expect(outlineOf(readMidiFile(midiFile([[on(0), off(100)]]).slice(0, -1)))).toContain("off 100");
  });

  it("keeps apart the pedals and bend ranges of ports that it names", () => {
    const device = (letter) => [0, 0xff, 9, 1, letter];
    const range = [101, 100, 6].map((controller) => [0, 0xb0, controller, controller === 6 ? 12 : 0]);
    const bend = [0, 0xe0, 127, 127];
    const file = midiFile([
      [device(65), ...range, bend, [0, 0xb0, 64, 127], [900, 0xb0, 64, 0]],
      [device(66), bend, on(0), off(400)],
    ]);
    const sound = soundOf(file);
    expect(pitchOf(during(sound, 0.1, 0.4), RATE)).toBeCloseTo(493.88, 1);
    expect(peak(during(sound, 0.5, 0.9))).toBeLessThan(0.001);
  });

  it("starts in its middle with the bend, the pedal and the keys as they then stand", () => {
    const track = [
      on(0),
      off(50),
      on(100),
      [120, 0xe0, 0, 0],
      [150, 0xb0, 64, 127],
      off(400),
      [500, 0xb0, 64, 0],
    ];
    expect(outlineOf(eventsFrom(readMidiFile(midiFile([track])), 0.3))).toBe(
      "bend 0, pedal 0, on 0, off 100, pedal 200, let-go 200",
    );
  });
});

describe("the pitch wheel at its top", () => {
  const registered = (number) => [
    [101, 0],
    [100, number],
  ];
  it.each([
    ["follows the range in semitones and cents", [...registered(0), [6, 7], [38, 50]], 7.5],
    ["follows a range of eight octaves", [...registered(0), [6, 96]], 96],
    ["keeps its range through a reset", [...registered(0), [6, 12], [121, 0], [6, 1]], 12],
    ["ignores data for no parameter", [[6, 12], ...registered(0), [101, 127], [100, 127], [6, 12]], 2],
    ["ignores data for an unregistered parameter", [...registered(0), [99, 0], [98, 0], [6, 12]], 2],
    ["adds the fine and the coarse tuning", [...registered(1), [6, 96], ...registered(2), [6, 52]], -9.5],
  ])("%s", (_, controls, semitones) => {
    const decoder = new MidiDecoder();
    for (const control of controls) decoder.eventsOf([0xb3, ...control]);
    expect(decoder.eventsOf([0xe3, 127, 127])).toMatchObject([{ semitones }]);
    expect(decoder.eventsOf([0xe4, 127, 127])).toMatchObject([{ semitones: 2 }]);
  });

  it("moves the pitch when the range changes", () => {
    const decoder = new MidiDecoder();
    const messages = [
      [0xe0, 127, 127],
      [0xb0, 101, 0],
      [0xb0, 100, 0],
      [0xb0, 6, 5],
    ];
    expect(messages.flatMap((bytes) => decoder.eventsOf(bytes))).toMatchObject([
      { semitones: 2 },
      { semitones: 5 },
    ]);
  });
});

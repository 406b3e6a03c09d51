import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Refusal } from "../../../src/envelope/envelope.ts";
import { readMidiFile } from "../../../src/synth/midi/file.ts";
import { MidiDecoder } from "../../../src/synth/midi/decoder.ts";
import { Synth } from "../../../src/synth/synth.ts";
import { seeded } from "../../support/arbitraries.ts";
import { midiChunk, midiFile, tempo } from "../../support/midi-file.ts";

const midiEvents = (bytes, source) => new MidiDecoder(source).eventsOf(bytes);

describe("a MIDI message", () => {
  it.each([
    [[0x93, 60, 100], { type: "note-on", note: 60, velocity: 100 }],
    [[0x93, 60, 0], { type: "note-off", note: 60 }],
    [[0x83, 60, 64], { type: "note-off", note: 60 }],
    [[0xb3, 64, 64], { type: "pedal", down: true }],
    [[0xb3, 64, 63], { type: "pedal", down: false }],
    [[0xe3, 0, 0], { type: "bend", semitones: -2 }],
    [[0xe3, 0, 64], { type: "bend", semitones: 0 }],
    [[0xe3, 127, 127], { type: "bend", semitones: 2 }],
    [[0xb3, 120, 0], { type: "sound-off" }],
    [[0xb3, 123, 0], { type: "notes-off" }],
    [[0xb3, 126, 0], { type: "notes-off" }],
  ])("%j is %j", (bytes, event) => {
    expect(midiEvents(bytes, 7)).toEqual([{ ...event, source: 7, channel: 3 }]);
  });

  it("that resets the controllers lifts the pedal and centres the bend", () => {
    expect(midiEvents([0xb0, 121, 0])).toMatchObject([{ down: false }, { semitones: 0 }]);
  });

  it.each([
    [[]],
    [[0xf8]],
    [[0x90, 60]],
    [[0x90, 200, 1]],
    [[0xb0, 1, 5]],
    [[0xf0, 1, 2, 0xf7]],
    [[60, 60, 60]],
  ])("%j is ignored", (bytes) => expect(midiEvents(bytes)).toEqual([]));
});

describe("a MIDI file", () => {
  const outline = (bytes) =>
    readMidiFile(bytes).map(({ type, time }) => `${type} ${Number(time.toFixed(9))}`);
  const NOTE = [
    [0, 0x90, 60, 100],
    [500, 0x80, 60, 0],
  ];

  it("of type 0 keeps its order, channels, pedal and bend, with running status", () => {
    const track = [
      [0, 0xb2, 64, 127],
      [0, 0x92, 60, 90],
      [250, 60, 0],
      [250, 60, 80],
      [300, 0xe2, 0, 32],
      [400, 0x82, 60, 0],
    ];
    const address = { source: 5, channel: 2 };
    expect(readMidiFile(midiFile([track]), 5)).toEqual([
      { type: "pedal", down: true, time: 0, ...address },
      { type: "note-on", note: 60, velocity: 90, time: 0, ...address },
      { type: "note-off", note: 60, time: 0.25, ...address },
      { type: "note-on", note: 60, velocity: 80, time: 0.25, ...address },
      { type: "bend", semitones: -1, time: 0.3, ...address },
      { type: "note-off", note: 60, time: 0.4, ...address },
      { type: "let-go", source: 5, time: 0.4 },
    ]);
  });

  it("of type 1 takes tempo changes from any track, also in mid-note", () => {
    const tempos = [
      [0, ...tempo(1)],
      [250, ...tempo(0.2)],
    ];
    expect(outline(midiFile([NOTE, tempos]))).toEqual(["note-on 0", "note-off 0.6", "let-go 0.6"]);
  });

  it("that counts film frames ignores the tempo", () => {
    const file = midiFile([[[0, ...tempo(2)], ...NOTE]], { division: 0xe728 });
    expect(outline(file)).toContain("note-off 0.5");
  });

  it("holds a note with no note-off to the end of its tracks", () => {
    expect(outline(midiFile([[NOTE[0], [900, 0xff, 1, 0]]]))).toEqual(["note-on 0", "let-go 0.9"]);
  });

  it("may have chunks of other kinds, and bytes after its last track", () => {
    const file = [...midiFile([NOTE])];
    file.splice(14, 0, ...midiChunk("XFIH", [1, 2, 3]));
    expect(outline(Uint8Array.from([...file, 0, 0]))).toContain("note-off 0.5");
  });

  it.each([
    [Buffer.from("RIFF....WAVE"), /not a MIDI file/],
    [new Uint8Array(), /not a MIDI file/],
    [midiFile([NOTE]).subarray(0, 25), /cut short/],
    [midiFile([NOTE], { type: 2 }), /type 2/],
    [midiFile([NOTE], { division: 0 }), /time division/],
    [midiFile([[[0, 60, 100]]]), /damaged/],
    [midiFile([[]]), /no notes/],
  ])("is refused with the cause (%#)", (bytes, cause) => expect(() => readMidiFile(bytes)).toThrow(cause));

  it("is either refused or playable, however it is damaged", () => {
    const synth = new Synth(8000);
    const sound = midiFile([[[0, ...tempo(1)]], [...NOTE, [600, 0xe0, 1, 2], [700, 0xb0, 64, 0]]]);
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.nat(sound.length - 1), fc.nat(255)), { maxLength: 3 }), (damage) => {
        const bytes = sound.slice();
        for (const [at, byte] of damage) bytes[at] = byte;
        let events;
        try {
          events = readMidiFile(bytes);
        } catch (error) {
          return void expect(error).toBeInstanceOf(Refusal);
        }
        const frames = synth.schedule(events.map((event) => ({ ...event, frame: event.time * 8000 })));
        expect(frames.every(Number.isFinite)).toBe(true);
      }),
      seeded(2000),
    );
  });
});

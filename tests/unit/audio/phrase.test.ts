import { describe, expect, it } from "vitest";
import { PhraseRecorder } from "../../../src/audio/phrase.ts";

const on = (time, note, source = 1) => ({ type: "note-on", time, note, source });
const off = (time, note, source = 1) => ({ type: "note-off", time, note, source });
const pedal = (time, down) => ({ type: "pedal", time, down, source: 1 });
const bend = (time, semitones) => ({ type: "bend", time, semitones, source: 1 });

function recorded(...events) {
  const recorder = new PhraseRecorder();
  events.forEach((event) => recorder.add(event));
  return recorder;
}

describe("the last phrase", () => {
  it("is empty until a note is played", () => {
    expect(recorded(pedal(1, true)).lastPhrase(9)).toEqual([]);
  });

  it("begins with the first note after two seconds of rest", () => {
    const recorder = recorded(on(1, 50), off(2, 50), on(4, 60), off(5, 60), on(6, 62), off(7, 62));
    expect(recorder.lastPhrase(99)).toEqual([on(0, 60), off(1, 60), on(2, 62), off(3, 62)]);
  });

  it("goes on while a key or the pedal is down", () => {
    const events = [on(0, 60), pedal(5, true), off(6, 60), on(12, 62), off(13, 62), pedal(14, false)];
    expect(recorded(...events).lastPhrase(99)).toEqual(events);
  });

  it("starts with the pedal and bend as they stood, and leaves out what came long after", () => {
    const recorder = recorded(
      bend(1, 1),
      bend(2, 2),
      pedal(3, true),
      on(9, 60),
      off(10, 60),
      pedal(11, false),
      bend(50, 0),
    );
    expect(recorder.lastPhrase(99)).toEqual([
      bend(0, 2),
      pedal(0, true),
      on(0, 60),
      off(1, 60),
      pedal(2, false),
    ]);
  });

  it("ends now if a key is still down", () => {
    expect(recorded(on(3, 60)).lastPhrase(5)).toEqual([on(0, 60), { type: "let-go", time: 2 }]);
  });

  it("leaves out events that were cancelled before their time", () => {
    const recorder = recorded(on(0, 60), off(9, 60));
    recorder.cancel(1);
    recorder.add({ type: "sound-off", time: 1 });
    expect(recorder.lastPhrase(99)).toEqual([on(0, 60), { type: "sound-off", time: 1 }]);
  });
});

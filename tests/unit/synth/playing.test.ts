import { describe, expect, it } from "vitest";
import { Synth } from "../../../src/synth/synth.ts";
import {
  largestError,
  largestStep,
  levelAt,
  noteHertz,
  peak,
  pitchOf,
  sineStep,
} from "../../support/samples.ts";
import {
  during,
  edit,
  flat,
  frames,
  GAIN,
  lane,
  off,
  on,
  ORGAN,
  patchOf,
  play,
  RATE,
} from "../../support/play.ts";

const organ = patchOf(ORGAN);
const pedal = (time, down, more) => ({ type: "pedal", down, time, ...more });
const notesAfter = (script, patch = organ) => play(patch, script, 0.5).synth.status().notes;
/** A low note, beside which any click stands out. */
const LOW = 33;
const SMOOTH = sineStep(GAIN, noteHertz(LOW), RATE) + GAIN / frames(0.005);

describe("a note", () => {
  it("starts and is released on its own frame, anywhere in a block", () => {
    const patch = patchOf("(0,1)|(0,0)");
    const { left } = play(patch, [on(77 / RATE), off(301 / RATE)], 0.01);
    expect([left.findIndex((sample) => sample !== 0), left.findLastIndex((sample) => sample !== 0)]).toEqual([
      78, 300,
    ]);
  });

  it("is as loud as the square of its velocity", () => {
    expect(peak(play(organ, [on(0, 69, { velocity: 64 })], 0.2).left)).toBeCloseTo(GAIN * (64 / 127) ** 2, 5);
  });

  it("runs to its end whenever the key comes up, if it has no sticky point", () => {
    const patch = patchOf("(0,0)(0.1,1)(0.3,0)");
    const [early, late] = [0.01, 0.35].map((time) => play(patch, [on(0), off(time)], 0.4).left);
    expect(largestError(early, late)).toBeLessThan(1e-7);
  });

  it("fades out over 5 ms if its envelope ends above zero", () => {
    const { left, synth } = play(patchOf(flat(1, "amplitude")), [on(0, LOW), off(0.098, LOW)], 0.21);
    expect(peak(during(left, 0.203, 0.204))).toBeGreaterThan(0.9 * GAIN);
    expect(peak(during(left, 0.209, 0.21))).toBe(0);
    expect(largestStep(left)).toBeLessThan(SMOOTH);
    expect(synth.voiceCount).toBe(0);
  });

  it("loops without a click", () => {
    const { left } = play(
      patchOf("(0,0)(0.02,0.1,linear)@(0.05,0.5,linear)(0.08,1,linear)|(0.2,0)"),
      [on(0, LOW)],
      1,
    );
    expect(largestStep(left)).toBeLessThan(SMOOTH);
  });

  it("that is struck again releases the one before", () => {
    expect(notesAfter([on(0), on(0.1)])).toEqual([69]);
    expect(notesAfter([on(0), on(0.1), off(0.2)])).toEqual([]);
  });

  it("has a playhead in every lane, which waits at the sticky point", () => {
    const lanes = ["(10,0)(20,1,linear)|(30,0,linear)", lane("(0,0)(2,4,linear)", "none")];
    const patch = patchOf(lanes);
    patch.lanes[0] = { ...patch.lanes[0], timing: { length: 0.8, attack: null, release: null } };
    const { synth } = play(patch, [on(0, 60), on(0, 62), on(0.3, 64), off(0.4, 62)], 0.5);
    const close = (values) => values.map((value) => expect.closeTo(value, 9));
    expect(synth.status()).toEqual({
      hasQueuedEvents: false,
      frame: frames(0.5),
      notes: [60, 62, 64],
      lanes: [
        { id: 1, x: close([20, 22.5, 15]), value: close([1, 0.75, 0.5]) },
        { id: 2, x: close([0.5, 0.5, 0.2]), value: close([1, 1, 0.4]) },
      ],
    });
  });
});

describe("the controllers", () => {
  it("hold notes with the pedal, and spare held keys when it is lifted", () => {
    const script = [pedal(0, true), on(0, 60), on(0, 64), off(0.1, 60)];
    expect(notesAfter(script)).toEqual([60, 64]);
    expect(notesAfter([...script, pedal(0.2, false)])).toEqual([64]);
  });

  it("do not catch a note that was released before the pedal went down", () => {
    expect(notesAfter([on(0), off(0.1), pedal(0.11, true)])).toEqual([]);
  });

  it("belong to one channel of one source", () => {
    const others = [on(0, 60, { channel: 1 }), on(0, 62, { source: 1 })];
    expect(notesAfter([...others, off(0.1, 60), off(0.1, 62)])).toEqual([60, 62]);
    expect(notesAfter([pedal(0, true), ...others, { type: "notes-off", time: 0.1 }])).toEqual([]);
  });

  it("bend sounding and later notes, with no jump", () => {
    const bend = { type: "bend", semitones: 2, time: 0.1 };
    for (const start of [0, 0.15]) {
      const { left } = play(organ, [on(start), bend], 0.5);
      expect(pitchOf(during(left, 0.2, 0.5), RATE)).toBeCloseTo(noteHertz(71), 2);
      expect(largestStep(left)).toBeLessThan(1.01 * sineStep(GAIN, noteHertz(71), RATE));
    }
  });

  it("leave the pedal's notes at all notes off", () => {
    expect(notesAfter([pedal(0, true), on(0), { type: "notes-off", time: 0.1 }])).toEqual([69]);
  });

  it("release one source's notes, pedal and bend when it is let go", () => {
    const port = { source: 3, channel: 5 };
    const script = [
      pedal(0, true, port),
      { type: "bend", semitones: 1, time: 0, ...port },
      on(0, 60, port),
      on(0, 72),
      { type: "let-go", source: 3, time: 0.1 },
      on(0.25, 69, port),
    ];
    expect(notesAfter(script)).toEqual([72, 69]);
    expect(levelAt(during(play(organ, script, 1).left, 0.3, 1), 440, RATE)).toBeCloseTo(GAIN, 4);
  });

  it("stop all sound within 5 ms, without a click", () => {
    const { left, synth } = play(
      organ,
      [pedal(0, true), on(0, LOW), { type: "sound-off", time: 0.104 }],
      0.11,
    );
    expect(peak(during(left, 0.109, 0.11))).toBe(0);
    expect(largestStep(left)).toBeLessThan(SMOOTH);
    expect(synth.voiceCount).toBe(0);
  });
});

describe("the voices", () => {
  const inaudible = (count, time) =>
    Array.from({ length: count }, (_, note) => on(time, note, { velocity: 0.01, channel: 1 }));

  it("number 128, and the next note steals the oldest without a click", () => {
    const { left, synth } = play(
      organ,
      [on(0, LOW), ...inaudible(127, 0.01), on(0.104, 1, { velocity: 0.01 })],
      0.12,
    );
    expect(peak(during(left, 0.1, 0.104))).toBeGreaterThan(0.9 * GAIN);
    expect(peak(during(left, 0.109, 0.12))).toBeLessThan(1e-6);
    expect(largestStep(left)).toBeLessThan(SMOOTH);
    expect(synth.voiceCount).toBe(128);
  });

  it("give up a released note before a held one", () => {
    const script = [on(0, LOW), ...inaudible(127, 0), off(0.45, 50, { channel: 1 }), on(0.46, 127)];
    const notes = notesAfter(script);
    expect([notes[0], notes.includes(50), notes.at(-1)]).toEqual([LOW, false, 127]);
  });

  it("play the last 128 of a thousand notes on one frame", () => {
    const notes = notesAfter(Array.from({ length: 1000 }, (_, i) => on(0, i / 10)));
    expect([notes.length, notes[0], notes.at(-1)]).toEqual([128, 87.2, 99.9]);
  });
});

describe("mono mode", () => {
  const mono = (text) => patchOf(text, { mono: true });

  it("retriggers the one voice from its current value", () => {
    const { synth } = play(mono("(0,0)(1,1,linear)|(2,0)"), [on(0, 60), on(0.4, 64)], 0.9);
    expect(synth.status()).toMatchObject({
      notes: [64],
      lanes: [{ x: [0.5], value: [expect.closeTo(0.7, 9)] }],
    });
  });

  it.each([ORGAN, "(0,0)(0.01,1,linear)(0.05,0.3)|(1,0)", "(0,0.2)|(0.5,1)(1,0)"])(
    "retriggers %s without a click",
    (text) => {
      const script = [
        on(0, LOW),
        on(0.104, LOW - 2, { velocity: 30 }),
        on(0.2, LOW),
        { type: "notes-off", time: 0.3 },
        on(0.35, LOW),
      ];
      expect(largestStep(play(mono(text), script, 0.5).left)).toBeLessThan(SMOOTH);
    },
  );

  it("places a new lane by the time since the retrigger", () => {
    const { synth } = play(
      mono(ORGAN),
      [on(0), on(0.3), edit(0.4, mono([ORGAN, lane("(0,0)(1,1)", "none")]))],
      0.5,
    );
    expect(synth.status().lanes[1].x).toEqual([expect.closeTo(0.2, 9)]);
  });

  it("goes back to a key that is still down, and ends with the last", () => {
    const script = [on(0, 60), on(0.1, 64), on(0.15, 67), off(0.2, 64), off(0.25, 67)];
    expect(pitchOf(during(play(mono(ORGAN), script, 0.5).left, 0.3, 0.5), RATE)).toBeCloseTo(
      noteHertz(60),
      2,
    );
    expect(notesAfter([...script, off(0.3, 60)], mono(ORGAN))).toEqual([]);
  });
});

describe("the queue", () => {
  it("plays a late event at once, and says on which frame", () => {
    const synth = new Synth(RATE);
    synth.render(new Float32Array(256));
    expect(synth.schedule([on(), { ...on(), frame: 5 }, { ...on(), frame: 1000 }])).toEqual([256, 256, 1000]);
  });

  it("keeps the order of events on one frame, across calls", () => {
    const synth = new Synth(RATE);
    synth.schedule([
      { ...on(0, 70), frame: 900 },
      { ...on(0, 60), frame: 10 },
    ]);
    synth.schedule([
      { ...off(0, 60), frame: 10 },
      { ...on(0, 65), frame: 0 },
    ]);
    synth.render(new Float32Array(4800));
    expect(synth.status().notes).toEqual([65, 70]);
  });

  it("cancels the future events of one source, or of all", () => {
    const notesLeft = (source) => {
      const synth = new Synth(RATE);
      synth.schedule([1, 2].map((source) => ({ ...on(0, 60 + source), source, frame: 100 })));
      synth.cancel(source);
      synth.render(new Float32Array(256));
      return synth.status().notes;
    };
    expect([notesLeft(1), notesLeft()]).toEqual([[62], []]);
  });

  it.each([{ note: NaN }, { note: 128 }, { velocity: -1 }, { frame: NaN }, { channel: 16 }])(
    "refuses an event with %j",
    (fault) => {
      expect(() => new Synth(RATE).schedule([{ ...on(), ...fault }])).toThrow(/must be from/);
    },
  );

  it("gives a phrase the same samples whenever it is played, and after whatever", () => {
    const patch = patchOf(ORGAN, { wave: "noise" });
    const phrase = (start) => [on(start, 60), on(start + 0.01, 64), off(start + 0.1, 60)];
    const uproar = [
      ...Array.from({ length: 40 }, (_, note) => on(0, note)),
      { type: "sound-off", time: 0.2 },
    ];
    const later = play(patch, [...uproar, ...phrase(0.25)], 0.55).left;
    expect(largestError(during(later, 0.25, 0.55), play(patch, phrase(0), 0.3).left)).toBe(0);
  });
});

describe("the status", () => {
  it("does not pass for silence between a note's arrival and its first block", () => {
    const synth = new Synth(RATE);
    synth.schedule([{ type: "note-on", note: 69 }]);
    expect(synth.status()).toMatchObject({ notes: [], hasQueuedEvents: true });
    synth.render(new Float32Array(128));
    expect(synth.status()).toMatchObject({ notes: [69], hasQueuedEvents: false });
  });
});

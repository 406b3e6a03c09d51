import { describe, expect } from "vitest";
import { at, bend, controller, midiPort, off, on, pedal } from "../../support/midi.ts";
import { largestStep, levelAt, noteHertz, peak, pitchOf } from "../../support/samples.ts";
import { FULL, it, RINGING, smoothStep } from "./instrument.ts";

const showKeyboard = ({ page }) => page.getByRole("tab", { name: "Keyboard" }).click();

describe("MIDI input", () => {
  it("plays every port and channel, with velocity, and ends on either kind of note-off", async ({ midi }) => {
    await midi.keys.send(on(69, 64));
    expect(peak(await midi.sound.next())).toBeCloseTo(FULL * (64 / 127) ** 2, 3);
    await midi.pads.send(on(60, 127, 9));
    expect(await midi.notes(60, 69)).toEqual([60, 69]);
    await midi.keys.send(on(69, 0));
    expect(await midi.notes(60, 69)).toEqual([60]);
    await midi.pads.send(off(60, 9));
    expect(peak(await midi.sound.next(0.1, { settle: 0.2 }))).toBe(0);
  });

  it("counts as having heard it, for the newcomer's hint", async ({ midi }) => {
    const hint = () => midi.page.locator(".lanes .hint").innerText();
    expect(await hint()).toContain("Hold Space");
    await midi.keys.send(on(69));
    await expect.poll(hint).toBe("Drag a point to shape it");
  });

  it("holds notes on the pedal from 64 up, and spares held keys when it lifts", async ({ midi }) => {
    await midi.keys.send(on(60), pedal(64), on(67), off(60));
    expect(await midi.notes(60, 67)).toEqual([60, 67]);
    await midi.keys.send(pedal(63));
    expect(await midi.notes(60, 67)).toEqual([67]);
  });

  it("bends two semitones each way, or by the range that the keyboard sets", async ({ midi }) => {
    await midi.keys.send(on(69));
    for (const [value, note] of [
      [16_383, 71],
      [0, 67],
      [8192, 69],
    ]) {
      await midi.keys.send(bend(value));
      expect(pitchOf(await midi.sound.next(), midi.rate)).toBeCloseTo(noteHertz(note), 1);
    }
    await midi.keys.send([0xb0, 101, 0], [0xb0, 100, 0], [0xb0, 6, 12], bend(0));
    expect(pitchOf(await midi.sound.next(), midi.rate)).toBeCloseTo(220, 1);
  });

  it("releases on all notes off, and falls silent without a click on all sound off", async ({ midi }) => {
    await midi.shape("[(0,0)(0.01,1)|(0.02,0.5)(25,0.5)(26,0)]");
    await midi.keys.send(on(69), at(100, controller(123)));
    const start = await midi.sound.onset();
    expect(peak(await midi.sound.next(0.1, { settle: 0.2 }))).toBeCloseTo(0.5 * FULL, 3);
    await midi.keys.send(controller(120));
    expect(largestStep(await midi.sound.take(start))).toBeLessThan(smoothStep(midi.rate));
  });

  it("listens to the chosen port and channel alone, and strands no note on a change", async ({ midi }) => {
    await showKeyboard(midi);
    await midi.keys.send(on(60));
    await midi.select("MIDI port", "Pads");
    await midi.keys.send(on(64));
    await midi.pads.send(on(67));
    expect(await midi.notes(60, 64, 67)).toEqual([67]);
    await midi.select("channel", "10");
    await midi.pads.send(on(72), on(76, 127, 9));
    expect(await midi.notes(67, 72, 76)).toEqual([76]);
  });

  it("hears a port that is plugged in, and releases its notes alone when it is pulled out", async ({
    midi,
  }) => {
    const late = midiPort(midi.page, "Late");
    await late.plug();
    await late.send(pedal(127), on(60), on(64), off(64));
    await midi.keys.send(on(67));
    expect(await midi.notes(60, 64, 67)).toEqual([60, 64, 67]);
    await late.unplug();
    expect(await midi.notes(60, 64, 67)).toEqual([67]);
    await late.plug();
    await late.send(on(72));
    expect(await midi.notes(67, 72)).toEqual([67, 72]);
    await midi.button("Connect MIDI").click();
    expect(await midi.notes(67, 72)).toEqual([]);
  });

  it.for([
    ["late", -400],
    ["early", 200],
  ])("keeps the spacing of events that arrive %s", async ([, shift], { midi }) => {
    // The first message sets the delay, and silence after it shows where each note begins.
    await midi.keys.send(
      at(shift, bend(8192)),
      ...[100, 233].flatMap((time) => [at(shift + time, on(69)), at(shift + time + 20, off(69))]),
    );
    const first = await midi.sound.onset();
    const second = await midi.sound.onset(first + Math.round(0.1 * midi.rate));
    expect(Math.abs(second - first - 0.133 * midi.rate)).toBeLessThanOrEqual(1);
  });

  it("flashes for a message, but not for the clock or for rubbish", async ({ midi }) => {
    const lightAfter = (messages) =>
      midi.page.evaluate((sent) => {
        window.midi.send(
          "Keys",
          sent.map((bytes) => ({ bytes })),
        );
        return document.querySelector(".midi-light").classList.contains("active");
      }, messages);
    expect(await lightAfter([[0xf8], [0xfe], [], [0xf0, 1, 0xf7]])).toBe(false);
    expect(await lightAfter([controller(1, 5), [0x90, 60], [0x90, 200, 1]])).toBe(true);
    expect(peak(await midi.sound.next())).toBe(0);
  });

  it.for([
    ["absent", () => (navigator.requestMIDIAccess = undefined), /no Web MIDI/],
    [
      "refused",
      () => (navigator.requestMIDIAccess = () => Promise.reject(new DOMException("No", "NotAllowedError"))),
      /refused/,
    ],
  ])("says when MIDI is %s, and points to the other keyboards", async ([, spoil, cause], { editor }) => {
    await editor.page.evaluate(spoil);
    await editor.button("Connect MIDI").click();
    await expect.poll(editor.notices).toMatch(cause);
    await editor.button("Show Keyboard").click();
    await expect.poll(() => editor.button("C4").isVisible()).toBe(true);
  });
});

describe("voices", () => {
  it("retrigger without a click", async ({ midi }) => {
    await midi.keys.send(...[0, 103, 207, 311].map((time) => at(time, on(69))), at(400, off(69)));
    expect(largestStep(await midi.sound.take())).toBeLessThan(smoothStep(midi.rate, { voices: 2 }));
  });

  it("number 128, and the oldest is stolen without a click", async ({ midi }) => {
    await midi.shape(RINGING);
    // Faint, so that the step of the stolen note stands out.
    const faint = Array.from({ length: 127 }, (_, n) => on(30 + (n % 16), 1, 1 + (n >> 4)));
    await midi.keys.send(on(69), ...faint);
    const start = await midi.sound.onset();
    expect(await midi.notes(69)).toEqual([69]);
    const playheads = async () =>
      (await midi.page.locator(".playheads .lines").getAttribute("d")).split("M").length - 1;
    await expect.poll(playheads).toBe(128);
    await midi.keys.send(on(30, 1, 15));
    expect(await midi.notes(69)).toEqual([]);
    expect(largestStep(await midi.sound.between(start, await midi.sound.now()))).toBeLessThan(
      smoothStep(midi.rate),
    );
  });

  it("in mono are one, which retriggers from its current value", async ({ midi }) => {
    await midi.shape("[(0,0)(0.2,1)(0.3,0.5)|(0.4,0)]");
    await midi.field("mono").check();
    await midi.keys.send(on(69), at(600, on(76)));
    const start = await midi.sound.onset();
    const samples = await midi.sound.between(start, start + Math.round(1.3 * midi.rate));
    const around = (from, to) => samples.subarray(from * midi.rate, to * midi.rate);
    for (let time = 0.4; time < 1; time += 0.005)
      expect(peak(around(time, time + 0.005))).toBeGreaterThan(0.49 * FULL);
    expect(peak(around(0.6, 1))).toBeGreaterThan(0.95 * FULL);
    expect(levelAt(around(1, 1.3), 440, midi.rate)).toBeLessThan(0.001);
    expect(largestStep(samples)).toBeLessThan(smoothStep(midi.rate, { hertz: noteHertz(76) }));
  });

  it("go round a loop without a click", async ({ midi }) => {
    await midi.shape("[(0,0)(0.02,1)(0.07,0.8)(0.12,0.2)|(0.2,0)]");
    await midi.type("point", 1);
    await midi.button("loop point").click();
    await midi.keys.send(on(69));
    const samples = await midi.sound.next(0.4, { settle: 0.3 });
    expect(peak(samples)).toBeGreaterThan(0.75 * FULL);
    expect(largestStep(samples)).toBeLessThan(smoothStep(midi.rate));
  });

  it("stay within full scale in a loud cluster", async ({ midi }) => {
    await midi.keys.send(...Array.from({ length: 24 }, (_, n) => on(48 + n)));
    const loudest = peak(await midi.sound.next(0.5));
    expect(loudest).toBeGreaterThan(0.9);
    expect(loudest).toBeLessThanOrEqual(1);
  });
});

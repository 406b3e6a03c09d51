import { describe, expect } from "vitest";
import { dragPoint, pointsOf } from "../../support/graph.ts";
import { largestError, largestStep, peak, pitchOf } from "../../support/samples.ts";
import { CHANNELS } from "../../support/sound.ts";
import { FULL, it, RINGING, smoothStep } from "./instrument.ts";

describe("the start of sound", () => {
  it("plays the very first key, however short and however late the engine loads", async ({ visit }) => {
    let allowEngine;
    const allowed = new Promise((resolve) => (allowEngine = resolve));
    const before = (page) => page.route("**/engine-*.js", (route) => allowed.then(() => route.continue()));
    const editor = await visit({ before });
    await editor.keyboard.press("Space");
    allowEngine();
    expect(peak(await editor.sound.take())).toBeGreaterThan(0.5 * FULL);
  });

  it("plays a key that comes during the start, when the gesture that began it did not count", async ({
    visit,
  }) => {
    function waitForSpace() {
      const { resume } = AudioContext.prototype;
      window.AudioContext = class extends AudioContext {
        constructor(options) {
          super(options);
          void this.suspend();
        }
        resume = () => (window.isAllowed ? resume.call(this) : new Promise(() => {}));
      };
      addEventListener("keydown", ({ code }) => (window.isAllowed ||= code === "Space"), { capture: true });
    }
    const editor = await visit({ before: (page) => page.addInitScript(waitForSpace) });
    const held = new Promise((resolve) => editor.page.route("**/*.worklet*", resolve, { times: 1 }));
    await editor.keyboard.press("Shift");
    const route = await held;
    await editor.keyboard.down("Space");
    await route.continue();
    expect(await editor.notes(69)).toEqual([69]);
  });

  it("plays the very first tap on a touch screen", async ({ visit }) => {
    const editor = await visit({ hasTouch: true });
    await editor.button("Play").tap();
    expect(peak(await editor.sound.take())).toBeGreaterThan(0.5 * FULL);
  });

  it("says why there is none, and still edits and exports", async ({ visit }) => {
    const editor = await visit({
      before: (page) => page.addInitScript(() => delete window.AudioWorkletNode),
    });
    await editor.keyboard.press("Space");
    await expect.poll(editor.notices).toMatch(/Sound cannot start: This browser has no AudioWorklet/);
    await editor.type("y", 0.25);
    expect((await pointsOf(editor))[0]).toEqual([0, 0.25]);
    expect(peak((await editor.exportWav()).channels[0])).toBeGreaterThan(0.9 * FULL);
  });

  it("says so, and throws nothing, when the worklet's file cannot be loaded", async ({ visit }) => {
    const before = (page) => page.route("**/*.worklet*", (route) => route.abort());
    const editor = await visit({ before });
    await editor.keyboard.press("Space");
    await expect.poll(editor.notices).toMatch(/Sound cannot start: The synthesiser could not be loaded/);
  });

  it("says so, and throws nothing, when the worklet's file does not parse", async ({ visit }) => {
    const damaged = { contentType: "text/javascript", body: "class {" };
    const editor = await visit({
      before: (page) => page.route("**/*.worklet*", (route) => route.fulfill(damaged)),
    });
    await editor.keyboard.press("Space");
    await expect.poll(editor.notices).toMatch(/Sound cannot start: The synthesiser's file is damaged/);
  });

  it("tries again with the next note after a failure", async ({ visit }) => {
    function failOnce() {
      const { createGain } = BaseAudioContext.prototype;
      BaseAudioContext.prototype.createGain = () => {
        BaseAudioContext.prototype.createGain = createGain;
        throw new Error("The device is busy");
      };
    }
    const editor = await visit({ before: (page) => page.addInitScript(failOnce) });
    await editor.keyboard.press("Shift");
    await expect.poll(editor.notices).toMatch(/Sound cannot start: The device is busy/);
    await editor.keyboard.down("Space");
    expect(await editor.notes(69)).toEqual([69]);
    expect(await editor.notices()).toBe("");
  });

  it("resumes a context that the system has suspended", async ({ organ }) => {
    await organ.page.evaluate(() => window.tap.context.suspend());
    await organ.keyboard.down("Space");
    expect(await organ.notes(69)).toEqual([69]);
  });
});

describe("Play", () => {
  it("holds a note while the button is down, wherever the pointer goes", async ({ organ }) => {
    await organ.button("Play").hover();
    await organ.page.mouse.down();
    await organ.page.mouse.move(600, 500);
    expect(peak(await organ.sound.next())).toBeCloseTo(FULL, 3);
    expect(Number(await organ.page.getByRole("meter").getAttribute("aria-valuenow"))).toBe(-12);
    await organ.page.mouse.up();
    expect(await organ.notes(69)).toEqual([]);
  });

  it("plays a one-shot of the set note and duration", async ({ organ }) => {
    await organ.select("mode", "one-shot");
    await organ.type("duration", 1);
    await organ.type("note", 57);
    await organ.keyboard.press("Space");
    const note = await organ.sound.take();
    expect(pitchOf(note, organ.rate)).toBeCloseTo(220, 0);
    // The duration, the release, and the 6 ms in which an envelope settles.
    expect(note.findLastIndex((sample) => Math.abs(sample) > 1e-6) / organ.rate).toBeCloseTo(1.056, 3);
  });

  it("latches until the next press", async ({ organ }) => {
    await organ.choose("Play", "Latch");
    await expect.poll(() => organ.field("mode").inputValue()).toBe("latch");
    await organ.button("Play").click();
    expect(await organ.notes(69)).toEqual([69]);
    await organ.button("Play").click();
    expect(await organ.notes(69)).toEqual([]);
  });

  it("repeats the same note at an even pace, until the next press", async ({ organ }) => {
    await organ.select("mode", "repeat");
    await organ.type("duration", 0.2);
    await organ.button("Play").click();
    const period = Math.round((0.2 + 0.05 + 0.15) * organ.rate);
    const start = await organ.sound.onset((await organ.sound.onset()) + period - 4000);
    const notes = await organ.sound.between(start, start + 3 * period);
    expect(largestError(notes.subarray(period), notes)).toBe(0);
    expect(largestStep(notes)).toBeLessThan(smoothStep(organ.rate));
    await organ.button("Play").click();
    expect(peak(await organ.sound.next(1, { settle: 0.2 }))).toBe(0);
  });

  it("replays after an edit, when asked to", async ({ organ }) => {
    await organ.type("point", 1);
    await organ.type("y", 0.75);
    expect(peak(await organ.sound.next())).toBe(0);
    await organ.choose("Play", "Replay After Each Edit");
    await organ.type("ymax", 2);
    expect(peak(await organ.sound.next())).toBe(0);
    await organ.type("y", 0.5);
    expect(peak(await organ.sound.take())).toBeCloseTo(0.5 * FULL, 3);
  });

  it("flips between the kept version and the present one in mid-note", async ({ organ }) => {
    await organ.button("Keep").click();
    await organ.type("point", 1);
    await organ.type("y", 0.5);
    await organ.graphs.focus();
    await organ.keyboard.down("Space");
    const start = await organ.sound.onset();
    for (const level of [1, 0.5, 1]) {
      await organ.keyboard.press("KeyB");
      expect(peak(await organ.sound.next())).toBeCloseTo(level * FULL, 3);
    }
    expect(await organ.page.locator(".kept-curve").count()).toBe(1);
    await organ.type("y", 0.25);
    expect(peak(await organ.sound.next())).toBeCloseTo(0.25 * FULL, 3);
    expect(largestStep(await organ.sound.between(start, await organ.sound.now()))).toBeLessThan(
      smoothStep(organ.rate),
    );
  });

  it("turns down the speakers and leaves the synth's own level", async ({ organ }) => {
    await organ.keyboard.down("Space");
    const speakers = async () =>
      peak(await organ.sound.next(0.1, { settle: 0.25, channel: CHANNELS.speakers }));
    expect(await speakers()).toBeCloseTo(FULL, 3);
    await organ.field("volume").fill("-20");
    expect(await speakers()).toBeCloseTo(0.1 * FULL, 3);
    expect(peak(await organ.sound.next())).toBeCloseTo(FULL, 3);
  });
});

describe("Space and Escape", () => {
  it("holds a note in mid-drag, and the Escape that cancels the drag leaves it sounding", async ({
    organ,
  }) => {
    await dragPoint(organ, 1, [0.01, 0.5], { release: false });
    await organ.keyboard.down("Space");
    expect(peak(await organ.sound.next())).toBeCloseTo(0.5 * FULL, 2);
    await organ.keyboard.press("Escape");
    expect(peak(await organ.sound.next())).toBeCloseTo(FULL, 3);
  });

  it("plays after a click on a button, but presses one that the keyboard reached", async ({ organ }) => {
    await organ.button("Add").click();
    await organ.keyboard.down("Space");
    expect(await organ.notes(69)).toEqual([69]);
    await organ.keyboard.up("Space");
    expect(await organ.graphs.count()).toBe(2);
    await organ.keyboard.press("Tab");
    await organ.button("Add").press("Space");
    expect(await organ.graphs.count()).toBe(3);
    expect(await organ.notes(69)).toEqual([]);
  });

  it("stops everything at once, without a click", async ({ organ }) => {
    await organ.shape(RINGING);
    await organ.select("mode", "repeat");
    await organ.keyboard.press("Space");
    await organ.keyboard.press("KeyA");
    expect(await organ.notes(60, 69)).toEqual([60, 69]);
    const before = await organ.sound.now();
    await organ.keyboard.press("Escape");
    expect(peak(await organ.sound.next())).toBe(0);
    const ending = await organ.sound.between(before, await organ.sound.now());
    expect(largestStep(ending)).toBeLessThan(smoothStep(organ.rate, { voices: 2 }));
    expect(await organ.button("Play").getAttribute("aria-pressed")).toBe("false");
  });

  it("leaves nothing sounding when another document comes to the front", async ({ organ }) => {
    await organ.select("mode", "latch");
    await organ.keyboard.press("Space");
    expect(await organ.notes(69)).toEqual([69]);
    await organ.choose("File", "New");
    await organ.shape(RINGING);
    expect(peak(await organ.sound.next())).toBe(0);
    await organ.keyboard.press("Space");
    expect(await organ.notes(69)).toEqual([69]);
  });
});

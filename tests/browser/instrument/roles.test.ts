import { describe, expect } from "vitest";
import { levelAt, peak, pitchOf, rms } from "../../support/samples.ts";
import { CHANNELS } from "../../support/sound.ts";
import { FULL, it } from "./instrument.ts";

/** Latches a note, under a second envelope that stays at 1. */
async function withSecondLane(editor, role) {
  await editor.select("mode", "latch");
  await editor.button("Play").click();
  await editor.button("Add").click();
  await editor.shape("[(0,1)(0.01,1)|(1,1)]", 1);
  await editor.select("role", role);
}

const partial = async ({ sound, rate }, number) => levelAt(await sound.next(), 440 * number, rate);
const pitch = async ({ sound, rate }) => pitchOf(await sound.next(), rate);

describe("roles", () => {
  it("drive the pitch in semitones, as a ratio and in Hz, through a range", async ({ organ }) => {
    await withSecondLane(organ, "pitch in semitones");
    expect(await pitch(organ)).toBeCloseTo(880, 1);
    await organ.select("role", "pitch as a ratio");
    await organ.type("at 1", 1.5);
    expect(await pitch(organ)).toBeCloseTo(660, 1);
    await organ.select("role", "pitch in Hz");
    await organ.type("at 1", 300);
    expect(await pitch(organ)).toBeCloseTo(300, 1);
  });

  it("drive the filter and the FM index, and offer the tone that shows them", async ({ organ }) => {
    await withSecondLane(organ, "filter cutoff");
    await organ.button("Use Saw").click();
    const open = await partial(organ, 8);
    await organ.type("at 1", 500);
    expect(await partial(organ, 8)).toBeLessThan(open / 10);
    await organ.select("role", "FM index");
    await organ.button("Use FM").click();
    expect(await partial(organ, 5)).toBeGreaterThan(0.01);
    await organ.type("at 1", 0);
    expect(await partial(organ, 5)).toBeLessThan(1e-4);
  });

  it("pan, which makes the export stereo", async ({ organ }) => {
    await withSecondLane(organ, "pan");
    expect(peak(await organ.sound.next())).toBeLessThan(0.001);
    expect(peak(await organ.sound.next(0.1, { channel: CHANNELS.right }))).toBeGreaterThan(0.9 * FULL);
    expect((await organ.exportWav()).channels.map((samples) => peak(samples) > 0.1)).toEqual([false, true]);
  });

  it("are muted and soloed from the lane's header, with a gate where no amplitude is left", async ({
    organ,
  }) => {
    await organ.type("at 1", 0.5);
    await withSecondLane(organ, "pitch in semitones");
    await organ.button("Mute").nth(1).click();
    expect(await pitch(organ)).toBeCloseTo(440, 1);
    await organ.button("Mute").nth(1).click();
    expect(peak(await organ.sound.next())).toBeCloseTo(0.5 * FULL, 3);
    await organ.button("Solo").nth(1).click();
    expect(peak(await organ.sound.next())).toBeCloseTo(FULL, 3);
    expect(await pitch(organ)).toBeCloseTo(880, 1);
  });

  it("are stretched by the length, the attack and the release", async ({ organ }) => {
    const seconds = async () => (await organ.exportWav()).channels[0].length / 48_000;
    await organ.type("length", 6);
    expect(await seconds()).toBeCloseTo(6.5, 1);
    await organ.type("attack", 0.25);
    await organ.type("release", 2);
    expect(await seconds()).toBeCloseTo(2.75, 1);
    await organ.type("length", 0);
    expect(await organ.status()).toMatch(/more than 0/);
  });

  it("are chosen for a paste, so that a CLM list in the hundreds is a two-second note", async ({ organ }) => {
    await organ.shape("'(0 0 50 400 100 0)");
    expect(await organ.notices()).toMatch(/plays in 2 s.*plays as amplitude/s);
    await organ.keyboard.press("Space");
    const note = await organ.sound.take();
    expect(note.length / organ.rate).toBeCloseTo(2, 1);
    expect(peak(note)).toBeCloseTo(FULL, 2);
  });
});

describe("the tone", () => {
  it("changes under a sounding note", async ({ organ }) => {
    await organ.keyboard.down("Space");
    for (const [wave, second, third] of [
      ["triangle", 0, 1 / 9],
      ["saw", 1 / 2, 1 / 3],
      ["square", 0, 1 / 3],
    ]) {
      await organ.select("wave", wave);
      const samples = await organ.sound.next();
      const [first, ...others] = [440, 880, 1320].map((hertz) => levelAt(samples, hertz, organ.rate));
      expect(others.map((level) => level / first)).toEqual([
        expect.closeTo(second, 2),
        expect.closeTo(third, 2),
      ]);
    }
    await organ.select("wave", "noise");
    const noise = await organ.sound.next();
    expect(levelAt(noise, 440, organ.rate)).toBeLessThan(0.2 * rms(noise));
  });
});

describe("the waveform behind the amplitude", () => {
  it("is the rendered note on the graph's own axes, and follows an edit", async ({ organ }) => {
    await organ.shape("[(0,0)(0.5,1)|(1,0)]");
    const top = () =>
      organ.page.evaluate(() => {
        const box = document.querySelector(".waveform.drawn")?.getBBox();
        return box ? 1 - box.y / document.querySelector(".plot").clientHeight : NaN;
      });
    await expect.poll(top).toBeCloseTo(1, 1);
    await organ.type("point", 1);
    await organ.type("y", 0.4);
    await expect.poll(top).toBeCloseTo(0.4, 1);
    await organ.choose("View", "Show Waveform");
    await expect.poll(top).toBeNaN();
  });
});

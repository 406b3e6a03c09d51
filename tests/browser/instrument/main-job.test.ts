import { describe, expect } from "vitest";
import { dragPoint } from "../../support/graph.ts";
import { MANUAL_EXAMPLE } from "../../support/notation.ts";
import { largestError, largestStep, peak, pitchOf } from "../../support/samples.ts";
import { trimmed } from "../../support/sound.ts";
import { FULL, it, losslessAt, smoothStep } from "./instrument.ts";

describe("the main job", () => {
  it("pastes an envelope, plays it while it is edited, copies it back and saves a WAV", async ({ visit }) => {
    const editor = await visit();
    const { page, sound } = editor;
    await editor.shape(MANUAL_EXAMPLE);
    expect(
      await editor.graphs.getByRole("option", { name: "Point 8 of 14" }).getAttribute("aria-label"),
    ).toMatch(/sticky/);

    await page.keyboard.down("Space");
    const [start, rate] = [await sound.onset(), await sound.rate()];
    const sustained = await sound.between(start + Math.round(1.3 * rate), start + Math.round(1.6 * rate));
    expect(peak(sustained)).toBeCloseTo(0.964 * FULL, 3);
    expect(pitchOf(sustained, rate)).toBeCloseTo(440, 1);
    expect(await page.locator(".playheads").count()).toBe(1);

    const editsBegin = await sound.now();
    await dragPoint(editor, 8, [1.185, 0.5], { steps: 12, release: false });
    expect(peak(await sound.next())).toBeCloseTo(0.5 * FULL, 2);
    await page.mouse.up();
    for (const [field, value] of [
      ["point", 8],
      ["x", 1.1],
      ["smooth", 0.5],
      ["y", 0.8],
    ])
      await editor.type(field, value);
    expect(peak(await sound.next())).toBeCloseTo(0.8 * FULL, 3);

    // A restart would pass through the envelope's first dips, and a click would show as a step.
    const edited = await sound.between(editsBegin, await sound.now());
    const cycle = Math.ceil(rate / 440);
    const levels = Array.from({ length: edited.length / cycle }, (_, n) =>
      peak(edited.subarray(n * cycle, (n + 1) * cycle)),
    );
    expect(Math.min(...levels)).toBeGreaterThan(0.48 * FULL);
    expect(largestStep(edited)).toBeLessThan(smoothStep(rate));

    const beforeRelease = await sound.now();
    await page.keyboard.up("Space");
    expect((await sound.take(beforeRelease)).length / rate).toBeGreaterThan(3 - 1.1);
    await expect.poll(() => page.locator(".playheads").count()).toBe(0);

    expect(await editor.copy()).toMatch(/\(1\.1\d*, ?0\.8\d*, ?0\.5\d*\) ?\|/);

    const wav = await editor.exportWav();
    expect(wav).toMatchObject({ sampleRate: 48_000, bits: "24", channels: { length: 1 } });
    expect(peak(wav.channels[0].subarray(1.3 * 48_000, 1.5 * 48_000))).toBeCloseTo(0.8 * FULL, 3);
    expect(wav.channels[0].length / 48_000).toBeCloseTo(3.5, 1);
  });

  it("saves the very samples that the worklet played", async ({ visit }) => {
    const editor = await visit();
    await editor.shape(MANUAL_EXAMPLE);
    await editor.select("wave", "saw");
    await editor.select("mode", "one-shot");
    await editor.button("Play").click();
    const live = await editor.sound.take();
    const wav = await editor.exportWav(losslessAt(await editor.sound.rate()));
    expect(trimmed(wav.channels[0]).length).toBe(live.length);
    expect(largestError(trimmed(wav.channels[0]), live)).toBe(0);
  });
});

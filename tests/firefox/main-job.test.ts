import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it, vi } from "vitest";
import { parseDocument } from "../../src/document/file.ts";
import { MANUAL_EXAMPLE } from "../support/notation.ts";
import { largestError, largestStep, peak, pitchOf, readWav, sineStep } from "../support/samples.ts";
import { serveEditor } from "../support/server.ts";
import { listenTo, tapSound, trimmed } from "../support/sound.ts";
import { launchFirefox } from "./firefox.ts";

const GRAPH = '[aria-roledescription="envelope graph"]';
/** The peak of one note at an amplitude of 1. */
const FULL = 0.25;

let server, firefox;
beforeAll(async () => {
  server = await serveEditor();
  firefox = await launchFirefox();
});
afterAll(async () => {
  server?.stop();
  await firefox?.close();
});

function drive(page) {
  const field = async (name, within = "") =>
    page.$(
      `[id="${await (await page.waitForSelector(`xpath/${within}//label[text()="${name}"]`)).evaluate((label) => label.htmlFor)}"]`,
    );
  return {
    async chord(key) {
      await page.keyboard.down("Control");
      await page.keyboard.press(key);
      await page.keyboard.up("Control");
    },
    async type(name, value) {
      await (await field(name)).focus();
      await page.keyboard.type(`${value}\n`);
    },
    select: async (name, value, within) => (await field(name, within)).select(value),
    /** Reads a download, once all of it is there. */
    download: (name, read) =>
      vi.waitFor(async () => read(await readFile(join(firefox.downloads, name))), { timeout: 60_000 }),
  };
}

it("pastes, plays, edits, copies, saves and exports in Firefox", { timeout: 300_000 }, async () => {
  const page = await firefox.browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.evaluateOnNewDocument(tapSound);
  await page.goto(server.url);
  const [editor, sound] = [drive(page), listenTo(page)];

  await (await page.waitForSelector(GRAPH)).focus();
  await page.evaluate((text) => navigator.clipboard.writeText(text), MANUAL_EXAMPLE);
  await editor.chord("v");
  const sticky = await page.waitForSelector('[aria-label^="Point 8 of 14"][aria-label*="sticky"]');

  await page.keyboard.down(" ");
  const [start, rate] = [await sound.onset(), await sound.rate()];
  const sustained = await sound.between(start + Math.round(1.3 * rate), start + Math.round(1.6 * rate));
  expect(peak(sustained)).toBeCloseTo(0.964 * FULL, 3);
  expect(pitchOf(sustained, rate)).toBeCloseTo(440, 1);

  const editsBegin = await sound.now();
  const box = await sticky.boundingBox();
  const [x, y] = [Math.round(box.x + box.width / 2), Math.round(box.y + box.height / 2)];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x, y + 200, { steps: 10 });
  await page.mouse.up();
  const dragged = Number(/, y ([\d.]+)/.exec(await sticky.evaluate((point) => point.ariaLabel))[1]);
  expect(dragged).toBeLessThan(0.7);
  expect(peak(await sound.next())).toBeCloseTo(dragged * FULL, 3);
  await editor.type("x", 1.1);
  await editor.type("y", 0.8);
  expect(peak(await sound.next())).toBeCloseTo(0.8 * FULL, 3);
  expect(largestStep(await sound.between(editsBegin, await sound.now()))).toBeLessThan(
    1.2 * sineStep(FULL, 440, rate),
  );
  await page.keyboard.up(" ");
  await sound.silence();

  await page.focus(GRAPH);
  await editor.chord("c");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain("(1.100,0.800,0.030)|");

  await editor.chord("s");
  const saved = await editor.download("Example.stickpoint.json", (bytes) => parseDocument(String(bytes)));
  expect(saved.lanes[0].envelope.points[8]).toMatchObject({ x: 1.1, y: 0.8 });

  await editor.select("mode", "one-shot");
  const beforeShot = await sound.now();
  await page.focus(GRAPH);
  await page.keyboard.press(" ");
  const live = await sound.take(beforeShot);
  await page.click('button[aria-label="Export"]');
  await editor.select("bits", "32f", "//dialog");
  await editor.select("rate", String(rate), "//dialog");
  await page.click("dialog button.primary");
  const exported = trimmed((await editor.download("Example.wav", readWav)).channels[0]);
  expect(exported.length).toBe(live.length);
  expect(largestError(exported, live)).toBe(0);

  await page.reload();
  await page.waitForSelector('[aria-label^="Point 8 of 14, x 1.1, y 0.8"]');
  expect(errors).toEqual([]);
});

/** The production build in Chromium, set up for the benchmarks of live sound. */
import { setTimeout as pause } from "node:timers/promises";
import { launchChromium } from "../../support/chromium.ts";
import { placeOfPoint } from "../../support/graph.ts";
import { midiPort, standInForMidi } from "../../support/midi.ts";
import { serveEditor } from "../../support/server.ts";
import { tapSound } from "../../support/sound.ts";
import { drop } from "../../support/workspace.ts";

/** How long a benchmark runs: `STICKPOINT_BENCH_SECONDS`, or else `usual`. */
export const secondsToRun = (usual) => Number(process.env.STICKPOINT_BENCH_SECONDS ?? usual);

/**
 * Gives `measure` an editor whose lanes are `lanes`, each a role and an envelope's text, or whose document is
 * `source`, a text by its file name. MIDI is connected.
 */
export async function onStage({ lanes = [], source, wave, record }, measure) {
  const server = await serveEditor();
  const browser = await launchChromium();
  try {
    const permissions = ["clipboard-read", "clipboard-write"];
    const page = await browser.newPage({
      viewport: { width: 1440, height: 900 },
      permissions,
      serviceWorkers: "block",
    });
    await page.addInitScript(tapSound, { record });
    await page.addInitScript(standInForMidi);
    await page.goto(server.url);
    const graphs = page.locator('[aria-roledescription="envelope graph"]');
    const press = (name) => page.getByRole("button", { name, exact: true }).click();
    const select = (name, label) => page.getByLabel(name, { exact: true }).selectOption({ label });
    await press("Connect MIDI");
    for (const [index, [role, text]] of lanes.entries()) {
      if (index > 0) await press("Add");
      await page.evaluate((each) => navigator.clipboard.writeText(each), text);
      await graphs.nth(index).press("ControlOrMeta+V");
      await page.getByRole("status", { name: "Status" }).getByText("Read").waitFor();
      await select("role", role);
    }
    if (source) {
      await drop({ page, graphs }, { files: source });
      await page.getByRole("textbox", { name: "source", exact: true }).waitFor();
    }
    await select("wave", wave);
    await graphs.first().focus();
    await page.waitForFunction(() => window.tap.context?.currentTime > 1);
    return await measure({ page, graphs, keys: midiPort(page) });
  } finally {
    await browser.close();
    server.stop();
  }
}

export const THREE_LANES = [
  ["amplitude", "[(0,0,1)(0.1,1)(0.4,0.5)(1,0.7,2)|(1.5,0)]"],
  ["pitch in semitones", "[(0,1,1)(0.2,0)(1,0.05,4)|(1.5,0)]"],
  ["filter cutoff", "[(0,0,1)(0.3,1)(1,0.4,2)|(1.5,0)]"],
];

/** Drags a point of the first graph up and down for `seconds`, with a move at most every 8 ms. Gives their count. */
export async function wiggle(editor, point, seconds) {
  const { mouse } = editor.page;
  const { x, y } = await placeOfPoint(editor, point);
  await mouse.move(x, y);
  await mouse.down();
  let moves = 0;
  for (const end = performance.now() + 1000 * seconds; performance.now() < end; moves++) {
    await Promise.all([mouse.move(x, y + 25 * Math.sin(moves / 5)), pause(8)]);
  }
  await mouse.move(x, y + (Math.round(y) % 2 ? 5 : -5));
  await mouse.up();
  return moves;
}

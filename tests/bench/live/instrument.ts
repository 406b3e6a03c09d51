import { setTimeout as pause } from "node:timers/promises";
import { placeOfPoint } from "../../support/graph.ts";
import { csd } from "../../support/instrument.ts";
import { listenTo } from "../../support/sound.ts";
import { delayOfChange, summary, watchInputs } from "./delays.ts";
import { onStage } from "./stage.ts";

export const title =
  "from an edit to the first changed sample of a two-second note on a Csound instrument; the aim is 95% within 100 ms";

const TRIALS = Number(process.env.STICKPOINT_BENCH_TRIALS ?? 40);
/** Above the saw's offset, which the DC guard takes out half a second in, and well below any of the edits. */
const TOLERANCE = 2e-3;

/** The reverb is computed, but too faint to hide a change. */
const PIECE = csd(
  `gaSend init 0
instr 1
ilevel = 0.6
kenv linseg 0, 0.02, 1, 0.03, ilevel, p3 - 0.1, ilevel, 0.05, 0
asig moogladder vco2(p4, p5), 2000, 0.3
outs asig * kenv, asig * kenv
gaSend += asig * kenv * 0.001
endin
instr 99
aleft, aright reverbsc gaSend, gaSend, 0.6, 8000
outs aleft, aright
clear gaSend
endin`,
  "i 1 0 2 0.5 440\ni 99 0 10",
  { header: "sr = 48000\nksmps = 32\nnchnls = 2\n0dbfs = 1" },
);

/** Spares the wait for the reverb, and moves neither the focus nor the mouse. */
const stop = (page) => page.getByRole("button", { name: "Stop" }).dispatchEvent("click");

/** Each trial is a new note, and the edits come at ages spread from 0.2 to 1.6 s. */
async function measure({ page }, input, act) {
  const sound = listenTo(page);
  const delays = [];
  for (let trial = 0; trial < TRIALS; trial++) {
    const quiet = await sound.now();
    await page.evaluate(() => window.stickpoint.play());
    await sound.onset(quiet);
    await pause(200 + (1400 * trial) / TRIALS);
    const from = await page.evaluate(() => ((window.inputAt = null), 1024 * window.tap.chunks.length));
    await act(trial);
    await pause(120);
    const found = await page.waitForFunction(delayOfChange, [from, TOLERANCE], { polling: 50 });
    const { delay } = await found.jsonValue();
    // A change before the edit is a gap in the sound, and counts as a miss.
    delays.push(delay < 0 ? Infinity : delay);
    await stop(page);
    await sound.silence();
  }
  return summary(input, delays, 100);
}

async function measureKey({ page, graphs }) {
  const sound = listenTo(page);
  const delays = [];
  await graphs.first().focus();
  for (let trial = 0; trial < TRIALS / 4; trial++) {
    const from = await page.evaluate(() => ((window.inputAt = null), 1024 * window.tap.chunks.length));
    await page.keyboard.press("KeyH");
    const found = await page.waitForFunction(delayOfChange, [from, 1e-9], { polling: 50 });
    delays.push((await found.jsonValue()).delay);
    await stop(page);
    await sound.silence();
  }
  return summary("a key, to its first sample", delays, 100);
}

export default () =>
  onStage({ source: { "piece.csd": PIECE }, wave: "instrument", record: true }, async (editor) => {
    const { page } = editor;
    const { keyboard, mouse } = page;
    await page.getByText("Plays instr 1, with 99").waitFor();
    await page.evaluate(watchInputs);

    const knob = page.getByLabel("ilevel", { exact: true });
    const rows = [];
    await knob.focus();
    rows.push(
      await measure(editor, "a knob", (trial) =>
        keyboard.press(trial % 2 ? "Shift+ArrowUp" : "Shift+ArrowDown"),
      ),
    );

    await page.locator(".cm-line", { hasText: "ilevel =" }).click();
    await keyboard.press("End");
    await keyboard.press("Shift+Home");
    await keyboard.insertText("ilevel = 0.6");
    rows.push(await measure(editor, "typed code", (trial) => keyboard.press(trial % 2 ? "Backspace" : "9")));

    const { x, y } = await placeOfPoint(editor, 2);
    await mouse.move(x, y);
    await mouse.down();
    await mouse.move(x, y + 20);
    rows.push(await measure(editor, "a drag", (trial) => mouse.move(x, y + (trial % 2 ? 20 : 60))));
    await mouse.up();
    return [...rows, await measureKey(editor)];
  });

import { setTimeout as pause } from "node:timers/promises";
import { placeOfPoint } from "../../support/graph.ts";
import { off, on } from "../../support/midi.ts";
import { listenTo } from "../../support/sound.ts";
import { delayOfChange, summary, watchInputs } from "./delays.ts";
import { onStage } from "./stage.ts";

export const title =
  "from an input event to the first changed sample in the worklet; the aim is 95% within 15 ms";

const TRIALS = 60;
const LANES = [["amplitude", "[(0,0)(0.002,1)(0.004,0.5)|(0.008,0)]"]];

async function measure(page, input, act, reset) {
  const sound = listenTo(page);
  const delays = [];
  for (let trial = 0; trial < TRIALS; trial++) {
    await sound.next(0.02, { settle: 0.08 });
    const from = await page.evaluate(() => ((window.inputAt = null), 1024 * window.tap.chunks.length));
    // Out of step with the audio's buffers and the screen's frames.
    await pause((trial * 7) % 17);
    await act(trial);
    await pause(40);
    const found = await page.waitForFunction(delayOfChange, [from, 2e-6], { polling: 20 });
    delays.push((await found.jsonValue()).delay);
    await reset?.();
  }
  return summary(input, delays, 15);
}

export default () =>
  onStage({ lanes: LANES, wave: "sine", record: true }, async (editor) => {
    const { page, keys } = editor;
    const { keyboard, mouse } = page;
    await page.evaluate(watchInputs);
    const rows = [
      await measure(
        page,
        "a computer key",
        () => keyboard.down("KeyH"),
        () => keyboard.up("KeyH"),
      ),
      await measure(
        page,
        "a MIDI key",
        () => keys.send(on(69)),
        () => keys.send(off(69)),
      ),
    ];
    const { x, y } = await placeOfPoint(editor, 2);
    await mouse.click(x, y);
    await keys.send(on(69));
    rows.push(
      await measure(page, "an edit by arrow key", (trial) =>
        keyboard.press(trial % 2 ? "ArrowUp" : "ArrowDown"),
      ),
    );
    await pause(600);
    await mouse.down();
    await mouse.move(x, y + 20);
    rows.push(await measure(page, "an edit by drag", (trial) => mouse.move(x, y + (trial % 2 ? 20 : 40))));
    return rows;
  });

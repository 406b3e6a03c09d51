import { afterAll, beforeAll, expect, it } from "vitest";
import { renderEvents, samplesOf } from "../../src/synth/offline.ts";
import { WAVES } from "../../src/synth/patch.ts";
import { launchChromium } from "../support/chromium.ts";
import { MANUAL_EXAMPLE } from "../support/notation.ts";
import { frames, lane, off, on, ORGAN, patchOf, RATE, recording } from "../support/play.ts";
import { largestError, peak } from "../support/samples.ts";
import { messagesFor, openWorkletPage } from "../support/worklet.ts";

let browser, page;
beforeAll(async () => {
  browser = await launchChromium();
  page = await openWorkletPage(browser);
});
afterAll(() => browser.close());

const SCRIPT = [
  on(0.001, 60),
  on(0.0123, 67),
  { type: "bend", semitones: 1, time: 0.1 },
  off(0.2, 60),
  off(0.31, 67),
];
const ROLES = [lane(ORGAN, "pitch-semitones"), lane(ORGAN, "cutoff", 200, 5000), lane(ORGAN, "pan")];

it.each([
  ["a plain sine", patchOf(MANUAL_EXAMPLE)],
  ...WAVES.map((wave) => [
    `${wave} with every role`,
    patchOf([ORGAN, ...ROLES], { wave, soundFile: recording(300, 0.1) }),
  ]),
])("the worklet in Chromium gives the samples that Node renders: %s", async (_, patch) => {
  const rendering = renderEvents(patch, SCRIPT);
  const messages = messagesFor(
    patch,
    SCRIPT.map((event) => ({ ...event, frame: frames(event.time) })),
  );
  const heard = await page.evaluate(
    async (work) => {
      const { buffer } = await globalThis.renderInWorklet(work);
      return [buffer.getChannelData(0), buffer.getChannelData(1)];
    },
    { messages, frames: rendering.frames, sampleRate: RATE, channelCount: 2 },
  );
  const [left, right = left] = samplesOf(rendering);
  expect(peak(right)).toBeGreaterThan(0.1);
  // The two engines may round a logarithm or a sine apart, which can tip a sample's last bit.
  expect(Math.max(largestError(left, heard[0]), largestError(right, heard[1]))).toBeLessThanOrEqual(2 ** -24);
});

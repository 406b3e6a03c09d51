import { launchChromium } from "../../support/chromium.ts";
import { openWorkletPage } from "../../support/worklet.ts";

/** Runs in the page. */
function addLevelMeter() {
  globalThis.levelOf = (buffer) =>
    Math.sqrt(buffer.getChannelData(0).reduce((sum, sample) => sum + sample * sample, 0) / buffer.length);
}

/**
 * Gives `use` a page, and a function that runs `render` in it. That returns `{ buffer, seconds }`, and
 * its wall time, the CPU time of the page's process and the buffer's level are handed back.
 */
export async function inChromium(use) {
  const browser = await launchChromium();
  try {
    const page = await openWorkletPage(browser);
    await page.evaluate(addLevelMeter);
    const session = await browser.newBrowserCDPSession();
    const cpuTime = async () =>
      (await session.send("SystemInfo.getProcessInfo")).processInfo
        .filter(({ type }) => type === "renderer")
        .reduce((sum, { cpuTime }) => sum + cpuTime, 0);
    const time = async (render, work) => {
      const given = await page.evaluateHandle((sent) => sent, work);
      const before = await cpuTime();
      const result = await page.evaluateHandle(render, given);
      const cpu = (await cpuTime()) - before;
      return {
        cpu,
        ...(await result.evaluate(({ buffer, seconds }) => ({
          wall: seconds,
          level: globalThis.levelOf(buffer),
        }))),
      };
    };
    return await use(time, page);
  } finally {
    await browser.close();
  }
}

/** Runs in the page. */
export const worklet = (work) => globalThis.renderInWorklet(work);

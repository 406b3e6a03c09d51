/** A drag of one point while a note sounds, and the frames that it takes. */
import { setTimeout as pause } from "node:timers/promises";

const SECONDS = 5;
/** A common mouse reports 125 times a second, whether or not the page keeps up. */
const MOUSE_INTERVAL_MS = 8;

/** Runs in the page: the length of each frame, and how many of them showed the point in a new place. */
function watchFrames(seconds) {
  const marker = document.querySelector(".current-point");
  const seen = { lengths: [], moves: 0 };
  let [start, previous, place] = [];
  return new Promise((resolve) => {
    requestAnimationFrame(function onFrame(now) {
      start ??= now;
      if (previous) seen.lengths.push(now - previous);
      if (place && place !== marker.getAttribute("d")) seen.moves++;
      [previous, place] = [now, marker.getAttribute("d")];
      if (now - start < 1000 * seconds) requestAnimationFrame(onFrame);
      else resolve(seen);
    });
  });
}

async function dragFor(page, seconds, from, depth) {
  let step = 0;
  const sent = [];
  const mouse = setInterval(() => {
    const y = from.y + 20 + (Math.abs((++step % 200) - 100) * depth) / 100;
    sent.push(page.mouse.move(from.x + (step % 20), y));
  }, MOUSE_INTERVAL_MS);
  const seen = await page.evaluate(watchFrames, seconds).finally(() => clearInterval(mouse));
  await Promise.all(sent);
  return seen;
}

/** Processor time of all the browser's processes: drawing and sound too, and far steadier than wall time. */
async function cpuSeconds(browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  return processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
}

/** Drags the point at `from` up and down by `depth` pixels, and leaves the button down. */
export async function measureFrames(browser, page, from, depth = 300) {
  await page.keyboard.down("Space");
  await page.locator(".playheads").first().waitFor({ state: "attached" });
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await pause(500);
  await dragFor(page, 1, from, depth);

  const cpuBefore = await cpuSeconds(browser);
  const { lengths, moves } = await dragFor(page, SECONDS, from, depth);
  const cpu = (await cpuSeconds(browser)) - cpuBefore;
  if (moves === 0) throw new Error("The point did not move");
  if ((await page.locator(".playheads").count()) === 0) throw new Error("The note did not last");

  lengths.sort((a, b) => a - b);
  const rounded = (value) => Number(value.toFixed(1));
  return {
    "frames under 17 ms, %": rounded((100 * lengths.filter((each) => each < 17).length) / lengths.length),
    "95th percentile, ms": rounded(lengths[Math.floor(0.95 * lengths.length)]),
    "moves shown a second": rounded(moves / SECONDS),
    "CPU a frame, ms": rounded((1000 * cpu) / lengths.length),
  };
}

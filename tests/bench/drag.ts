import { setTimeout as pause } from "node:timers/promises";
import { launchChromium } from "../support/chromium.ts";
import { placeOf } from "../support/graph.ts";
import { serveEditor } from "../support/server.ts";

export const title =
  "dragging a point while a note sounds; the aim is 95% of frames under 17 ms at 10,000 points";

const SECONDS = 5;
/** A common mouse reports 125 times a second, whether or not the page keeps up. */
const MOUSE_INTERVAL_MS = 8;

/** Long enough to sound throughout, and short enough for a paste to take as seconds. */
const LENGTH = 28;

const jitter = (index) => Math.abs(Math.sin(index * 12.9898) * 43758.5453) % 1;
const recording = (u, index) => 0.8 * Math.sin(Math.PI * u ** 0.4) + 0.1 * jitter(index);
const noise = (_, index) => 0.9 * jitter(index);

const CASES = [
  ["a recording's loudness", 10_000, recording],
  ["noise", 10_000, noise],
  ["noise", 1000, noise],
  ["a recording, later points carried", 10_000, recording, "Carry Later Points"],
  ["a recording's loudness", 200_000, recording],
];

/** Smoothed segments, with one peak in the middle to grab. */
function envelopeText(count, height) {
  const row = (_, index) =>
    `(${((LENGTH * index) / count).toFixed(4)},${index === count / 2 ? 1 : height(index / count, index).toFixed(4)},1)`;
  return `[${Array.from({ length: count }, row).join("")}]`;
}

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

async function dragFor(page, seconds, from) {
  let step = 0;
  const sent = [];
  const mouse = setInterval(() => {
    const y = from.y + 20 + Math.abs((++step % 200) - 100) * 3;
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

async function measure(browser, url, [name, points, height, mode]) {
  const permissions = ["clipboard-read", "clipboard-write"];
  const page = await browser.newPage({
    viewport: { width: 1440, height: 900 },
    permissions,
    serviceWorkers: "block",
  });
  await page.goto(url);
  const graphs = page.locator('[aria-roledescription="envelope graph"]');
  await page.evaluate((text) => navigator.clipboard.writeText(text), envelopeText(points, height));
  await graphs.press("ControlOrMeta+V");
  await page.getByRole("option", { name: `Point 0 of ${points}` }).waitFor({ state: "attached" });
  if (mode) await page.getByRole("button", { name: mode }).click();
  const peak = await placeOf({ graphs }, [LENGTH / 2, 1]);
  await page.keyboard.down("Space");
  await page.locator(".playheads").waitFor({ state: "attached" });
  await page.mouse.move(peak.x, peak.y);
  await page.mouse.down();
  await pause(500);
  await dragFor(page, 1, peak);

  const cpuBefore = await cpuSeconds(browser);
  const { lengths, moves } = await dragFor(page, SECONDS, peak);
  const cpu = (await cpuSeconds(browser)) - cpuBefore;
  if (moves === 0) throw new Error("The point did not move");
  if ((await page.locator(".playheads").count()) === 0) throw new Error("The note did not last");
  await page.close();

  lengths.sort((a, b) => a - b);
  const rounded = (value) => Number(value.toFixed(1));
  return {
    envelope: name,
    points,
    "frames under 17 ms, %": rounded((100 * lengths.filter((each) => each < 17).length) / lengths.length),
    "95th percentile, ms": rounded(lengths[Math.floor(0.95 * lengths.length)]),
    "moves shown a second": rounded(moves / SECONDS),
    "CPU a frame, ms": rounded((1000 * cpu) / lengths.length),
  };
}

export default async function measureDrags() {
  const server = await serveEditor();
  const browser = await launchChromium();
  try {
    const rows = [];
    for (const each of CASES) rows.push(await measure(browser, server.url, each));
    return rows;
  } finally {
    await browser.close();
    server.stop();
  }
}

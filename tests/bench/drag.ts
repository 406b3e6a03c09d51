import { launchChromium } from "../support/chromium.ts";
import { placeOf } from "../support/graph.ts";
import { serveEditor } from "../support/server.ts";
import { measureFrames } from "./frames.ts";

export const title =
  "dragging a point while a note sounds; the aim is 95% of frames under 17 ms at 10,000 points";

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
  const frames = await measureFrames(browser, page, peak);
  await page.close();
  return { envelope: name, points, ...frames };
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

import { launchChromium } from "../support/chromium.ts";
import { serveEditor } from "../support/server.ts";

export const title =
  "from a typed edit to the end of its autosave, and the part of that spent storing points";

const SIZES = [100, 10_000, 200_000];
const EDITS = 7;

/** Runs in the page. `nextWrite()` gives the times of the next write of points after a key. */
function watchWrites() {
  let editedAt;
  let report;
  addEventListener("keydown", () => (editedAt = performance.now()), true);
  window.nextWrite = () => new Promise((resolve) => (report = resolve));
  const { put } = IDBObjectStore.prototype;
  IDBObjectStore.prototype.put = function (...given) {
    const start = performance.now();
    const request = put.apply(this, given);
    const storing = performance.now() - start;
    if (this.name === "parts") {
      this.transaction.addEventListener("complete", () =>
        report?.({ storing, delay: performance.now() - editedAt }),
      );
    }
    return request;
  };
}

async function measure(page, count) {
  await page.evaluate(async (length) => {
    const written = window.nextWrite();
    const points = Array.from({ length }, (_, index) => [index / length, Math.abs(Math.sin(index / 50))]);
    await window.stickpoint.set(1, { points, sticky: null });
    await written;
  }, count);
  const field = page.getByLabel("y", { exact: true });
  const writes = [];
  for (let edit = 1; edit <= EDITS; edit++) {
    await field.fill(String(edit / 10));
    await page.evaluate(() => void (window.written = window.nextWrite()));
    await field.press("Enter");
    writes.push(await page.evaluate(() => window.written));
  }
  const worst = (name) => Math.round(Math.max(...writes.map((write) => write[name])));
  return { points: count, "worst delay (ms)": worst("delay"), "worst put (ms)": worst("storing") };
}

export default async function () {
  const server = await serveEditor();
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ serviceWorkers: "block" });
    await page.goto(server.url);
    await page.getByRole("menubar").waitFor();
    await page.evaluate(watchWrites);
    const rows = [];
    for (const count of SIZES) rows.push(await measure(page, count));
    return rows;
  } finally {
    await browser.close();
    server.stop();
  }
}

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { launchChromium } from "../support/chromium.ts";
import { serveEditor } from "../support/server.ts";

export const title = "Script loaded on a first visit, gzipped";

/** Runs in the page: notes the scripts that have arrived when the first graph appears. */
function noteScriptsAtFirstGraph() {
  window.scripts = () =>
    performance
      .getEntriesByType("resource")
      .map(({ name }) => new URL(name).pathname)
      .filter((path) => path.endsWith(".js"));
  new MutationObserver(() => {
    if (document.querySelector('[aria-roledescription="envelope graph"]')) window.needed ??= window.scripts();
  }).observe(document, { childList: true, subtree: true });
}

const gzipped = (path) => gzipSync(readFileSync(new URL(`../../dist/editor${path}`, import.meta.url))).length;

const row = (when, paths) => ({
  when,
  files: paths.length,
  kB: Number((paths.reduce((sum, path) => sum + gzipped(path), 0) / 1000).toFixed(1)),
});

export default async function measure() {
  const [server, browser] = [await serveEditor(), await launchChromium()];
  try {
    const page = await browser.newPage({ serviceWorkers: "block" });
    await page.addInitScript(noteScriptsAtFirstGraph);
    await page.goto(server.url, { waitUntil: "networkidle" });
    return [
      row("before the editor is usable", await page.evaluate(() => window.needed)),
      row("once idle, with menus, text pane and sound", await page.evaluate(() => window.scripts())),
    ];
  } finally {
    await browser.close();
    server.stop();
  }
}

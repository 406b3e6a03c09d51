import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = [
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
  "chrome.exe",
];
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

/** The first of `names` that is on PATH. */
export const onPath = (...names) =>
  names
    .flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);

function findChromium() {
  const setting = process.env.STICKPOINT_CHROMIUM;
  if (setting && !existsSync(setting))
    throw new Error(`STICKPOINT_CHROMIUM names ${setting}, which does not exist`);
  return setting || (onPath(...NAMES) ?? [...USUAL_PLACES, chromium.executablePath()].find(existsSync));
}

/** Vitest's global set-up for the suites that need a browser. */
export function setup() {
  if (findChromium()) return;
  console.log("No Chromium or Chrome was found, so one is being installed.");
  const run = (command) => spawnSync(command, { shell: true, stdio: "inherit" });
  if (process.getuid?.() === 0 && existsSync("/etc/debian_version")) {
    run(
      "apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends chromium",
    );
  }
  if (!findChromium()) run("npx playwright-core install --with-deps --no-shell chromium");
  if (!findChromium())
    throw new Error("Chromium could not be installed. Set STICKPOINT_CHROMIUM to a browser's path.");
}

/** Options for Playwright's `launch` and `launchPersistentContext`. */
export const launchOptions = (args = []) => ({
  executablePath: findChromium(),
  args: ["--disable-gpu", "--disable-quic", ...args],
});

export const launchChromium = (args = []) => chromium.launch(launchOptions(args));

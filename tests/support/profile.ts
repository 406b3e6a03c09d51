import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { launchOptions } from "./chromium.ts";
import { it as base } from "./editor.ts";

/** Ends every process of the context's browser at once, with no chance to write anything more. */
export async function killBrowser(context) {
  const session = await context.browser().newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const closed = once(context, "close");
  // Playwright starts the browser as the leader of a process group of its own.
  process.kill(-processInfo.find(({ type }) => type === "browser").id, "SIGKILL");
  await closed;
}

/** Adds `launch`, which starts a browser on a profile on disk, the same one throughout a test. */
export const it = base.extend({
  launch: async ({}, use) => {
    const profile = await mkdtemp(join(tmpdir(), "stickpoint-profile-"));
    const contexts = [];
    await use(async (options = {}) => {
      const settings = { ...launchOptions(), serviceWorkers: "block", ...options };
      contexts.push(await chromium.launchPersistentContext(profile, settings));
      return contexts.at(-1);
    });
    await Promise.all(contexts.map((context) => context.close()));
    await rm(profile, { recursive: true, force: true, maxRetries: 5 });
  },
});

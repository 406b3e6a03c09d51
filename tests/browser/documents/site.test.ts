import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect } from "vitest";
import { drive } from "../../support/editor.ts";
import { bell } from "../../support/instrument.ts";
import { it as base } from "../../support/profile.ts";
import { peak } from "../../support/samples.ts";
import { hostSite } from "../../support/site.ts";
import { listenTo, tapSound } from "../../support/sound.ts";
import { drop, expectTabs, reload } from "../../support/workspace.ts";

const it = base.extend({
  site: async ({}, use) => {
    const site = await hostSite();
    await use(site);
    site.stop();
  },
  context: async ({ launch }, use) => use(await launch({ serviceWorkers: "allow" })),
  /** Opens a tab on the site, and waits until its files are cached. */
  visit: async ({ site, context }, use) =>
    use(async () => {
      const editor = drive(await context.newPage());
      await editor.page.goto(site.url);
      await editor.ready();
      await expect
        .poll(() => editor.page.evaluate(() => navigator.serviceWorker.controller?.state))
        .toBe("activated");
      return editor;
    }),
});

/** Publishes a build whose page differs, as does that page's revision in the service worker. */
function publishUpdate({ folder }) {
  appendFileSync(join(folder, "index.html"), '<meta name="edition" content="second">');
  const worker = readFileSync(join(folder, "sw.js"), "utf8");
  writeFileSync(join(folder, "sw.js"), worker.replace('url:"index.html",revision:"', "$&second"));
}

const isUpdated = async ({ page }) => (await page.locator("meta[name=edition]").count()) === 1;

describe("the site, under a sub-path", () => {
  it("edits, plays and renders offline after one visit, and asks for nothing elsewhere", async ({
    site,
    context,
    visit,
  }) => {
    const requested = [];
    const faults = [];
    context.on("request", (request) => requested.push(request.url()));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("weberror", (fault) => faults.push(fault.error().message));
    const editor = await visit();
    site.stop();

    const files = site.files.filter((file) => file !== "sw.js" && file !== "csound.wasm");
    const fetchAll = (names) => Promise.all(names.map(async (name) => (await fetch(name)).ok && name));
    expect(await editor.page.evaluate(fetchAll, files)).toEqual(files);
    await editor.page.addInitScript(tapSound);
    await reload(editor);
    await editor.type("y", 0.25);
    await editor.choose("File", "Revert");
    await expectTabs(editor, "[Example]");
    await editor.page.evaluate(() => window.stickpoint.play({ hold: 0.1 }));
    await listenTo(editor.page).onset();
    expect(await editor.page.evaluate(async () => (await window.stickpoint.render()).size)).toBeGreaterThan(
      48_000,
    );
    expect(faults).toEqual([]);
    expect(requested.filter((url) => !url.startsWith(site.url) && !/^(blob|data):/.test(url))).toEqual([]);
  });

  it("fetches Csound only when it is wanted, and then has it offline", async ({ site, visit }) => {
    const editor = await visit();
    const isKept = async () =>
      Boolean(await caches.match(new URL("csound.wasm", location.href), { ignoreSearch: true }));
    expect(await editor.page.evaluate(isKept)).toBe(false);
    await drop(editor, { files: { "bell.csd": bell(0.5) } });
    await editor.field("wave").selectOption("instrument");
    await editor.page.getByText("Plays instr 1").waitFor();
    site.stop();

    await editor.page.addInitScript(tapSound);
    await reload(editor);
    await editor.field("wave").selectOption("instrument");
    await editor.graphs.first().press("Space");
    const sound = listenTo(editor.page);
    expect(peak(await sound.take())).toBeCloseTo(0.4, 2);
  });

  it("is not allowed to reach another origin", async ({ server, visit }) => {
    const { page } = await visit();
    const blocked = await page.evaluate(
      (url) =>
        new Promise((resolve) => {
          addEventListener("securitypolicyviolation", ({ blockedURI }) => resolve(blockedURI));
          fetch(url, { mode: "no-cors" }).then(
            () => resolve("nothing"),
            () => {},
          );
        }),
      server.url,
    );
    expect(blocked).toBe(server.url);
  });

  it("can be installed as an app", async ({ context, visit }) => {
    const session = await context.newCDPSession((await visit()).page);
    expect(await session.send("Page.getInstallabilityErrors")).toEqual({ installabilityErrors: [] });
    expect((await session.send("Page.getAppManifest")).errors).toEqual([]);
  });

  it("updates on request, with the work kept, but never under another running tab", async ({
    site,
    visit,
  }) => {
    const editor = await visit();
    await editor.type("y", 0.25);
    const other = await visit();
    publishUpdate(site);
    await other.page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await editor.button("Restart Now").click();
    await expect.poll(editor.notices).toContain("Close Stickpoint's other tabs");
    await reload(other);
    expect([await isUpdated(editor), await isUpdated(other)]).toEqual([false, false]);

    await other.page.close();
    await expect
      .poll(() => editor.page.evaluate(async () => (await navigator.locks.query()).held.length))
      .toBe(1);
    await editor.type("y", 0.5);
    await Promise.all([editor.page.waitForEvent("load"), editor.button("Restart Now").click()]);
    await editor.ready();
    expect(await isUpdated(editor)).toBe(true);
    expect(await editor.value("y")).toBe(0.5);
  });
});

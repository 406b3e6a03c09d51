import { test as base, expect } from "vitest";
import { launchChromium } from "./chromium.ts";
import { serveEditor } from "./server.ts";

/** The editor in `page`, driven as a user drives it: by accessible names, keys and the clipboard. */
export function drive(page) {
  const control = (role) => (name) => page.getByRole(role, { name, exact: true });
  const graphs = page.locator('[aria-roledescription="envelope graph"]');
  const editor = {
    page,
    graphs,
    button: control("button"),
    field: (name) => page.getByLabel(name, { exact: true }),
    dialog: control("dialog"),
    ready: () => graphs.first().waitFor(),
    value: async (name) => Number(await editor.field(name).inputValue()),
    async type(name, value) {
      await editor.field(name).fill(String(value));
      await editor.field(name).press("Enter");
    },
    /** Pastes `text` into a graph, counted from 0. */
    async paste(text, graph = 0) {
      await page.evaluate((each) => navigator.clipboard.writeText(each), text);
      await graphs.nth(graph).focus();
      await page.keyboard.press("ControlOrMeta+V");
      await page.getByText("Reading…", { exact: true }).waitFor({ state: "detached" });
    },
    async copy(graph = 0) {
      await graphs.nth(graph).focus();
      await page.keyboard.press("ControlOrMeta+C");
      return editor.clipboard();
    },
    clipboard: () => page.evaluate(() => navigator.clipboard.readText()),
    /** Opens a menu of the menu bar, and finds an item by its label. */
    async menuItem(menu, ...path) {
      let item = page.getByRole("menubar").getByRole("menuitem", { name: menu, exact: true });
      for (const label of path) {
        await item.click();
        const menus = page.getByRole("menu");
        item = menus.locator("[role^=menuitem]").filter({ has: page.getByText(label, { exact: true }) });
      }
      return item;
    },
    async choose(menu, ...path) {
      await (await editor.menuItem(menu, ...path)).click();
      await page.getByRole("menu").first().waitFor({ state: "detached" });
    },
    /** The status line: the last thing announced or refused. */
    status: () => page.getByRole("status", { name: "Status" }).innerText(),
    notices: () => page.getByRole("log", { name: "Notices" }).innerText(),
  };
  return editor;
}

/**
 * Tests on the production build in Chromium. `editor` is a first visit. `open` is for more control: it takes
 * Playwright's context options, or a `context` to add a tab to, a `path` or `url`, and `before(page)` to prepare the page.
 * An uncaught error in any page fails the test.
 */
export const it = base.extend({
  server: [
    async ({}, use) => {
      const server = await serveEditor();
      await use(server);
      server.stop();
    },
    { scope: "file" },
  ],
  browser: [
    async ({}, use) => {
      const browser = await launchChromium();
      await use(browser);
      await browser.close();
    },
    { scope: "file" },
  ],
  open: async ({ server, browser }, use) => {
    const errors = [];
    await use(async ({ context, path = "", url = server.url + path, before, ...options } = {}) => {
      context ??= await browser.newContext({
        viewport: { width: 1440, height: 900 },
        permissions: ["clipboard-read", "clipboard-write"],
        serviceWorkers: "block",
        ...options,
      });
      const page = await context.newPage();
      page.on("pageerror", (error) => errors.push(error.stack || error.message));
      await before?.(page);
      await page.goto(url);
      const editor = drive(page);
      await editor.ready();
      return editor;
    });
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(errors).toEqual([]);
  },
  editor: async ({ open }, use) => use(await open()),
});

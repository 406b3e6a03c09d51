import { describe, expect } from "vitest";
import { createDocument } from "../../../src/document/document.ts";
import { parseDocument, serializeDocument } from "../../../src/document/file.ts";
import { createEnvelope, point } from "../../../src/envelope/envelope.ts";
import { FIXTURE_DOCUMENT, storedFixture } from "../../support/documents.ts";
import { it, killBrowser } from "../../support/profile.ts";
import {
  downloaded,
  drop,
  expectAutosaved,
  expectTabs,
  inDatabase,
  reload,
  showTab,
  withoutPickers,
} from "../../support/workspace.ts";

const BELL = { "bell.stickpoint.json": storedFixture("version-1.stickpoint.json") };

const savedFile = async (editor) =>
  parseDocument((await downloaded(editor, () => editor.choose("File", "Save"))).text);

/** Whether the page would ask before it closes. */
const objectsToLeaving = ({ page }) =>
  page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));

/** Holds the database, as a stalled tab would, until the result is called. */
async function jamStorage(editor) {
  await inDatabase(editor, (database) => {
    const store = database.transaction(["autosaves", "closed"], "readwrite").objectStore("autosaves");
    const spin = () => window.isFreed || (store.count().onsuccess = spin);
    spin();
  });
  return () => editor.page.evaluate(() => (window.isFreed = true));
}

describe("autosave", () => {
  it("brings back every document after the browser is killed", async ({ open, launch }) => {
    const context = await launch();
    const before = await open({ context });
    await drop(before, { files: BELL });
    await expectTabs(before, "Example", "[bell]");
    await before.button("New Document").click();
    await before.type("y", 0.5);
    await expectAutosaved(before, "Example: 0", "bell: 0", "Untitled: 0.5");
    await showTab(before, 0);
    await before.type("y", 0.25);
    await expectAutosaved(before, "Example: 0.25", "bell: 0", "Untitled: 0.5");
    await killBrowser(context);

    const after = await open({ context: await launch(), before: withoutPickers });
    await expectTabs(after, "[Example*]", "bell", "Untitled*");
    expect(await after.value("y")).toBe(0.25);
    await showTab(after, 1);
    expect(await savedFile(after)).toEqual(FIXTURE_DOCUMENT);
  });

  it("shows nothing but the document that was in front after a reload", async ({ editor }) => {
    await editor.button("New Document").click();
    await editor.button("New Document").click();
    await expectAutosaved(editor, "Example: 0", "Untitled: 0", "Untitled 2: 0");
    await showTab(editor, 1);
    await editor.page.addInitScript(() => {
      window.shown = new Set();
      const look = () => window.shown.add(document.querySelector("nav [aria-current=true]")?.textContent);
      new MutationObserver(look).observe(document, { childList: true, subtree: true });
    });
    await reload(editor);
    expect(await editor.page.evaluate(() => [...window.shown].filter(Boolean))).toEqual(["Untitled"]);
  });
});

describe("storage that fails", () => {
  it("stores small documents while a large one is over the browser's own quota", async ({
    open,
    launch,
    server,
  }) => {
    const context = await launch();
    const limit = async (page) => {
      const session = await context.newCDPSession(page);
      await session.send("Storage.overrideQuotaForOrigin", {
        origin: new URL(server.url).origin,
        quotaSize: 500_000,
      });
    };
    const editor = await open({ context, before: limit });
    const points = Array.from({ length: 50_000 }, (_, index) => point(index / 7, Math.sin(index)));
    await drop(editor, {
      files: { "large.json": serializeDocument(createDocument([{ envelope: createEnvelope(points) }])) },
    });
    await expect.poll(editor.notices).toContain("The browser's storage is full");
    await showTab(editor, 0);
    await editor.type("y", 0.25);
    await expectAutosaved(editor, "Example: 0.25");
  });

  it("leaves an editor that edits and saves where it is blocked", async ({ open }) => {
    const block = () => {
      const get = () => {
        throw new DOMException("Access is denied.", "SecurityError");
      };
      for (const name of ["indexedDB", "localStorage", "sessionStorage"])
        Object.defineProperty(window, name, { get });
    };
    const editor = await open({
      before: (page) => Promise.all([page.addInitScript(block), withoutPickers(page)]),
    });
    expect(await editor.notices()).toContain("Autosave failed: Access is denied.");
    await editor.type("y", 0.25);
    expect((await savedFile(editor)).lanes[0].envelope.points[0].y).toBe(0.25);
  });

  it("starts the editor when it hangs, and loses neither side's work when it answers", async ({
    editor,
    open,
  }) => {
    await editor.type("y", 0.25);
    await expectAutosaved(editor, "Example: 0.25");
    const free = await jamStorage(editor);
    const late = await open({ context: editor.page.context() });
    expect(await late.notices()).toContain("not answering");
    await late.type("y", 0.5);
    expect(await objectsToLeaving(late)).toBe(true);
    await free();
    await expectAutosaved(late, "Example: 0.25", "Example copy: 0.5");
    await expectTabs(late, "[Example copy*]", "Example*");
    expect(await objectsToLeaving(late)).toBe(false);
  });
});

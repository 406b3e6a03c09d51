import { describe, expect } from "vitest";
import { createDocument } from "../../../src/document/document.ts";
import { parseDocument, serializeDocument } from "../../../src/document/file.ts";
import { createEnvelope, MAX_POINTS, point } from "../../../src/envelope/envelope.ts";
import { FIXTURE_DOCUMENT, storedFixture } from "../../support/documents.ts";
import { it, killBrowser } from "../../support/profile.ts";
import {
  answer,
  autosaved,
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
const AUTOSAVE_1 = JSON.parse(storedFixture("version-1.autosave.json"));

const plant = (editor, key, { record, parts }) =>
  inDatabase(
    editor,
    (database, planted) => {
      const transaction = database.transaction(["autosaves", "parts"], "readwrite");
      transaction.objectStore("autosaves").put(planted.record, planted.key);
      for (const [id, { type, numbers }] of Object.entries(planted.parts)) {
        transaction.objectStore("parts").put(window[type].from(numbers), [planted.key, id]);
      }
      return window.done(transaction);
    },
    { key, record, parts },
  );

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

  it("is never a second behind, by the page's clock, while edits keep coming", async ({ open }) => {
    const editor = await open({ before: (page) => page.clock.install({ time: 0 }) });
    await editor.page.clock.pauseAt(3_600_000);
    for (let tenths = 1; tenths <= 25; tenths++) {
      await editor.type("y", tenths);
      await autosaved(editor);
      await editor.page.clock.runFor(100);
      const [stored] = await autosaved(editor);
      expect(Number(stored.split(" ")[1])).toBeGreaterThan(tenths - 10);
    }
  });

  it("rewrites only the points of the envelope that changed, and keeps no others", async ({ editor }) => {
    const points = Array.from({ length: MAX_POINTS }, (_, index) => point(index, index / MAX_POINTS));
    const large = serializeDocument(createDocument([{}, { envelope: createEnvelope(points) }]));
    await drop(editor, { files: { "large.json": large } });
    await expectAutosaved(editor, "Example: 0", "large: 0");
    await editor.page.evaluate(() => {
      const { put } = IDBObjectStore.prototype;
      window.bytes = [];
      IDBObjectStore.prototype.put = function (value, key) {
        if (this.name === "parts") window.bytes.push(value.byteLength);
        return put.call(this, value, key);
      };
    });
    for (const y of [0.25, 0.5]) {
      await editor.type("y", y);
      await expectAutosaved(editor, "Example: 0", `large: ${y}`);
    }
    expect(await editor.page.evaluate(() => window.bytes)).toEqual([64, 64]);
    // The example's points, the large envelope's, and the small one's as saved and as edited.
    const count = (database) => window.done(database.transaction("parts").objectStore("parts").count());
    expect(await inDatabase(editor, count)).toBe(4);
  });

  it("reads version 1", async ({ open }) => {
    const editor = await open({ before: withoutPickers });
    await plant(editor, "old", AUTOSAVE_1);
    await reload(editor);
    await showTab(editor, 0);
    await expectTabs(editor, "[bell]", "Example");
    expect(await savedFile(editor)).toEqual(FIXTURE_DOCUMENT);
  });

  it("reads version 1 of a recent file's copy", async ({ open }) => {
    const editor = await open({ before: withoutPickers });
    await inDatabase(
      editor,
      (database, { record, parts }) => {
        const typed = Object.entries(parts).map(([id, { type, numbers }]) => [
          id,
          window[type].from(numbers),
        ]);
        const transaction = database.transaction("recent", "readwrite");
        transaction
          .objectStore("recent")
          .put({ ...record, parts: Object.fromEntries(typed) }, record.file.name);
        return window.done(transaction);
      },
      JSON.parse(storedFixture("version-1.recent.json")),
    );
    await reload(editor);
    await editor.choose("File", "Open Recent", "bell.stickpoint.json");
    await expectTabs(editor, "Example", "[bell]");
    expect(await savedFile(editor)).toEqual(FIXTURE_DOCUMENT);
  });

  it.for([
    ["is from a newer Stickpoint", { ...AUTOSAVE_1, record: { ...AUTOSAVE_1.record, version: 3 } }],
    ["points are missing", { ...AUTOSAVE_1, parts: {} }],
  ])(
    "reports one that it cannot read, and keeps it until it is discarded: %s",
    async ([cause, planted], { editor }) => {
      await expectAutosaved(editor, "Example: 0");
      await plant(editor, "example", planted);
      const [kept] = await autosaved(editor);
      await reload(editor);
      expect(await editor.notices()).toContain(cause);
      await editor.type("y", 0.25);
      await expectAutosaved(editor, kept, "Example: 0.25");
      const { text } = await downloaded(editor, () => editor.button("Download Its Data").click());
      expect(JSON.parse(text).record).toEqual(planted.record);
      await reload(editor);
      await editor.button("Discard…").click();
      await answer(editor, "Discard", "Discard");
      await expectAutosaved(editor, "Example: 0.25");
    },
  );
});

describe("storage that fails", () => {
  it("is reported when it is full, and keeps the old copy and the mark until there is room", async ({
    editor,
  }) => {
    await editor.type("y", 0.25);
    await expectAutosaved(editor, "Example: 0.25");
    // The record is written last, so by now the transaction has already removed the old points.
    await editor.page.evaluate(() => {
      const { put } = IDBObjectStore.prototype;
      window.makeRoom = () => (IDBObjectStore.prototype.put = put);
      IDBObjectStore.prototype.put = function (value, key) {
        if (this.name === "autosaves") throw new DOMException("", "QuotaExceededError");
        return put.call(this, value, key);
      };
    });
    await editor.type("y", 0.5);
    await expect.poll(editor.notices).toContain("Autosave failed: The browser's storage is full");
    await expectTabs(editor, "[Example*]");
    expect(await autosaved(editor)).toEqual(["Example: 0.25"]);
    expect(await objectsToLeaving(editor)).toBe(true);
    await editor.page.evaluate(() => void window.makeRoom());
    await expectAutosaved(editor, "Example: 0.5");
    await expect.poll(editor.notices).toBe("");
    expect(await objectsToLeaving(editor)).toBe(false);
  });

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
    await free();
    await expectAutosaved(late, "Example: 0.25", "Example copy: 0.5");
    await expectTabs(late, "[Example copy*]", "Example*");
  });

  it("is filled again when the site's data is cleared under a running page", async ({ editor }) => {
    await editor.type("y", 0.25);
    await expectAutosaved(editor, "Example: 0.25");
    await editor.page.evaluate(async () => {
      await window.done(indexedDB.deleteDatabase("stickpoint"));
      dispatchEvent(new Event("focus"));
    });
    await expect.poll(() => editor.page.evaluate(async () => (await indexedDB.databases()).length)).toBe(1);
    await expectAutosaved(editor, "Example: 0.25");
  });
});

import { deleteDB } from "idb";
import { describe, expect, it, vi } from "vitest";
import { createDocument } from "../../../src/document/document.ts";
import { createEnvelope, point } from "../../../src/envelope/envelope.ts";
import { withDatabase } from "../../../src/storage/database.ts";
import { saveBlob } from "../../../src/storage/download.ts";
import { openRecent } from "../../../src/ui/model/documents/open.ts";
import { FIXTURE_DOCUMENT, storedFixture } from "../../support/documents.ts";
import { createTab, expectStored, revisit, stored, visit } from "../../support/model.ts";

vi.mock("../../../src/storage/download.ts");

const AUTOSAVE_1 = JSON.parse(storedFixture("version-1.autosave.json"));

const typed = (parts) =>
  Object.entries(parts).map(([id, { type, numbers }]) => [id, globalThis[type].from(numbers)]);

const plant = (key, { record, parts }) =>
  withDatabase(async (database) => {
    await database.put("autosaves", record, key);
    for (const [id, numbers] of typed(parts)) await database.put("parts", numbers, [key, id]);
  });

/** Calls `before(storeName, value)` ahead of each write to the database. */
function watchWrites(before) {
  const { put } = IDBObjectStore.prototype;
  return vi.spyOn(IDBObjectStore.prototype, "put").mockImplementation(function (value, key) {
    before(this.name, value);
    return put.call(this, value, key);
  });
}

describe("autosave", () => {
  it("brings back every document, with its edits and its mark, and the one that was in front", async () => {
    const tab = await visit();
    tab.setY(0.25);
    tab.workspace.openUntitled(FIXTURE_DOCUMENT, "bell");
    tab.workspace.openUntitled(createDocument(), "Untitled");
    tab.setY(0.5);
    tab.show(1);
    const next = await revisit(tab);
    expect(next.titles()).toEqual(["Example*", "[bell]", "Untitled*"]);
    expect(next.editor.liveDocument()).toEqual(FIXTURE_DOCUMENT);
    await expectStored("Example: 0.25", "bell: 0", "Untitled: 0.5");
  });

  it("is never a second behind, by its own clock, while edits keep coming", async () => {
    const tab = await visit();
    await tab.autosave.storeNow();
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
    for (let tenths = 1; tenths <= 25; tenths++) {
      tab.setY(tenths);
      await stored();
      await vi.advanceTimersByTimeAsync(100);
      const [line] = await stored();
      expect(Number(line.split(" ")[1])).toBeGreaterThan(tenths - 10);
    }
    let isStored = false;
    void tab.autosave.storeNow().then(() => (isStored = true));
    while (!isStored) await vi.advanceTimersByTimeAsync(100).then(stored);
  });

  it("rewrites only the points of the envelope that changed, and keeps no others", async () => {
    const tab = await visit();
    const points = Array.from({ length: 5000 }, (_, index) => point(index, index / 5000));
    tab.workspace.openUntitled(createDocument([{}, { envelope: createEnvelope(points) }]), "large");
    await tab.autosave.storeNow();
    const bytes = [];
    watchWrites((store, value) => store === "parts" && bytes.push(value.byteLength));
    for (const y of [0.25, 0.5]) {
      tab.setY(y);
      await expectStored("Example: 0", `large: ${y}`);
    }
    expect(bytes).toEqual([64, 64]);
    // The example's points, the large envelope's, and the small one's as saved and as edited.
    expect(await withDatabase((database) => database.count("parts"))).toBe(4);
  });

  it("reads version 1", async () => {
    await plant("old", AUTOSAVE_1);
    const tab = await visit();
    expect(tab.titles()).toEqual(["[bell]"]);
    expect(tab.editor.liveDocument()).toEqual(FIXTURE_DOCUMENT);
  });

  it("reads version 1 of a recent file's copy", async () => {
    const { record, parts } = JSON.parse(storedFixture("version-1.recent.json"));
    await withDatabase((database) =>
      database.put("recent", { ...record, parts: Object.fromEntries(typed(parts)) }, record.file.name),
    );
    const tab = createTab();
    await openRecent(tab.model, "bell.stickpoint.json");
    expect(tab.titles()).toEqual(["Example", "[bell]"]);
    expect(tab.editor.liveDocument()).toEqual(FIXTURE_DOCUMENT);
  });

  const withoutParts = JSON.parse(
    JSON.stringify(AUTOSAVE_1.record).replaceAll(/"(id|points)":"/g, '"$1":"lost-'),
  );

  it.for([
    ["is from a newer Stickpoint", { ...AUTOSAVE_1, record: { ...AUTOSAVE_1.record, version: 3 } }],
    ["points are missing", { record: withoutParts, parts: {} }],
  ])("reports one that it cannot read, and keeps it until it is discarded: %s", async ([cause, planted]) => {
    await plant("example", planted);
    const tab = await visit();
    expect(tab.notices()).toContain(cause);
    tab.setY(0.25);
    await expectStored("unreadable", "Example: 0.25");
    await tab.takeOffer("Download Its Data");
    expect(JSON.parse(await saveBlob.mock.lastCall[0].text()).record).toEqual(planted.record);
    await tab.takeOffer("Discard…");
    await expectStored("unreadable", "Example: 0.25");
    tab.answers.push("Discard");
    await tab.takeOffer("Discard…");
    await expectStored("Example: 0.25");
  });
});

describe("storage that fails", () => {
  it("is reported when it is full, and keeps the old copy and the mark until there is room", async () => {
    const tab = await visit();
    tab.setY(0.25);
    await tab.autosave.storeNow();
    // The record is written last, so by now the transaction has already removed the old points.
    const full = watchWrites((store) => {
      if (store === "autosaves") throw new DOMException("", "QuotaExceededError");
    });
    tab.setY(0.5);
    expect(await tab.autosave.storeNow()).toBe(false);
    expect(tab.notices()).toContain("Autosave failed: The browser's storage is full");
    expect([tab.titles(), await stored()]).toEqual([["[Example*]"], ["Example: 0.25"]]);
    full.mockRestore();
    expect(await tab.autosave.storeNow()).toBe(true);
    expect([tab.notices(), await stored()]).toEqual(["", ["Example: 0.5"]]);
  });

  it("is filled again when the site's data is cleared under a running page", async () => {
    const tab = await visit();
    tab.setY(0.25);
    await tab.autosave.storeNow();
    await deleteDB("stickpoint");
    expect(await stored()).toEqual([]);
    tab.comeBack();
    await expectStored("Example: 0.25");
  });
});

import { expect } from "vitest";
import { storedFixture } from "../../support/documents.ts";
import { it } from "../../support/editor.ts";
import { downloaded, expectTabs, showTab, withoutPickers } from "../../support/workspace.ts";

/** Recorded from the first release in Chromium: its storage, and then each document's link and saved file. */
const recorded = (name) => storedFixture(`version-1-profile/${name}`);

/** Runs in the page, before the editor has made its own database. */
function restoreStorage(json) {
  const revive = (_, value) => (value?.typedArray ? window[value.typedArray].from(value.numbers) : value);
  const { version, stores, localStorage: preferences } = JSON.parse(json, revive);
  Object.assign(localStorage, preferences);
  indexedDB.open("stickpoint", version).onupgradeneeded = ({ target }) => {
    for (const [name, rows] of Object.entries(stores)) {
      const store = target.result.createObjectStore(name);
      if (name === "recent") store.createIndex("usedAt", "usedAt");
      for (const [key, value] of rows) store.put(value, key);
    }
  };
}

it("opens all that the first release left in a browser, and saves the same files from it", async ({
  open,
}) => {
  const editor = await open({
    async before(page) {
      await withoutPickers(page);
      await page.addInitScript(restoreStorage, recorded("storage.json"));
    },
  });
  await expectTabs(editor, "Example*", "pad*", "[bell*]");
  expect(await editor.value("x snap")).toBe(0.05);
  expect(await editor.field("output format").inputValue()).toBe("csound");
  for (const index of [0, 1, 2]) {
    await showTab(editor, index);
    const { name, text } = await downloaded(editor, () => editor.choose("File", "Save"));
    expect(text).toBe(recorded(name));
  }
});

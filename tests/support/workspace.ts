/** Documents, files and storage in the editor's page, for browser tests. */
import { readFile } from "node:fs/promises";
import { expect } from "vitest";

export const tabsOf = ({ page }) => page.getByRole("navigation", { name: "Open documents" });

/** The tabs' titles, with `*` after an edited document and brackets around the one in front. */
export const tabs = (editor) =>
  tabsOf(editor)
    .locator("[aria-current]")
    .evaluateAll((buttons) =>
      buttons.map((button) => {
        const title = button.textContent + (button.querySelector('[aria-label="(edited)"]') ? "*" : "");
        return button.ariaCurrent === "true" ? `[${title}]` : title;
      }),
    );

export const expectTabs = (editor, ...expected) => expect.poll(() => tabs(editor)).toEqual(expected);

export const showTab = (editor, index) => tabsOf(editor).locator("[aria-current]").nth(index).click();

export const answer = (editor, dialog, button) =>
  editor.dialog(dialog).getByRole("button", { name: button, exact: true }).click();

export async function reload(editor) {
  await editor.page.reload();
  await editor.ready();
}

/** Runs `task(database, argument)` in the page, on the editor's database. It may await a request with `done`. */
export async function inDatabase({ page }, task, argument) {
  const database = await page.evaluateHandle(() => {
    window.done = (request) =>
      new Promise((resolve, reject) => {
        request.onsuccess = request.oncomplete = () => resolve(request.result);
        request.onerror = () => reject(request.error);
      });
    return window.done(indexedDB.open("stickpoint"));
  });
  const result = await database.evaluate(task, argument);
  await database.evaluate((open) => open.close());
  return result;
}

/** For each autosave in order, its title and the y of its first point. */
export const autosaved = (editor) =>
  inDatabase(editor, async (database) => {
    const transaction = database.transaction(["autosaves", "parts"]);
    const store = transaction.objectStore("autosaves");
    const [keys, records] = await Promise.all([window.done(store.getAllKeys()), window.done(store.getAll())]);
    const rows = records.map(async ({ title, document, openedAt }, index) => {
      const key = [keys[index], document?.envelopes[0].points ?? ""];
      return [openedAt, title, (await window.done(transaction.objectStore("parts").get(key)))?.[1]];
    });
    return (await Promise.all(rows)).sort(([a], [b]) => a - b).map(([, title, y]) => `${title}: ${y}`);
  });

export const expectAutosaved = (editor, ...expected) =>
  expect.poll(() => autosaved(editor)).toEqual(expected);

/** Makes the page like a browser that can only upload and download. */
export const withoutPickers = (page) =>
  page.addInitScript(() => {
    delete window.showOpenFilePicker;
    delete window.showSaveFilePicker;
  });

/**
 * Stands in for the system's file dialogs, which choose `window.picked`, or are cancelled while that is null.
 * The handles are real ones, to the browser's private file system.
 */
export const withPickers = (page) =>
  page.addInitScript(() => {
    window.handleOf = async (name) =>
      (await navigator.storage.getDirectory()).getFileHandle(name, { create: true });
    window.showSaveFilePicker = async () => {
      window.pickersShown = (window.pickersShown ?? 0) + 1;
      if (!window.picked) throw new DOMException("The user aborted a request.", "AbortError");
      return window.handleOf(window.picked);
    };
    window.showOpenFilePicker = async () => [await window.showSaveFilePicker()];
  });

/** The files behind `withPickers`. */
export const diskOf = ({ page }) => ({
  pick: (name) => page.evaluate((each) => (window.picked = each), name),
  pickersShown: () => page.evaluate(() => window.pickersShown ?? 0),
  read: (name) => page.evaluate(async (each) => (await (await window.handleOf(each)).getFile()).text(), name),
  write: (name, text) =>
    page.evaluate(
      async ([each, content]) =>
        new Blob([content]).stream().pipeTo(await (await window.handleOf(each)).createWritable()),
      [name, text],
    ),
  remove: (name) =>
    page.evaluate(async (each) => (await navigator.storage.getDirectory()).removeEntry(each), name),
});

/** Drops `files`, given as texts by name, or else `text`, on the first graph. */
export async function drop(editor, { files = {}, text }) {
  const dataTransfer = await editor.page.evaluateHandle(
    ([named, plain]) => {
      const transfer = new DataTransfer();
      for (const [name, content] of Object.entries(named)) transfer.items.add(new File([content], name));
      if (plain) transfer.setData("text/plain", plain);
      return transfer;
    },
    [files, text],
  );
  for (const type of ["dragover", "drop"]) await editor.graphs.first().dispatchEvent(type, { dataTransfer });
}

/** The name and text of the download that `action` starts. */
export async function downloaded({ page }, action) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return { name: download.suggestedFilename(), text: await readFile(await download.path(), "utf8") };
}

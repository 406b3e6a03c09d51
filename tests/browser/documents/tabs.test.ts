import { describe, expect } from "vitest";
import { it as base } from "../../support/editor.ts";
import { answer, expectAutosaved, expectTabs, showTab } from "../../support/workspace.ts";

/** The page hears nothing from other tabs, and is not told when the user comes back to it. */
const deafen = (page) =>
  page.addInitScript(() => {
    BroadcastChannel.prototype.addEventListener = () => {};
    const swallow = (event) => event.isTrusted && event.target === window && event.stopImmediatePropagation();
    addEventListener("focus", swallow, true);
  });

/** The page's first look at storage finds nothing, as when another tab stores its example just after. */
const lookTooEarly = (page) =>
  page.addInitScript(() => {
    const { getAllKeys } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.getAllKeys = function () {
      IDBObjectStore.prototype.getAllKeys = getAllKeys;
      return getAllKeys.call(this, "no such key");
    };
  });

/** Types a y in the very moment in which the editor appears. */
const typeAtOnce = (page, y) =>
  page.addInitScript((value) => {
    new MutationObserver((_, observer) => {
      const field = [...document.querySelectorAll("label")].find((each) => each.textContent === "y")?.control;
      if (!field) return;
      observer.disconnect();
      field.value = value;
      field.dispatchEvent(new InputEvent("input", { bubbles: true }));
      field.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
    }).observe(document, { childList: true, subtree: true });
  }, y);

const it = base.extend({
  second: async ({ editor, open }, use) => {
    await expectAutosaved(editor, "Example: 0");
    await use((before) => open({ context: editor.page.context(), before }));
  },
});

describe("two tabs", () => {
  it("show each other's edits, as steps that can be undone", async ({ editor, second }) => {
    const other = await second();
    await editor.type("y", 0.25);
    await expect.poll(() => other.value("y")).toBe(0.25);
    await other.type("y", 0.5);
    await expect.poll(() => editor.value("y")).toBe(0.5);
    await editor.choose("Edit", "Undo Change from Another Tab");
    await expect.poll(() => other.value("y")).toBe(0.25);
    await editor.button("Undo").click();
    await expectTabs(other, "[Example]");
    await expectAutosaved(editor, "Example: 0");
  });

  it("open and close documents together, each keeping its own in front", async ({ editor, second }) => {
    const other = await second();
    await editor.button("New Document").click();
    await expectTabs(other, "[Example]", "Untitled");
    await other.choose("File", "Close");
    await expectTabs(editor, "[Untitled]");
  });

  it("share one example when they make a first visit together", async ({ open, browser }) => {
    const context = await browser.newContext({ serviceWorkers: "block" });
    const [editor, other] = await Promise.all([open({ context }), open({ context })]);
    await expectAutosaved(editor, "Example: 0");
    await editor.type("y", 0.25);
    await expectTabs(other, "[Example*]");
    await expectAutosaved(editor, "Example: 0.25");
  });

  it("share the first edit of the tab that was second to store the example", async ({ editor, second }) => {
    const late = await second((page) => Promise.all([lookTooEarly(page), typeAtOnce(page, 0.25)]));
    await expectAutosaved(late, "Example: 0.25");
    await expectTabs(late, "[Example*]");
    await expectTabs(editor, "[Example*]");
  });

  it("share preferences", async ({ editor, second }) => {
    const other = await second();
    await editor.type("x snap", 0.25);
    await expect.poll(() => other.value("x snap")).toBe(0.25);
  });
});

describe("a tab that has missed a message", () => {
  it("catches up when the user comes back to it", async ({ editor, second }) => {
    const deaf = await second(deafen);
    await editor.type("y", 0.25);
    await expectAutosaved(editor, "Example: 0.25");
    expect(await deaf.value("y")).toBe(0);
    await deaf.page.evaluate(() => dispatchEvent(new Event("focus")));
    await expect.poll(() => deaf.value("y")).toBe(0.25);
  });

  it("keeps its edit as a copy beside the other tab's", async ({ editor, second }) => {
    const deaf = await second(deafen);
    await editor.type("y", 0.25);
    await expectAutosaved(editor, "Example: 0.25");
    await deaf.type("y", 0.5);
    await expectAutosaved(editor, "Example: 0.25", "Example copy: 0.5");
    expect(await deaf.notices()).toContain("Both versions are kept");
    await expectTabs(editor, "[Example*]", "Example copy*");
    await expectTabs(deaf, "[Example copy*]", "Example*");
    await showTab(deaf, 1);
    expect(await deaf.value("y")).toBe(0.25);
  });

  it("cannot close away work that it has not seen", async ({ editor, second }) => {
    const deaf = await second(deafen);
    await editor.type("y", 0.25);
    await expectAutosaved(editor, "Example: 0.25");
    await deaf.choose("File", "Close");
    await expectAutosaved(editor, "Example: 0.25", "Untitled: 0");
    await expectTabs(deaf, "[Untitled]", "Example*");
  });

  it("brings back a document that was closed elsewhere by editing it", async ({ editor, second }) => {
    await editor.type("y", 0.25);
    await expectAutosaved(editor, "Example: 0.25");
    const deaf = await second(deafen);
    await editor.choose("File", "Close");
    await answer(editor, "Close", "Don't Save");
    await expectAutosaved(editor, "Untitled: 0");
    await deaf.type("y", 0.5);
    await expectTabs(editor, "[Untitled]", "Example*");
  });
});

import { describe, expect } from "vitest";
import { it as base } from "../../support/editor.ts";
import { expectAutosaved, expectTabs } from "../../support/workspace.ts";

/** The page hears nothing from other tabs, and is not told when the user comes back to it. */
const deafen = (page) =>
  page.addInitScript(() => {
    BroadcastChannel.prototype.addEventListener = () => {};
    const swallow = (event) => event.isTrusted && event.target === window && event.stopImmediatePropagation();
    addEventListener("focus", swallow, true);
  });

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
});

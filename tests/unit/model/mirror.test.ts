import { describe, expect, it, vi } from "vitest";
import { createDocument } from "../../../src/document/document.ts";
import { close } from "../../../src/ui/model/documents/save.ts";
import { createTab, expectStored, expectTitles, expectY, visit } from "../../support/model.ts";

const closeFront = (tab) => close(tab.model, tab.workspace.activeDocumentId());

describe("two models", () => {
  it("share nothing until they are connected to storage", () => {
    const [one, other] = [createTab(), createTab()];
    one.setY(0.25);
    one.tools.setTool("draw");
    expect([other.y(), other.tools.tool(), other.editor.undoName()]).toEqual([0, "select", undefined]);
  });
});

describe("two tabs", () => {
  it("show each other's edits, as steps that can be undone", async () => {
    const [tab, other] = [await visit(), await visit()];
    tab.setY(0.25);
    await expectY(other, 0.25);
    other.setY(0.5);
    await expectY(tab, 0.5);
    expect(tab.editor.undoName()).toBe("Change from Another Tab");
    tab.editor.undo();
    await expectY(other, 0.25);
    tab.editor.undo();
    await expectTitles(other, "[Example]");
    await expectStored("Example: 0");
  });

  it("open and close documents together, each keeping its own in front", async () => {
    const [tab, other] = [await visit(), await visit()];
    tab.workspace.openUntitled(createDocument(), "Untitled");
    await expectTitles(other, "[Example]", "Untitled");
    await closeFront(other);
    await expectTitles(tab, "[Untitled]");
    expect(tab.status()).toBe("“Example” was closed in another tab");
  });

  it("share one example when they make a first visit together", async () => {
    const [tab, other] = await Promise.all([visit(), visit()]);
    tab.setY(0.25);
    await expectTitles(other, "[Example*]");
    await expectStored("Example: 0.25");
  });

  it("share the first edit of the tab that was second to store the example", async () => {
    const tab = await visit();
    await tab.autosave.storeNow();
    // The second tab's first look at storage finds nothing, as when the first stores its example just after.
    const { getAllKeys } = IDBObjectStore.prototype;
    vi.spyOn(IDBObjectStore.prototype, "getAllKeys").mockImplementationOnce(function () {
      return getAllKeys.call(this, "no such key");
    });
    const late = await visit();
    late.setY(0.25);
    await expectStored("Example: 0.25");
    await expectTitles(late, "[Example*]");
    await expectTitles(tab, "[Example*]");
  });

  it("share preferences", () => {
    const [tab, other] = [createTab(), createTab()];
    tab.grid.setXSnap(0.25);
    expect(other.grid.xSnap()).toBe(0.25);
  });
});

describe("a tab that has missed a message", () => {
  async function behind() {
    const [tab, deaf] = [await visit(), await visit({ deaf: true })];
    await deaf.autosave.storeNow();
    tab.setY(0.25);
    await expectStored("Example: 0.25");
    return [tab, deaf];
  }

  it("catches up when the user comes back to it", async () => {
    const [, deaf] = await behind();
    expect(deaf.y()).toBe(0);
    deaf.comeBack();
    await expectY(deaf, 0.25);
  });

  it("keeps its edit as a copy beside the other tab's", async () => {
    const [tab, deaf] = await behind();
    deaf.setY(0.5);
    await expectStored("Example: 0.25", "Example copy: 0.5");
    expect(deaf.notices()).toContain("Both versions are kept");
    await expectTitles(tab, "[Example*]", "Example copy*");
    await expectTitles(deaf, "[Example copy*]", "Example*");
    deaf.show(1);
    expect(deaf.y()).toBe(0.25);
  });

  it("cannot close away work that it has not seen", async () => {
    const [, deaf] = await behind();
    await closeFront(deaf);
    await expectStored("Example: 0.25", "Untitled: 0");
    await expectTitles(deaf, "[Untitled]", "Example*");
  });

  it("brings back a document that was closed elsewhere by editing it", async () => {
    const [tab, deaf] = await behind();
    tab.answers.push("Don't Save");
    await closeFront(tab);
    await expectStored("Untitled: 0");
    deaf.setY(0.5);
    await expectTitles(tab, "[Untitled]", "Example*");
  });
});

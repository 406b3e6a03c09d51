import { describe, expect } from "vitest";
import { storedFixture } from "../../support/documents.ts";
import { it } from "../../support/editor.ts";
import { expectAutosaved, expectTabs, reload, showTab } from "../../support/workspace.ts";

const BELL_LINK = `#${storedFixture("version-1.link.txt").trim()}`;

describe("a link", () => {
  it("carries the document to another browser, which opens it once", async ({ editor, open, server }) => {
    await editor.type("y", 0.25);
    await editor.choose("File", "Copy Link");
    await expect.poll(editor.status).toBe("Copied a link to the document");
    const [address, fragment] = (await editor.clipboard()).split("#");
    expect(address).toBe(server.url);
    const other = await open({ path: `#${fragment}` });
    await expectTabs(other, "Example", "[Example 2]");
    expect(await other.value("y")).toBe(0.25);
    await expectAutosaved(other, "Example: 0", "Example 2: 0.25");
    await reload(other);
    await expectTabs(other, "Example", "[Example 2]");
  });

  it("opens beside unsaved work, in a running page and in a new one", async ({ editor, open, server }) => {
    await editor.type("y", 0.25);
    await editor.page.goto(server.url + BELL_LINK);
    await expectTabs(editor, "Example*", "[Bell]");
    await expectAutosaved(editor, "Example: 0.25", "Bell: 0");
    const other = await open({ context: editor.page.context(), path: BELL_LINK });
    await expectTabs(other, "Example*", "Bell", "[Bell 2]");
    await showTab(other, 0);
    expect(await other.value("y")).toBe(0.25);
  });

  it("says so when it has been cut short", async ({ open }) => {
    const editor = await open({ path: BELL_LINK.slice(0, -20) });
    expect(await editor.notices()).toContain("The link is damaged or has been cut short");
    await expectTabs(editor, "[Example]");
  });
});

import { describe, expect } from "vitest";
import { parseDocument } from "../../../src/document/file.ts";
import { FIXTURE_DOCUMENT, storedFixture } from "../../support/documents.ts";
import { it as base } from "../../support/profile.ts";
import {
  answer,
  autosaved,
  diskOf,
  downloaded,
  drop,
  expectAutosaved,
  expectTabs,
  reload,
  showTab,
  withoutPickers,
  withPickers,
} from "../../support/workspace.ts";

const BELL = "bell.stickpoint.json";
const BELL_TEXT = storedFixture("version-1.stickpoint.json");
const firstY = (text) => parseDocument(text).lanes[0].envelope.points[0].y;

const it = base.extend({
  /** The editor with Bell opened from a file that can be written in place. */
  bell: async ({ open, launch }, use) => {
    const editor = await open({ context: await launch(), before: withPickers });
    const disk = diskOf(editor);
    await disk.write(BELL, BELL_TEXT);
    await disk.pick(BELL);
    await editor.choose("File", "Open…");
    await expectTabs(editor, "Example", "[bell]");
    await use({ editor, disk });
  },
});

describe("several documents", () => {
  it("keep their titles readable when there are more than fit", async ({ editor }) => {
    for (let count = 0; count < 12; count++) await editor.page.keyboard.press("Alt+N");
    const titles = editor.page.locator(".document-title");
    const isCut = await titles.evaluateAll((all) => all.map((each) => each.scrollWidth > each.clientWidth));
    expect(isCut).toEqual(Array(13).fill(false));
  });

  it("each have their own history, and the page's title follows the one in front", async ({ editor }) => {
    await editor.type("y", 0.25);
    expect(await editor.page.title()).toBe("• Example – Stickpoint");
    await editor.choose("File", "New");
    await expectTabs(editor, "Example*", "[Untitled]");
    expect(await editor.page.title()).toBe("Untitled – Stickpoint");
    expect(await editor.button("Undo").isDisabled()).toBe(true);
    await editor.type("y", 0.5);
    await editor.graphs.first().press("Alt+BracketLeft");
    expect(await editor.value("y")).toBe(0.25);
    await editor.button("Undo").click();
    await expectTabs(editor, "[Example]", "Untitled*");
    await showTab(editor, 1);
    expect(await editor.value("y")).toBe(0.5);
  });

  it("close with Save, Don't Save or Cancel, which also ends Close All", async ({ open }) => {
    const editor = await open({ before: withoutPickers });
    await editor.type("y", 0.25);
    await editor.button("New Document").click();
    await editor.type("y", 0.5);
    await editor.button("New Document").click();
    await editor.choose("File", "Close All");
    const saved = await downloaded(editor, () => answer(editor, "Close All", "Save"));
    expect([saved.name, firstY(saved.text)]).toEqual(["Example.stickpoint.json", 0.25]);
    await expectTabs(editor, "[Untitled*]", "Untitled 2");
    await answer(editor, "Close All", "Cancel");
    await editor.button("Close Untitled").click();
    await answer(editor, "Close", "Don't Save");
    await expectTabs(editor, "[Untitled 2]");
    await editor.choose("File", "Close");
    await expectTabs(editor, "[Untitled]");
    await expectAutosaved(editor, "Untitled: 0");
  });
});

describe("a file that can be written in place", () => {
  it("is saved without a dialog, typing included, even after a reload", async ({
    bell: { editor, disk },
  }) => {
    await expectAutosaved(editor, "Example: 0", "bell: 0");
    await reload(editor);
    await editor.field("y").fill("0.25");
    await editor.field("y").press("ControlOrMeta+S");
    await expect.poll(editor.status).toBe(`Saved ${BELL}`);
    expect(firstY(await disk.read(BELL))).toBe(0.25);
    expect(await disk.pickersShown()).toBe(0);
  });

  it("reverts to the save, even after a reload, and that can be undone", async ({ bell: { editor } }) => {
    await editor.type("y", 0.25);
    await expectAutosaved(editor, "Example: 0", "bell: 0.25");
    await reload(editor);
    await editor.choose("File", "Revert");
    await expectTabs(editor, "Example", "[bell]");
    expect(await editor.value("y")).toBe(0);
    await editor.button("Undo").click();
    await expectTabs(editor, "Example", "[bell*]");
    expect(await editor.value("y")).toBe(0.25);
  });

  it("keeps its text, and the document its mark, when the write fails", async ({
    bell: { editor, disk },
  }) => {
    await editor.page.evaluate(() => {
      const { createWritable } = FileSystemFileHandle.prototype;
      FileSystemFileHandle.prototype.createWritable = async function () {
        const file = await createWritable.call(this);
        await file.write("{");
        return new WritableStream({
          write: () => file.abort().then(() => Promise.reject(new Error("Disk full"))),
        });
      };
    });
    await editor.type("y", 0.25);
    await editor.choose("File", "Save");
    await expect.poll(editor.notices).toContain("Save failed: Disk full");
    await expectTabs(editor, "Example", "[bell*]");
    expect(await disk.read(BELL)).toBe(BELL_TEXT);
  });

  it("is read from disk by Open Recent, which offers its copy if the file has gone", async ({
    bell: { editor, disk },
  }) => {
    await editor.choose("File", "Close");
    await disk.write(BELL, BELL_TEXT.replace("[0, 0]", "[0, 0.5]"));
    await editor.choose("File", "Open Recent", BELL);
    await expectTabs(editor, "Example", "[bell]");
    expect(await editor.value("y")).toBe(0.5);
    await editor.choose("File", "Close");
    await disk.remove(BELL);
    await editor.choose("File", "Open Recent", BELL);
    await editor.button("Open the Browser's Copy").click();
    await expectTabs(editor, "Example", "[bell]");
  });

  it("may be a program, which follows the disk and is saved in place after a reload", async ({
    bell: { editor, disk },
  }) => {
    await disk.write("notes.env", "[(0, 0.5)(1, 1)(2, 0)]");
    await disk.pick("notes.env");
    await editor.choose("File", "Open…");
    await expectTabs(editor, "Example", "bell", "[notes.env]");
    await editor.type("y", 0.25);
    await expect.poll(() => autosaved(editor)).toContain("notes.env: 0.25");
    await reload(editor);
    await disk.write("notes.env", "[(0, 0.5)(1, 1)(3, 0)]");
    await expect.poll(() => editor.value("xmax")).toBe(3);
    await editor.choose("File", "Save");
    await expectTabs(editor, "Example", "bell", "[notes.env]");
    expect(await disk.read("notes.env")).toBe("[(0, 0.25)(1, 1)(3, 0)]");
  });
});

describe("a browser that can only upload and download", () => {
  it("opens a file, saves the same text, and has it under Open Recent", async ({ open }) => {
    const editor = await open({ before: withoutPickers });
    const [chooser] = await Promise.all([
      editor.page.waitForEvent("filechooser"),
      editor.choose("File", "Open…"),
    ]);
    await chooser.setFiles({ name: BELL, mimeType: "application/json", buffer: Buffer.from(BELL_TEXT) });
    await expectTabs(editor, "Example", "[bell]");
    await editor.choose("File", "Close");
    await expectAutosaved(editor, "Example: 0");
    await reload(editor);
    await editor.choose("File", "Open Recent", BELL);
    await expectTabs(editor, "Example", "[bell]");
    const saved = await downloaded(editor, () => editor.choose("File", "Save"));
    expect([saved.name, parseDocument(saved.text)]).toEqual([BELL, FIXTURE_DOCUMENT]);
  });

  it("asks Save As for a name", async ({ open }) => {
    const editor = await open({ before: withoutPickers });
    await editor.choose("File", "Save As…");
    await editor.dialog("Save As").getByRole("textbox").fill("a/b");
    const { name } = await downloaded(editor, () => editor.page.keyboard.press("Enter"));
    expect(name).toBe("a_b.stickpoint.json");
    await expectTabs(editor, "[a_b]");
  });
});

describe("a drop", () => {
  it("takes envelope text", async ({ editor }) => {
    await drop(editor, { text: "[(0, 0.5)(1, 1)(2, 0)]" });
    await expect.poll(() => editor.value("y")).toBe(0.5);
  });

  it("is refused behind a dialog", async ({ editor }) => {
    await editor.type("y", 0.25);
    await editor.choose("File", "Close");
    await editor.dialog("Close").waitFor();
    await drop(editor, { files: { [BELL]: BELL_TEXT } });
    await answer(editor, "Close", "Cancel");
    expect(await editor.status()).toBe("Close the dialog or menu first");
    await expectTabs(editor, "[Example*]");
  });
});

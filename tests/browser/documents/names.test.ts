import { describe, expect } from "vitest";
import { createDocument } from "../../../src/document/document.ts";
import { parseDocument, serializeDocument } from "../../../src/document/file.ts";
import { FORMATS, writeEnvelope } from "../../../src/formats/index.ts";
import { accessibilityFaults } from "../../support/axe.ts";
import { HOSTILE_NAMES } from "../../support/documents.ts";
import { it as base } from "../../support/editor.ts";
import { answer, downloaded, drop, expectTabs, withoutPickers } from "../../support/workspace.ts";

const [MARKUP] = HOSTILE_NAMES;
const DOCUMENT = createDocument(HOSTILE_NAMES.map((name) => ({ name })));

const it = base.extend({
  editor: async ({ open }, use) => {
    const editor = await open({ before: withoutPickers });
    await drop(editor, { files: { [`${MARKUP}.json`]: serializeDocument(DOCUMENT) } });
    await expectTabs(editor, "Example", `[${MARKUP}]`);
    await use(editor);
  },
});

describe("names that look like markup or code", () => {
  it("stay text in the tabs, graphs, menus, notices and dialogs", async ({ editor }) => {
    const { page } = editor;
    const expectAsText = async (place) => {
      await expect.poll(() => place.innerText()).toContain(MARKUP);
      expect(await page.locator("img").count()).toBe(0);
    };
    expect(await page.title()).toBe(`${MARKUP} – Stickpoint`);
    await expectAsText(page.getByRole("main"));
    await drop(editor, { files: { [`${MARKUP}.stickpoint.json`]: "" } });
    await expectAsText(page.getByRole("log", { name: "Notices" }));
    await editor.type("y", 0.25);
    expect(await accessibilityFaults(page)).toEqual([]);
    await editor.choose("File", "Close");
    await expectAsText(editor.dialog("Close"));
    await answer(editor, "Close", "Don't Save");
    await expectAsText(page.getByRole("status", { name: "Status" }));
    await expectAsText(await editor.menuItem("File", "Open Recent", `${MARKUP}.json`));
  });

  it("stay text in the saved file, the figure and the text of every format", async ({ editor }) => {
    const exported = async (label) => (await downloaded(editor, () => editor.choose("File", label))).text;
    expect(parseDocument(await exported("Save"))).toEqual(DOCUMENT);

    const words = await editor.page.evaluate(
      (svg) => {
        const figure = new DOMParser().parseFromString(svg, "image/svg+xml");
        return figure.querySelector("parsererror, img")
          ? []
          : [...figure.querySelectorAll("text")].map((each) => each.textContent);
      },
      await exported("Export SVG"),
    );
    expect(words).toEqual(expect.arrayContaining(HOSTILE_NAMES.slice(0, -1)));

    // The unit tests check what the writers make of each name; this checks that the page adds nothing to it.
    for (const { id } of FORMATS) {
      await editor.field("output format").selectOption(id);
      expect(await editor.copy()).toBe(writeEnvelope(DOCUMENT.lanes[0].envelope, id, { name: MARKUP }).text);
    }
  });
});

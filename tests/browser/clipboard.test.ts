import { describe, expect } from "vitest";
import { it } from "../support/editor.ts";
import { pointsOf } from "../support/graph.ts";
import { MANUAL_EXAMPLE } from "../support/notation.ts";

const ORIGINAL_FORMATS = {
  musickit: "[(0.000,0.000)(0.100,0.750)(3.000,0.000)]",
  lisp: "(0.000 0.000 0.100 0.750 3.000 0.000)",
  "lisp-commas": "(0.000,0.000,0.100,0.750,3.000,0.000)",
  pairs: "0.000 0.000 0.100 0.750 3.000 0.000",
  "comma-pairs": "0.000,0.000,0.100,0.750,3.000,0.000",
  "lisp-pairs": "((0.000 0.000)(0.100 0.750)(3.000 0.000))",
  "comma-triples": "0.000,0.000,1.000 0.100,0.750,1.000 3.000,0.000,1.000",
  triples: "0.000 0.000 1.000,0.100 0.750 1.000,3.000 0.000 1.000",
};

describe("copy and paste", () => {
  it("read and write each of the original's formats", async ({ editor }) => {
    for (const [format, text] of Object.entries(ORIGINAL_FORMATS)) {
      await editor.paste("0 1 1 1");
      await editor.paste(text);
      await editor.field("output format").selectOption(format);
      expect(await editor.copy()).toBe(text);
    }
  });

  it("use one output format for all envelopes", async ({ editor }) => {
    await editor.field("output format").selectOption("pairs");
    await editor.button("Add").click();
    expect(await editor.copy(1)).toBe("0.000 0.000 1.000 0.000");
    expect(await editor.copy(0)).toMatch(/^0.000 0.000 0.120 1.000 /);
  });

  it("turn show smooth off for a format without curves and on for one with, each envelope for itself", async ({
    editor,
  }) => {
    const showSmooth = editor.field("show smooth");
    await editor.button("Add").click();
    await editor.paste("(0 0 1 1)", 1);
    expect(await showSmooth.isChecked()).toBe(false);
    await editor.paste(MANUAL_EXAMPLE, 0);
    expect(await showSmooth.isChecked()).toBe(true);
    await editor.type("point", 3);
    await showSmooth.uncheck();
    expect([await editor.value("yr"), await editor.value("smooth")]).toEqual([0.968, 7.143]);
    await showSmooth.check();
    await editor.graphs.nth(1).focus();
    expect(await showSmooth.isChecked()).toBe(false);
  });

  it("give the line, column and cause of bad text, and change nothing", async ({ editor }) => {
    const before = await pointsOf(editor);
    await editor.paste("0 0\n2 1\n1 0");
    await expect.poll(editor.notices).toContain("Line 3, column 1: x goes back from 2 to 1");
    expect(await pointsOf(editor)).toEqual(before);
    expect(await editor.button("Undo").isEnabled()).toBe(false);
  });

  it("offer MusicKit's own reading of an omitted smoothing", async ({ editor }) => {
    await editor.paste("[(0,0)(1,1,0.2)(2,0)]");
    expect(await editor.copy()).toContain("(2.000,0.000,1.000)");
    await editor.button("Repeat the Smoothing").click();
    expect(await editor.copy()).toContain("(2.000,0.000,0.200)");
  });

  it("work from the toolbar, and cut the whole envelope", async ({ editor }) => {
    await editor.button("Copy").click();
    await editor.button("Add").click();
    await editor.button("Paste").click();
    await expect.poll(() => pointsOf(editor, 1)).toEqual(await pointsOf(editor, 0));
    await editor.graphs.first().focus();
    await editor.page.keyboard.press("ControlOrMeta+X");
    await expect.poll(() => editor.graphs.count()).toBe(1);
  });

  it("go to a focused text field first, by key and by menu, as Undo does", async ({ editor }) => {
    await editor.type("xmax", 4);
    await editor.page.keyboard.press("ControlOrMeta+C");
    expect(await editor.clipboard()).toBe("4");
    await editor.field("ymax").focus();
    await editor.choose("Edit", "Paste");
    await expect.poll(() => editor.value("ymax")).toBe(4);
    await editor.page.keyboard.press("ControlOrMeta+Z");
    expect([await editor.value("ymax"), await editor.value("xmax")]).toEqual([1, 4]);
  });
});

import { describe, expect } from "vitest";
import { it } from "../support/editor.ts";
import { pointsOf } from "../support/graph.ts";

describe("copy and paste", () => {
  it("use one output format for all envelopes", async ({ editor }) => {
    await editor.field("output format").selectOption("pairs");
    await editor.button("Add").click();
    expect(await editor.copy(1)).toBe("0.000 0.000 1.000 0.000");
    expect(await editor.copy(0)).toMatch(/^0.000 0.000 0.120 1.000 /);
  });

  it("give the line, column and cause of bad text, and change nothing", async ({ editor }) => {
    const before = await pointsOf(editor);
    await editor.paste("0 0\n2 1\n1 0");
    await expect.poll(editor.notices).toContain("Line 3, column 1: x goes back from 2 to 1");
    expect(await pointsOf(editor)).toEqual(before);
    expect(await editor.button("Undo").isEnabled()).toBe(false);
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

  it("act on a selected run of points, and leave the graph with the focus", async ({ editor }) => {
    const { keyboard } = editor.page;
    await editor.page.evaluate(() => navigator.clipboard.writeText("0 0 1 1 2 0.5 3 0"));
    await keyboard.press("ControlOrMeta+V");
    await expect.poll(() => editor.field("output format").inputValue()).toBe("pairs");
    for (const key of ["Period", "ArrowDown", "Shift+Period", "ControlOrMeta+X"]) await keyboard.press(key);
    expect((await pointsOf(editor)).join(" ")).toBe("0,0 3,0");
    await keyboard.press("ControlOrMeta+V");
    expect((await pointsOf(editor)).join(" ")).toBe("0,0 1,0.99 2,0.5 3,0");
  });

  it("keep the first envelope ticked when a second is, in the picker", async ({ editor }) => {
    await editor.paste("time,a,b,c\n0,1,2,3\n1,4,5,6");
    await editor.dialog("Paste").getByRole("checkbox", { name: /^c, / }).check();
    await editor.dialog("Paste").getByRole("button", { name: "Paste" }).click();
    await expect
      .poll(() => editor.graphs.evaluateAll((all) => all.map((each) => each.ariaLabel)))
      .toEqual(["a", "c"]);
  });

  it("take a format other than the detected one in Paste Special", async ({ editor }) => {
    await editor.page.evaluate(() => navigator.clipboard.writeText("0, 1 100 2 200"));
    await editor.choose("Edit", "Paste Special…");
    await editor.field("read as").selectOption("max");
    await editor.dialog("Paste").getByRole("button", { name: "Paste" }).click();
    await expect
      .poll(() => pointsOf(editor))
      .toEqual([
        [0, 0],
        [0.1, 1],
        [0.3, 2],
      ]);
  });

  it("show and search an envelope's instrument and role in Paste Special", async ({ editor }) => {
    const orchestra =
      "instr 1\nka linseg 0, 1, 1\nkb linseg 200, 1, 900\na1 vco2 ka, 220\nout moogladder(a1, kb, 0.5)\nendin";
    await editor.page.evaluate((text) => navigator.clipboard.writeText(text), orchestra);
    await editor.choose("Edit", "Paste Special…");
    await editor.field("Search envelopes").fill("cutoff");
    expect(await editor.dialog("Paste").getByRole("listitem").allInnerTexts()).toEqual([
      expect.stringContaining("kb line 3, instrument 1, cutoff"),
    ]);
  });

  it("offer MusicKit's own reading of an omitted smoothing in Paste Special", async ({ editor }) => {
    await editor.page.evaluate(() => navigator.clipboard.writeText("[(0,0)(1,1,0.2)(2,0)]"));
    await editor.choose("Edit", "Paste Special…");
    await editor.field("omitted smoothing").selectOption("repeat");
    await editor.dialog("Paste").getByRole("button", { name: "Paste" }).click();
    await expect.poll(editor.copy).toContain("(2.000,0.000,0.200)");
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

import { readFile } from "node:fs/promises";
import { describe, expect } from "vitest";
import { accessibilityFaults } from "../support/axe.ts";
import { it } from "../support/editor.ts";
import { drag, placeOf, pointsOf, shownBy, undoLabel } from "../support/graph.ts";

const along = async (editor, axis) => (await pointsOf(editor)).map(([x, y]) => ({ x, y })[axis]);

async function pasteList(editor, points) {
  await editor.paste(`(${points.flat().join(" ")})`);
  await expect.poll(async () => (await pointsOf(editor))[1]).toEqual(points[1]);
}

describe("transforms", () => {
  it("show as they are typed, and Cancel leaves no trace", async ({ editor }) => {
    await editor.choose("Transform", "Scale and Shift…");
    await editor.field("x factor").fill("2");
    expect(await along(editor, "x")).toEqual([0, 0.24, 0.9, 2, 4]);
    expect((await shownBy(editor)).xmax).toBe(4);
    expect(await accessibilityFaults(editor.page)).toEqual([]);
    await editor.button("Cancel").click();
    expect(await along(editor, "x")).toEqual([0, 0.12, 0.45, 1, 2]);
    expect(await undoLabel(editor)).toBe("Undo");
  });

  it("act on the selection, as one undo step", async ({ editor }) => {
    await drag(editor, await placeOf(editor, [0.3, 0.9]), await placeOf(editor, [1.2, 0.3]));
    await editor.choose("Transform", "Scale and Shift…");
    await editor.field("x shift").fill("0.1");
    await editor.type("y factor", 0.5);
    expect(await pointsOf(editor)).toEqual([
      [0, 0],
      [0.12, 1],
      [0.55, 0.225],
      [1.1, 0.375],
      [2.1, 0],
    ]);
    expect(await undoLabel(editor)).toBe("Undo Scale and Shift");
  });

  it("say why they cannot be done, and then cannot be confirmed", async ({ editor }) => {
    await editor.choose("Transform", "Scale and Shift…");
    await editor.type("x factor", -1);
    expect(await editor.dialog("Scale and Shift").innerText()).toContain(
      "x can only be scaled by more than 0",
    );
    expect(await editor.button("Apply").isDisabled()).toBe(true);
  });

  it("normalise, with the limits, and quantise", async ({ editor }) => {
    await pasteList(editor, [
      [0, 200],
      [1, 1200],
      [2, 530],
    ]);
    await editor.choose("Transform", "Normalise…");
    await editor.button("Normalise").click();
    expect([await along(editor, "y"), await editor.value("ymax")]).toEqual([[0, 1, 0.33], 1]);
    await editor.choose("Transform", "Quantise…");
    await editor.type("y step", 0.25);
    expect(await along(editor, "y")).toEqual([0, 1, 0.25]);
  });

  it("reverse and invert at once", async ({ editor }) => {
    await pasteList(editor, [
      [0, 0],
      [1, 1],
      [4, 0.25],
    ]);
    await editor.choose("Transform", "Reverse");
    await expect
      .poll(() => pointsOf(editor))
      .toEqual([
        [0, 0.25],
        [3, 1],
        [4, 0],
      ]);
    await editor.choose("Transform", "Invert");
    await expect.poll(() => along(editor, "y")).toEqual([0.75, 0, 1]);
  });

  it("simplify, and say how many points are left", async ({ editor }) => {
    await pasteList(
      editor,
      Array.from({ length: 1001 }, (_, x) => [x, Math.min(x, 1000 - x)]),
    );
    await editor.choose("Transform", "Simplify…");
    await editor.field("tolerance").fill("0.1");
    expect(await editor.dialog("Simplify").innerText()).toContain("1,001 points become 3");
    await editor.button("Simplify").click();
    expect(await pointsOf(editor)).toEqual([
      [0, 0],
      [500, 500],
      [1000, 0],
    ]);
  });
});

describe("starting shapes", () => {
  it("replace the current envelope, or come beside it where they drive something else", async ({
    editor,
  }) => {
    await editor.page.getByRole("tab", { name: "Shapes" }).click();
    await editor.button("ADSR").click();
    expect(await pointsOf(editor)).toEqual([
      [0, 0],
      [0.05, 1],
      [0.3, 0.6],
      [0.9, 0],
    ]);
    expect(await undoLabel(editor)).toBe("Undo Use ADSR");
    await editor.button("Vibrato").click();
    await editor.button("Add Bell").click();
    const names = await editor.graphs.evaluateAll((graphs) => graphs.map((each) => each.ariaLabel));
    expect(names).toEqual(["Amplitude", "Vibrato", "Bell"]);
    expect(await accessibilityFaults(editor.page)).toEqual([]);
  });
});

describe("graphs on paper", () => {
  const NAME = "<img src=x> & ]]>";

  async function nameTwoEnvelopes(editor) {
    await editor.button("Add").click();
    await editor.button("Rename Envelope 2").click();
    await editor.type("name", NAME);
  }

  it("Export SVG saves a well-formed figure of every graph, with names as text", async ({ editor }) => {
    await nameTwoEnvelopes(editor);
    const saved = editor.page.waitForEvent("download");
    await editor.choose("File", "Export SVG");
    const svg = await readFile(await (await saved).path(), "utf8");
    const found = await editor.page.evaluate((source) => {
      const figure = new DOMParser().parseFromString(source, "image/svg+xml");
      const all = (selector) => [...figure.querySelectorAll(selector)].map((each) => each.textContent);
      return { faults: all("parsererror, img"), curves: all(".curve").length, texts: all("text") };
    }, svg);
    expect(found).toEqual({
      faults: [],
      curves: 2,
      texts: expect.arrayContaining(["Amplitude", NAME, "sticky", "0.2"]),
    });
  });

  it("Print puts the graphs alone on the page, until it is over", async ({ open }) => {
    const editor = await open({
      before: (page) => page.addInitScript(() => (window.print = () => (window.printed = true))),
    });
    const { page } = editor;
    await nameTwoEnvelopes(editor);
    await editor.choose("File", "Print…");
    await page.waitForFunction(() => window.printed);
    await page.emulateMedia({ media: "print" });
    expect(await page.locator("body > :visible").count()).toBe(1);
    expect(await page.locator(".print-sheet > svg:visible > title").allTextContents()).toEqual([
      "Amplitude",
      NAME,
    ]);
    await page.evaluate(() => dispatchEvent(new Event("afterprint")));
    expect(await page.locator(".print-sheet").count()).toBe(0);
  });
});

import { describe, expect } from "vitest";
import curves from "../fixtures/curves.json";
import { it } from "../support/editor.ts";
import { pointsOf, shownBy, spokenPoints } from "../support/graph.ts";
import { MANUAL_EXAMPLE } from "../support/notation.ts";

const values = (editor, ...names) => Promise.all(names.map(editor.value));
const limits = (editor) => values(editor, "xmin", "xmax", "ymin", "ymax");

describe("the point fields", () => {
  it("show the point that the point field names, counted from 0", async ({ editor }) => {
    await editor.paste(MANUAL_EXAMPLE);
    await editor.type("point", 3);
    expect(await values(editor, "x", "y", "smooth")).toEqual([0.17, 0.968, 7.143]);
    expect(await editor.value("yr")).toBeCloseTo(curves.exampleYr[3], 6);
  });

  it("move and smooth the point, on Return or on Tab", async ({ editor }) => {
    await editor.paste("[(0,0)(1,1)(2,0)]");
    await editor.type("point", 1);
    await editor.type("x", "0,4321");
    await editor.field("y").fill("0.25");
    await editor.field("y").press("Tab");
    await editor.type("smooth", 25);
    expect(await editor.copy()).toBe("[(0.000,0.000)(0.4321,0.250,25.000)(2.000,0.000,1.000)]");
  });

  it("solve a typed yr for y at constant smoothing, up to the limit", async ({ editor }) => {
    await editor.paste("[(0,0)(1,1,5)(2,0,1)]");
    await editor.type("point", 1);
    await editor.type("yr", 0.5);
    expect(await values(editor, "yr", "smooth")).toEqual([0.5, 5]);
    expect(await editor.value("y")).toBeCloseTo(0.5 / (1 - 10 ** (-48 / 20 / 5)), 5);
    await editor.type("yr", 0.9);
    expect(await editor.value("y")).toBe(1);
  });

  it("stop the slider at 10, and make one undo step of its drag", async ({ editor }) => {
    await editor.type("point", 1);
    const box = await editor.field("smoothing slider").boundingBox();
    await editor.page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
    await editor.page.mouse.down();
    await editor.page.mouse.move(box.x + box.width + 8, box.y + box.height / 2, { steps: 4 });
    await editor.page.mouse.up();
    expect(await editor.value("smooth")).toBe(10);
    await editor.button("Undo").click();
    expect(await editor.value("smooth")).toBe(1);
  });

  it("toggle the sticky point and the loop point", async ({ editor }) => {
    await editor.paste("[(0,0)(1,1)(2,0)]");
    await editor.type("point", 1);
    await editor.button("stick point").click();
    expect(await editor.copy()).toContain("(1.000,1.000)|");
    await editor.button("loop point").click();
    expect(await editor.status()).toBe("The loop point must come before the sticky point");
    await editor.type("point", 0);
    await editor.button("loop point").click();
    expect((await spokenPoints(editor))[0]).toContain("loop");
    await editor.type("point", 1);
    await editor.button("stick point").click();
    expect(await editor.copy()).not.toContain("|");
  });

  it("give a segment any shape, and leave the straight ones around it straight", async ({ editor }) => {
    await editor.paste("0 0 1 1 2 0");
    await editor.type("point", 1);
    await editor.field("shape").selectOption("curve");
    await editor.type("bend", 3);
    expect(await values(editor, "bend", "yr")).toEqual([3, 1]);
    await editor.type("point", 2);
    expect(await editor.field("shape").inputValue()).toBe("linear");
  });

  it("agree with the menu on the shape that is played", async ({ editor }) => {
    await editor.paste("0 0 1 1 2 0");
    await editor.type("point", 1);
    expect(await editor.field("shape").inputValue()).toBe("linear");
    const item = await editor.menuItem("Point", "Segment Shape", "Linear");
    expect(await item.getAttribute("aria-checked")).toBe("true");
  });

  it("keep an invalid entry selected with its reason, until Escape reverts it", async ({ editor }) => {
    await editor.paste("[(0,0)(1,1)(2,0)]");
    await editor.type("point", 1);
    for (const [name, entry, reason] of [
      ["x", "2.5", "It cannot be after point 2, at 2"],
      ["y", "loud", "“loud” is not a number"],
      ["smooth", "-1", "It must be at least 0"],
      ["point", "3", "It must be at most 2"],
      ["ymax", "0", "ymin must be less than ymax"],
    ]) {
      const field = editor.field(name);
      await field.fill(entry);
      await field.press("Tab");
      const state = await field.evaluate((input) => ({
        focused: input === document.activeElement,
        selected: input.value.slice(input.selectionStart, input.selectionEnd),
        reason: document.getElementById(input.getAttribute("aria-describedby")).textContent,
      }));
      expect(state).toEqual({ focused: true, selected: entry, reason });
      await field.press("Escape");
      expect(await field.inputValue()).toBe("1");
    }
    expect(await pointsOf(editor)).toEqual([
      [0, 0],
      [1, 1],
      [2, 0],
    ]);
  });
});

describe("typing that has not been entered", () => {
  it("is given up when another document comes to the front", async ({ editor }) => {
    await editor.field("y").fill("0.75");
    await editor.page.evaluate(() => document.querySelector("[aria-label='New Document']").click());
    await editor.field("y").press("Enter");
    expect(await editor.value("y")).toBe(0);
    expect(await editor.page.title()).toBe("Untitled – Stickpoint");
  });

  it("is undone first, and the document's last edit after it", async ({ editor }) => {
    await editor.type("y", 0.25);
    await editor.page.keyboard.type("7");
    await editor.page.keyboard.press("ControlOrMeta+Z");
    expect(await editor.value("y")).toBe(0.25);
    await editor.page.keyboard.press("ControlOrMeta+Z");
    await editor.field("y").press("Tab");
    expect((await pointsOf(editor))[0]).toEqual([0, 0]);
  });
});

describe("the limits", () => {
  it("set what the graph shows, and recalc fits them again", async ({ editor }) => {
    await editor.paste(MANUAL_EXAMPLE);
    expect(await limits(editor)).toEqual([0, 3, -0.061, 1]);
    for (const [name, value] of Object.entries({ xmin: -1, xmax: 5, ymin: -2, ymax: 4 }))
      await editor.type(name, value);
    expect(await shownBy(editor)).toEqual({ xmin: -1, xmax: 5, ymin: -2, ymax: 4 });
    await editor.button("recalc").click();
    expect(await limits(editor)).toEqual([0, 3, -0.061, 1]);
  });

  it("turn snapping off where they are less than two steps apart", async ({ editor }) => {
    await editor.paste("0 0 1 0.001 2 0");
    await editor.type("point", 1);
    await editor.graphs.first().press("ArrowDown");
    expect(await editor.value("y")).toBe(0.00099);
  });

  it("leave room to edit a flat envelope", async ({ editor }) => {
    await editor.paste("0 0 4 0");
    expect(await limits(editor)).toEqual([0, 4, 0, 1]);
  });

  it("give all envelopes the current one's x limits once they are linked", async ({ editor }) => {
    await editor.button("Add").click();
    await editor.paste("0 0 7 5", 1);
    await editor.button("link all x's").click();
    expect(await shownBy(editor, 0)).toEqual({ xmin: 0, xmax: 7, ymin: 0, ymax: 1 });
  });
});

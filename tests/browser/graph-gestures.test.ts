import { describe, expect } from "vitest";
import { it } from "../support/editor.ts";
import {
  clickAt,
  drag,
  dragPoint,
  holding,
  placeOf,
  placeOfPoint,
  pointsOf,
  selectedPoints,
  shownBy,
  spokenPoints,
  undoLabel,
} from "../support/graph.ts";

const dragBetween = async (editor, from, to, options) =>
  drag(editor, await placeOf(editor, from), await placeOf(editor, to), options);

const WHOLE = { xmin: 0, xmax: 2, ymin: 0, ymax: 1 };

describe("with a mouse", () => {
  it("Escape cancels a drag, and is then kept from stopping the sound; Space passes by", async ({
    editor,
  }) => {
    const { page } = editor;
    await page.evaluate(() => {
      window.taken = {};
      document.body.addEventListener(
        "keydown",
        (event) => (window.taken[event.code] = event.defaultPrevented),
      );
    });
    await dragPoint(editor, 2, [0.7, 0.2], { release: false });
    await page.keyboard.press("Space");
    expect((await pointsOf(editor))[2]).toEqual([0.7, 0.2]);
    await page.keyboard.press("Escape");
    await page.mouse.move(400, 400);
    await page.mouse.up();
    expect((await pointsOf(editor))[2]).toEqual([0.45, 0.45]);
    expect(await undoLabel(editor)).toBe("Undo");
    expect(await page.evaluate(() => window.taken)).toEqual({ Space: false, Escape: true });
  });

  it("a marquee selects points, which then move and are erased together", async ({ editor }) => {
    await dragBetween(editor, [0.3, 0.9], [1.2, 0.3]);
    expect(await selectedPoints(editor)).toEqual([2, 3]);
    await dragPoint(editor, 3, [1.5, 0.5]);
    expect((await pointsOf(editor)).slice(2, 4)).toEqual([
      [0.95, 0.2],
      [1.5, 0.5],
    ]);
    await editor.page.keyboard.press("Delete");
    expect(await pointsOf(editor)).toEqual([
      [0, 0],
      [0.12, 1],
      [2.5, 0],
    ]);
    expect(await undoLabel(editor)).toBe("Undo Erase Points");
  });

  it.for([
    [
      "Alt",
      "Carry Later Points",
      [
        [0.85, 0.55],
        [1.4, 0.75],
      ],
    ],
    [
      "Shift",
      "Axis Lock",
      [
        [0.85, 0.45],
        [1, 0.75],
      ],
    ],
    [
      "ControlOrMeta",
      "Fine Moves",
      [
        [0.49, 0.46],
        [1, 0.75],
      ],
    ],
  ])("%s in a drag does what the switch %s does", async ([key, name, expected], { editor }) => {
    await dragPoint(editor, 2, [0.85, 0.55], { keys: [key] });
    expect((await pointsOf(editor)).slice(2, 4)).toEqual(expected);
    await editor.button("Undo").click();
    await editor.button(name).click();
    await dragPoint(editor, 2, [0.85, 0.55]);
    expect((await pointsOf(editor)).slice(2, 4)).toEqual(expected);
  });

  it("a double click, or a click of the point tool, adds and erases", async ({ editor }) => {
    const { x, y } = await placeOf(editor, [1.5, 0.5]);
    const counts = [];
    for (const press of ["dblclick", "dblclick", "click", "click"]) {
      if (press === "click") await editor.button("Point Tool").click();
      await editor.page.mouse[press](x, y);
      counts.push((await pointsOf(editor)).length);
    }
    expect(counts).toEqual([6, 5, 6, 5]);
  });

  it("the context menu marks a point, shapes a segment and adds a point", async ({ editor }) => {
    const { page } = editor;
    await page.getByRole("menubar").waitFor();
    const choose = async ({ x, y }, ...path) => {
      await page.mouse.click(x, y, { button: "right" });
      for (const label of path) await page.getByRole("menu").getByText(label, { exact: true }).click();
    };
    await choose(await placeOfPoint(editor, 1), "Loop Point");
    await expect.poll(() => spokenPoints(editor)).toContain("Point 1 of 5, x 0.12, y 1, loop");
    await choose(await placeOf(editor, [1.5, 0.5]), "Segment Shape", "Sine");
    await expect.poll(() => spokenPoints(editor)).toContain("Point 4 of 5, x 2, y 0, sine");
    await choose(await placeOf(editor, [1.5, 0.5]), "Add Point Here");
    await expect
      .poll(async () => (await pointsOf(editor))[4])
      .toEqual([expect.closeTo(1.5, 2), expect.closeTo(0.5, 2)]);
  });

  it("Alt-Shift-click sets the loop point, and the loop is shaded", async ({ editor }) => {
    await clickAt(editor, await placeOfPoint(editor, 2), "Alt", "Shift");
    const region = await editor.graphs.locator(".loop-region").boundingBox();
    expect(region.x).toBeCloseTo((await placeOfPoint(editor, 2)).x, -0.5);
    expect(region.x + region.width).toBeCloseTo((await placeOfPoint(editor, 3)).x, -0.5);
  });

  it("the sticky point is dragged to another point by its label", async ({ editor }) => {
    const label = await editor.graphs.locator(".mark.sticky text").boundingBox();
    await drag(editor, { x: label.x + 10, y: label.y + 5 }, await placeOf(editor, [0.5, 0.9]));
    expect(await editor.status()).toBe("Move Sticky Point: Point 2 of 5, x 0.45, y 0.45, sticky");
  });

  it("the output format's curve is dashed over the current graph alone", async ({ editor }) => {
    await editor.button("Duplicate").click();
    await editor.field("overlay result").check();
    const overlay = (graph) => editor.graphs.nth(graph).locator(".target-curve .line");
    expect(await overlay(1).evaluate((line) => getComputedStyle(line).strokeDasharray)).toBe("5px, 5px");
    expect(await overlay(0).count()).toBe(0);
  });

  it("the handle in mid-segment bends it", async ({ editor }) => {
    await editor.field("show smooth").uncheck();
    await dragBetween(editor, [1.5, 0.375], [1.5, 0.6]);
    expect(await editor.value("bend")).toBeCloseTo(2 * Math.log(4), 2);
    expect(await undoLabel(editor)).toBe("Undo Bend Segment");
  });

  it("the draw tool turns a stroke into a few points", async ({ editor }) => {
    await editor.button("Draw Tool").click();
    await dragBetween(editor, [1.2, 0.9], [1.8, 0.3], { steps: 30 });
    const near = (values) => values.map((value) => expect.closeTo(value, 2));
    expect((await pointsOf(editor)).slice(4)).toEqual([near([1.2, 0.9]), near([1.8, 0.3]), [2, 0]]);
    expect(await undoLabel(editor)).toBe("Undo Draw");
  });

  it("the read-out follows the cursor, in decibels too", async ({ editor }) => {
    const { x, y } = await placeOf(editor, [1.5, 0.5]);
    const readOut = () => editor.graphs.locator(".read-out").innerText();
    await editor.page.mouse.move(x, y);
    expect(await readOut()).toBe("x 1.500  y 0.500  −6.0 dB");
    await editor.field("y scale").selectOption("dB");
    await editor.page.mouse.move(x, y);
    expect(await readOut()).toMatch(/y 0\.03\d+ {2}−30\.0 dB$/);
  });
});

describe("zooming", () => {
  async function wheelAt(editor, values, deltaY, ...keys) {
    const before = await shownBy(editor);
    const { x, y } = await placeOf(editor, values);
    await editor.page.mouse.move(x, y);
    await holding(editor, keys, () => editor.page.mouse.wheel(0, deltaY));
    await expect.poll(() => shownBy(editor)).not.toEqual(before);
    return shownBy(editor);
  }

  it("the wheel zooms about the pointer and pans with Shift, with no undo step", async ({ editor }) => {
    const { xmin, xmax } = await wheelAt(editor, [1, 0.5], -280);
    expect([xmin, xmax]).toEqual([expect.closeTo(0.5, 2), expect.closeTo(1.5, 2)]);
    expect((await wheelAt(editor, [1, 0.5], 5000, "Shift")).xmax).toBe(2);
    expect((await wheelAt(editor, [1.5, 0.5], -280, "Alt")).ymax).toBeCloseTo(0.75, 2);
    expect(await undoLabel(editor)).toBe("Undo");
  });

  it("a drag is right in a zoomed graph, which stays zoomed", async ({ editor }) => {
    const zoomed = await wheelAt(editor, [1, 0.5], -560);
    await dragPoint(editor, 3, [1.1, 0.3]);
    expect((await pointsOf(editor))[3]).toEqual([1.1, 0.3]);
    const { xmin, xmax } = zoomed;
    expect(await shownBy(editor)).toEqual({
      ...zoomed,
      xmin: expect.closeTo(xmin, 9),
      xmax: expect.closeTo(xmax, 9),
    });
  });

  it("recalc and a new limit each end the zoom", async ({ editor }) => {
    await wheelAt(editor, [1, 0.5], -280);
    await editor.button("recalc").click();
    expect(await shownBy(editor)).toEqual(WHOLE);
    await wheelAt(editor, [1, 0.5], -280);
    await editor.type("xmax", 3);
    expect(await shownBy(editor)).toEqual({ ...WHOLE, xmax: 3 });
  });

  it("another document does not take over the zoom, even with the same limits", async ({ editor }) => {
    await editor.type("xmax", 0.9);
    await wheelAt(editor, [0.5, 0.5], -280);
    await editor.graphs.first().press("Alt+N");
    await expect.poll(() => pointsOf(editor)).toHaveLength(4);
    expect(await shownBy(editor)).toEqual({ ...WHOLE, xmax: 0.9 });
  });

  it("linked graphs zoom together, and others do not", async ({ editor }) => {
    await editor.button("Duplicate").click();
    await wheelAt(editor, [1, 0.5], -280);
    expect(await shownBy(editor, 1)).toEqual(WHOLE);
    await editor.button("link all x's").click();
    expect(await wheelAt(editor, [1, 0.5], -280)).toEqual(await shownBy(editor, 1));
  });
});

describe("with fingers and a pen", () => {
  const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

  /** Puts fingers down at the first list of places, moves them through the others, and lifts them. */
  async function touch({ page }, ...frames) {
    const session = await page.context().newCDPSession(page);
    for (const [index, places] of frames.entries()) {
      const touchPoints = places.map((place, id) => ({ ...place, id }));
      await session.send("Input.dispatchTouchEvent", {
        type: index ? "touchMove" : "touchStart",
        touchPoints,
      });
    }
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  }

  it("a finger drags a point that it only comes near, on a phone", async ({ open }) => {
    const editor = await open(PHONE);
    const beside = ({ x, y }) => [{ x: x + 12, y: y + 12 }];
    await touch(editor, beside(await placeOfPoint(editor, 3)), beside(await placeOf(editor, [1.5, 0.4])));
    await expect.poll(async () => (await pointsOf(editor))[3]).toEqual([1.5, 0.4]);
    expect(await editor.page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });

  it("two fingers zoom, and move no point that one of them lands on", async ({ open }) => {
    const editor = await open(PHONE);
    const at = (...xs) => Promise.all(xs.map((x) => placeOf(editor, [x, 0.75])));
    await touch(editor, await at(1, 1.5), await at(0.75, 1.75));
    await expect
      .poll(() => shownBy(editor))
      .toEqual({ ...WHOLE, xmin: expect.closeTo(0.625, 2), xmax: expect.closeTo(1.625, 2) });
    expect(await undoLabel(editor)).toBe("Undo");
  });

  it("a pen drags a point, although a palm comes down beside it", async ({ editor }) => {
    const session = await editor.page.context().newCDPSession(editor.page);
    const pen = (type, place) =>
      session.send("Input.dispatchMouseEvent", {
        type,
        ...place,
        pointerType: "pen",
        button: "left",
        clickCount: 1,
      });
    const to = await placeOf(editor, [0.7, 0.2]);
    await pen("mousePressed", await placeOfPoint(editor, 2));
    await touch(editor, [await placeOf(editor, [1.5, 0.1])]);
    await pen("mouseMoved", to);
    await pen("mouseReleased", to);
    expect((await pointsOf(editor))[2]).toEqual([0.7, 0.2]);
  });
});

/** What the original's manual says of its graphs, statement by statement. */
import { describe, expect } from "vitest";
import { it } from "../support/editor.ts";
import {
  clickAt,
  drag,
  dragPoint,
  placeOf,
  placeOfPoint,
  pointsOf,
  shownBy,
  spokenPoints,
  undoLabel,
} from "../support/graph.ts";

const EXAMPLE = [
  [0, 0],
  [0.12, 1],
  [0.45, 0.45],
  [1, 0.75],
  [2, 0],
];

const names = (editor) => editor.graphs.evaluateAll((graphs) => graphs.map((each) => each.ariaLabel));
const styleOf = (locator, property) =>
  locator.evaluate((each, name) => getComputedStyle(each)[name], property);

describe("stacked envelopes", () => {
  it("Add stacks a new envelope, which has the two points 0,0 and 1,0", async ({ editor }) => {
    await editor.button("Add").click();
    expect(await pointsOf(editor, 1)).toEqual([
      [0, 0],
      [1, 0],
    ]);
    const [upper, lower] = [
      await editor.graphs.nth(0).boundingBox(),
      await editor.graphs.nth(1).boundingBox(),
    ];
    expect(lower.y).toBeGreaterThanOrEqual(upper.y + upper.height);
    expect(lower.height).toBeCloseTo(upper.height, -1);
  });

  it("there can be any number: the stack scrolls to the newest", async ({ editor }) => {
    await editor.graphs.first().focus();
    for (let count = 0; count < 11; count++) await editor.page.keyboard.press("Shift+A");
    const [stack, last] = [
      await editor.page.locator(".lanes").boundingBox(),
      await editor.graphs.nth(11).boundingBox(),
    ];
    expect(last.height).toBeGreaterThan(100);
    expect(last.y + last.height).toBeLessThanOrEqual(stack.y + stack.height + 1);
  });

  it("a click makes an envelope current, and the current one stands out", async ({ editor }) => {
    await editor.button("Add").click();
    const colours = () =>
      Promise.all([0, 1].map((n) => styleOf(editor.graphs.nth(n).locator(".curve"), "color")));
    const [other, current] = await colours();
    expect(other).not.toBe(current);
    await clickAt(editor, await placeOf(editor, [1.7, 0.5]));
    expect(await colours()).toEqual([current, other]);
    expect(await editor.value("xmax")).toBe(2);
  });

  it("Delete erases the current envelope, and Undo retrieves it", async ({ editor }) => {
    await editor.button("Add").click();
    await editor.graphs.first().focus();
    await editor.button("Delete").click();
    expect(await names(editor)).toEqual(["Envelope 2"]);
    await editor.button("Undo").click();
    expect(await names(editor)).toEqual(["Amplitude", "Envelope 2"]);
    expect(await pointsOf(editor)).toEqual(EXAMPLE);
  });

  it("Restore Deleted Envelope brings it back, and keeps the edits made since", async ({ editor }) => {
    await editor.button("Add").click();
    await editor.graphs.first().focus();
    await editor.button("Delete").click();
    await dragPoint(editor, 1, [1, 1]);
    await editor.choose("Envelope", "Restore Deleted Envelope");
    await expect.poll(() => names(editor)).toEqual(["Amplitude", "Envelope 2"]);
    expect([await pointsOf(editor, 0), await pointsOf(editor, 1)]).toEqual([
      EXAMPLE,
      [
        [0, 0],
        [1, 1],
      ],
    ]);
  });
});

describe("points", () => {
  it("a drag moves a point, as one named undo step", async ({ editor }) => {
    await dragPoint(editor, 2, [0.7, 0.2], { steps: 12 });
    expect(await pointsOf(editor)).toEqual(EXAMPLE.with(2, [0.7, 0.2]));
    expect(await undoLabel(editor)).toBe("Undo Move Point");
    await editor.button("Undo").click();
    expect(await pointsOf(editor)).toEqual(EXAMPLE);
    expect(await undoLabel(editor)).toBe("Undo");
  });

  it("a drag stops at the neighbours and at the y limits", async ({ editor }) => {
    await editor.type("ymax", 1);
    await dragPoint(editor, 2, [1.6, 1.05]);
    expect((await pointsOf(editor))[2]).toEqual([1, 1]);
    await dragPoint(editor, 2, [0, -0.05]);
    expect((await pointsOf(editor))[2]).toEqual([0.12, 0]);
  });

  it("a point in the very corner can be grabbed from outside the plot", async ({ editor }) => {
    const { x, y } = await placeOfPoint(editor, 4);
    await drag(editor, { x: x + 6, y: y + 6 }, { x: x + 6, y: (await placeOf(editor, [2, 0.5])).y + 6 });
    expect((await pointsOf(editor))[4]).toEqual([2, 0.5]);
  });

  it("Shift-click adds a point, and on a point erases it", async ({ editor }) => {
    const place = await placeOf(editor, [1.5, 0.5]);
    await clickAt(editor, place, "Shift");
    expect(await pointsOf(editor)).toEqual(EXAMPLE.toSpliced(4, 0, [1.5, 0.5]));
    await clickAt(editor, place, "Shift");
    expect(await pointsOf(editor)).toEqual(EXAMPLE);
  });

  it("two points always stay", async ({ editor }) => {
    await editor.button("Add").click();
    await clickAt(editor, await placeOfPoint(editor, 1, 1), "Shift");
    expect(await editor.status()).toBe("An envelope keeps at least two points");
    expect(await pointsOf(editor, 1)).toHaveLength(2);
  });

  it("Alt-click toggles the sticky point, which is drawn as a vertical line", async ({ editor }) => {
    const line = editor.graphs.locator(".mark.sticky path");
    const place = await placeOfPoint(editor, 2);
    await clickAt(editor, place, "Alt");
    expect((await spokenPoints(editor)).map((text) => text.endsWith("sticky"))).toEqual(
      EXAMPLE.map((_, n) => n === 2),
    );
    const { x, width, height } = await line.evaluate((each) => each.getBoundingClientRect().toJSON());
    expect([Math.abs(x - place.x) <= 1, width, height > 300]).toEqual([true, 0, true]);
    await clickAt(editor, place, "Alt");
    expect(await line.count()).toBe(0);
  });

  it("the current point stands out, and the fields show it", async ({ editor }) => {
    const place = await placeOfPoint(editor, 2);
    await clickAt(editor, place);
    const marker = editor.graphs.locator(".current-point");
    const box = await marker.boundingBox();
    expect([box.x + box.width / 2, box.y + box.height / 2]).toEqual([
      expect.closeTo(place.x, 0),
      expect.closeTo(place.y, 0),
    ]);
    expect(await styleOf(marker, "fill")).not.toBe(await styleOf(editor.graphs.locator(".points"), "fill"));
    expect([await editor.value("point"), await editor.value("x")]).toEqual([2, 0.45]);
    expect(await undoLabel(editor)).toBe("Undo");
  });

  it("the curve passes through yr, and with show smooth off runs straight through y", async ({ editor }) => {
    await editor.type("point", 3);
    await editor.type("smooth", 8);
    const isOnCurve = async (values) =>
      editor.graphs
        .locator(".curve .line")
        .evaluate(
          (line, { x, y }) =>
            line.isPointInStroke(new DOMPoint(x, y).matrixTransform(line.getScreenCTM().inverse())),
          await placeOf(editor, values),
        );
    const places = [
      [1, await editor.value("yr")],
      [1, 0.75],
      [1.5, 0.375],
    ];
    expect(await Promise.all(places.map(isOnCurve))).toEqual([true, false, false]);
    expect(await editor.graphs.locator(".stems").getAttribute("d")).not.toBe("");
    await editor.field("show smooth").uncheck();
    expect(await Promise.all(places.map(isOnCurve))).toEqual([false, true, true]);
  });
});

describe("limits and snapping", () => {
  it("the limits are the edges of the graph", async ({ editor }) => {
    await editor.type("xmax", 4);
    await editor.type("ymin", -1);
    expect(await shownBy(editor)).toEqual({ xmin: 0, xmax: 4, ymin: -1, ymax: 1 });
    const [plot, last] = [await editor.graphs.locator(".plot").boundingBox(), await placeOfPoint(editor, 4)];
    expect(last).toEqual({
      x: expect.closeTo(plot.x + plot.width / 2, 0),
      y: expect.closeTo(plot.y + plot.height / 2, 0),
    });
  });

  it("a dragged point rounds to the nearest snap step, 0.001 at first", async ({ editor }) => {
    await dragPoint(editor, 2, [0.6667, 0.3333]);
    expect((await pointsOf(editor))[2]).toEqual([0.667, 0.333]);
    await editor.type("x snap", 0.25);
    await editor.type("y snap", 0.1);
    await dragPoint(editor, 2, [0.4, 0.57]);
    expect((await pointsOf(editor))[2]).toEqual([0.5, 0.6]);
  });

  it("x snap turns off where the neighbours are less than two steps apart", async ({ editor }) => {
    await editor.type("x snap", 0.5);
    await editor.type("y snap", 0.1);
    await dragPoint(editor, 2, [0.63, 0.57]);
    expect((await pointsOf(editor))[2]).toEqual([expect.closeTo(0.63, 3), 0.6]);
  });
});

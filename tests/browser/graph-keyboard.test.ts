import { describe, expect } from "vitest";
import { accessibilityFaults } from "../support/axe.ts";
import { it } from "../support/editor.ts";
import { dragPoint, pointsOf, selectedPoints, shownBy, spokenPoints, undoLabel } from "../support/graph.ts";

async function press({ page }, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

async function pressInGraph(editor, ...keys) {
  await editor.graphs.first().focus();
  await press(editor, ...keys);
}

const focusedName = ({ page }) => page.evaluate(() => document.activeElement.ariaLabel);
const activePoint = ({ page }) =>
  page.evaluate(() => document.activeElement.ariaActiveDescendantElement.ariaLabel);
const names = (editor) => editor.graphs.evaluateAll((graphs) => graphs.map((each) => each.ariaLabel));

describe("points by keyboard", () => {
  it("are reached one by one and spoken, and so is the end", async ({ editor }) => {
    await pressInGraph(editor, "End", "Comma");
    const spoken = "Point 3 of 5, x 1, y 0.75, yr 0.731208, smooth 2, sticky";
    expect([await activePoint(editor), await editor.status()]).toEqual([spoken, spoken]);
    await press(editor, "Home", "Comma");
    expect(await editor.status()).toBe("At the first point");
  });

  it("are nudged by the arrows, and a refusal is announced", async ({ editor }) => {
    await editor.type("ymax", 1);
    await pressInGraph(editor, "Period", "ArrowRight", "Shift+ArrowDown");
    expect(await editor.status()).toBe("Point 1 of 5, x 0.13, y 0.9");
    await press(editor, "Shift+ArrowUp", "ArrowUp");
    expect(await editor.status()).toMatch(/^At limit/);
  });

  it("take one undo step for an arrow that is held", async ({ editor }) => {
    await pressInGraph(editor, "Period");
    for (let repeat = 0; repeat < 5; repeat++) await editor.page.keyboard.down("ArrowDown");
    await editor.page.keyboard.up("ArrowDown");
    expect([await editor.value("y"), await undoLabel(editor)]).toEqual([0.95, "Undo Nudge Point"]);
    await press(editor, "ControlOrMeta+Z");
    expect([await editor.value("y"), await undoLabel(editor)]).toEqual([1, "Undo"]);
  });

  it("are selected in runs, and the focus outlives them", async ({ editor }) => {
    await pressInGraph(editor, "Period", "Shift+Period", "Shift+Period", "Shift+Comma");
    expect(await selectedPoints(editor)).toEqual([1, 2]);
    await press(editor, "Delete");
    expect([await focusedName(editor), await activePoint(editor)]).toEqual([
      "Amplitude",
      "Point 0 of 3, x 0, y 0",
    ]);
    await press(editor, "ControlOrMeta+A");
    expect(await selectedPoints(editor)).toEqual([0, 1, 2]);
  });

  it("are added, shaped and bent", async ({ editor }) => {
    await pressInGraph(editor, "Shift+Digit2", "Period", "Shift+Digit2", "Comma", "Shift+I");
    expect(await activePoint(editor)).toBe("Point 1 of 6, x 0.06, y 0.5, linear");
    await press(editor, "BracketRight");
    expect(await editor.status()).toBe("Bend Segment: Point 1 of 6, x 0.06, y 0.5, bend -0.321");
  });

  it("come into view as they are reached in a zoomed graph", async ({ editor }) => {
    await pressInGraph(editor, "Equal", "Equal", "Digit8");
    expect(await editor.status()).toBe("Showing x 0.125 to 0.625, y 0 to 1");
    await press(editor, "End");
    expect(await shownBy(editor)).toMatchObject({ xmin: 1.5, xmax: 2 });
    await press(editor, "Digit0");
    expect(await shownBy(editor)).toMatchObject({ xmin: 0, xmax: 2 });
  });

  it("have a context menu", async ({ editor }) => {
    await editor.page.getByRole("menubar").waitFor();
    await pressInGraph(editor, "Period", "ContextMenu");
    await editor.page.getByRole("menuitemcheckbox", { name: "Sticky Point" }).press("Enter");
    await expect.poll(() => spokenPoints(editor)).toContain("Point 1 of 5, x 0.12, y 1, sticky");
    expect(await focusedName(editor)).toBe("Amplitude");
  });

  it("are redrawn only around an edit, when they are crowded", async ({ editor }) => {
    await editor.paste(`(${Array.from({ length: 5000 }, (_, x) => `${x} ${x % 10}`).join(" ")})`);
    await editor.type("point", 2505);
    await editor.page.locator(".curve").evaluate((curve) => {
      window.redrawn = new Set();
      const note = (changes) => changes.forEach(({ target }) => window.redrawn.add(target));
      new MutationObserver(note).observe(curve, { subtree: true, attributes: true });
    });
    await editor.graphs.first().press("ArrowUp");
    const paths = await editor.page.evaluate(() => window.redrawn.size);
    // The line and the bars of one strip, or of two where the point is on their border.
    expect([2, 4]).toContain(paths);
  });

  it("are exposed around the current one, and stay editable, when there are 200,000", async ({ editor }) => {
    await editor.paste(`(${Array.from({ length: 200_000 }, (_, x) => `${x} ${x % 10}`).join(" ")})`);
    await expect.poll(() => activePoint(editor)).toContain("of 200000");
    await press(editor, "End", "ArrowDown");
    expect(await activePoint(editor)).toBe("Point 199999 of 200000, x 199999, y 8.9");
    expect((await spokenPoints(editor)).length).toBeLessThan(50);
    await dragPoint(editor, 199_999, [199_999, 4.5]);
    expect((await pointsOf(editor)).at(-1)).toEqual([199_999, 4.5]);
  });
});

describe("envelopes by keyboard", () => {
  it("keep the focus as they are added, reordered and deleted", async ({ editor }) => {
    await pressInGraph(editor, "Shift+A");
    expect(await focusedName(editor)).toBe("Envelope 2");
    await press(editor, "Shift+PageUp");
    expect([await focusedName(editor), await names(editor)]).toEqual([
      "Envelope 2",
      ["Envelope 2", "Amplitude"],
    ]);
    await press(editor, "Shift+PageDown", "PageUp", "Shift+Delete");
    expect([await focusedName(editor), await names(editor)]).toEqual(["Envelope 2", ["Envelope 2"]]);
    await press(editor, "Shift+Delete");
    expect(await focusedName(editor)).toBe("Envelope 3");
  });

  it("are reordered from their headers, whose button keeps the focus", async ({ editor }) => {
    await editor.button("Duplicate").click();
    await editor.button("Move Down").first().press("Enter");
    expect([await focusedName(editor), await names(editor)]).toEqual([
      "Move Down",
      ["Amplitude copy", "Amplitude"],
    ]);
  });

  it("are renamed in place; a name stays text, and an empty one is refused", async ({ editor }) => {
    await pressInGraph(editor, "F2", "Backspace", "Enter");
    expect(await editor.status()).toBe("name: An envelope needs a name");
    await editor.type("name", "<img src=x>");
    await expect.poll(() => focusedName(editor)).toBe("<img src=x>");
    await editor.button("Rename <img src=x>").click();
    await press(editor, "a", "Escape");
    await expect.poll(() => focusedName(editor)).toBe("<img src=x>");
    expect(await editor.page.locator(".lanes img").count()).toBe(0);
  });

  it("show one another as ghosts", async ({ editor }) => {
    await pressInGraph(editor, "Shift+D", "Shift+G");
    const line = (graph, kind) => editor.graphs.nth(graph).locator(`.${kind} .line`).getAttribute("d");
    expect(await line(1, "ghost")).toBe(await line(1, "curve"));
    await press(editor, "Period", "ArrowDown");
    expect(await line(1, "ghost")).not.toBe(await line(1, "curve"));
  });
});

describe("a first visit", () => {
  it("gets a hint, which goes for good once it has been followed", async ({ editor }) => {
    const hint = editor.page.locator(".lanes .hint");
    expect(await hint.innerText()).toBe("Hold Space to hear it\nDrag a point to shape it");
    await dragPoint(editor, 2, [0.7, 0.2]);
    expect(await hint.innerText()).toBe("Hold Space to hear it");
    await press(editor, "Space");
    await editor.page.reload();
    await editor.ready();
    expect(await hint.count()).toBe(0);
  });

  it("finds graphs with no fault that axe-core can see, in either theme", async ({ editor }) => {
    await pressInGraph(editor, "Period", "Shift+L", "Shift+D", "Shift+G", "Equal", "ControlOrMeta+A", "F2");
    expect(await accessibilityFaults(editor.page)).toEqual([]);
  });
});

import { describe, expect } from "vitest";
import { it } from "../support/editor.ts";
import { dragPoint, pointsOf } from "../support/graph.ts";

const paneOf = (editor) => editor.field("Envelope text");

/** Selects the first `old` in the pane and types over it. */
async function typeOver(editor, old, typed) {
  await paneOf(editor).focus();
  await paneOf(editor).evaluate((pane, text) => {
    const from = pane.value.indexOf(text);
    pane.setSelectionRange(from, from + text.length);
  }, old);
  await editor.page.keyboard.type(typed);
}

describe("the text pane", () => {
  it("follows a drag while it is in progress", async ({ editor }) => {
    await editor.paste("[(0,0)(1,1)(2,0)]");
    await dragPoint(editor, 1, [1, -1], { release: false });
    expect(await paneOf(editor).inputValue()).toBe("[(0.000,0.000)(1.000,0.000)(2.000,0.000)]");
  });

  it("changes the graph as it is typed in, keeping what its format does not carry", async ({ editor }) => {
    await editor.paste("[(0,0)(1,0.5,3)|(2,0,1)]");
    await editor.field("output format").selectOption("pairs");
    await typeOver(editor, "0.500", "0.25");
    expect((await pointsOf(editor))[1]).toEqual([1, 0.25]);
    await editor.field("output format").selectOption("musickit");
    expect(await paneOf(editor).inputValue()).toBe("[(0.000,0.000)(1.000,0.250,3.000)|(2.000,0.000,1.000)]");
  });

  it("marks a fault in place, and keeps both the text and the envelope", async ({ editor }) => {
    await editor.paste("[(0,0)(1,1)(2,0)]");
    await typeOver(editor, "2", "0.5");
    await editor.field("xmin").focus();
    expect(await editor.page.getByRole("alert").innerText()).toMatch(
      /^Line 1, column \d+: x goes back from 1 to 0.5/,
    );
    expect(await editor.page.locator(".pane mark").innerText()).toContain("0.5");
    expect((await pointsOf(editor))[2]).toEqual([2, 0]);
    await paneOf(editor).press("Escape");
    expect(await paneOf(editor).inputValue()).toBe("[(0,0)(1,1)(2,0)]");
  });

  it("takes any format in place of all its text", async ({ editor }) => {
    await paneOf(editor).fill("(0 0 1/2 1 1 0)");
    expect(await pointsOf(editor)).toEqual([
      [0, 0],
      [0.5, 1],
      [1, 0],
    ]);
  });

  it("undoes a replacement whole, with what its format does not carry, and redoes it", async ({ editor }) => {
    await editor.paste("[(0,0)(1,0.5,3)|(2,0,1)]");
    await editor.field("output format").selectOption("pairs");
    await paneOf(editor).fill("0 1 4 0");
    await paneOf(editor).press("ControlOrMeta+Z");
    await paneOf(editor).press("ControlOrMeta+Shift+Z");
    expect(await pointsOf(editor)).toHaveLength(2);
    await paneOf(editor).press("ControlOrMeta+Z");
    await editor.field("output format").selectOption("musickit");
    expect(await paneOf(editor).inputValue()).toBe("[(0,0)(1,0.5,3)|(2,0,1)]");
  });

  it("undoes unreadable typing first, and the document's last edit after it", async ({ editor }) => {
    await editor.paste("[(0,0)(1,1)(2,0)]");
    await editor.type("y", 0.25);
    const text = await paneOf(editor).inputValue();
    await typeOver(editor, "2.000", "?");
    await paneOf(editor).press("ControlOrMeta+Z");
    expect(await paneOf(editor).inputValue()).toBe(text);
    await paneOf(editor).press("ControlOrMeta+Z");
    expect((await pointsOf(editor))[0]).toEqual([0, 0]);
  });

  it("leaves a very long envelope unwritten until asked", async ({ editor }) => {
    await editor.paste(Array.from({ length: 20_001 }, (_, x) => `${x} ${x % 2}`).join("\n"));
    expect(await paneOf(editor).inputValue()).toBe("");
    await editor.button("Show the Text").click();
    expect(await paneOf(editor).inputValue()).toMatch(/\n20000 0$/);
  });
});

describe("the loss report", () => {
  it("says in full what is lost and by how much, and Match Curve closes the gap", async ({ editor }) => {
    const loss = () => editor.page.locator(".loss").innerText();
    await editor.paste("[(0,0)(1,1)(2,0)]");
    expect(await loss()).toBe("No loss");
    await editor.field("output format").selectOption("lisp");
    expect(await loss()).toMatch(/curves are lost: off by up to 51% of the y range/);
    expect(
      await editor.page.locator(".loss-report").evaluate((report) => report.scrollWidth - report.clientWidth),
    ).toBe(0);
    await editor.field("match curve").check();
    expect(await loss()).toBe("No loss");
    const points = (await editor.copy()).split(" ").length / 2;
    expect(points).toBeGreaterThan(8);
    expect(points).toBeLessThan(30);
  });

  it("overlays the curve that the target will play", async ({ editor }) => {
    await editor.field("output format").selectOption("lisp");
    await editor.paste("[(0,0)(1,1)]");
    await editor.field("overlay result").check();
    // Half-way along, a straight line is half-way up; the envelope itself is near the top.
    const height = await editor.page.locator(".target-curve .line").evaluate((path) => {
      const box = path.getBBox();
      return (path.getPointAtLength(path.getTotalLength() / 2).y - box.y) / box.height;
    });
    expect(height).toBeCloseTo(0.5, 2);
  });

  it("fixes the count of decimals", async ({ editor }) => {
    await editor.paste("[(0,0)(1,1)]");
    await editor.type("decimals", 1);
    expect(await editor.copy()).toBe("[(0.0,0.0)(1.0,1.0)]");
  });
});

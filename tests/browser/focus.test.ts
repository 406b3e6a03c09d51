import { describe, expect } from "vitest";
import { it } from "../support/editor.ts";

const focusedKind = ({ page }) => page.evaluate(() => document.activeElement.ariaRoleDescription);

describe("the focus", () => {
  it("returns to the graph from a notice that is dismissed or taken up", async ({ editor }) => {
    await editor.field("output format").selectOption("pairs");
    for (const name of ["Dismiss", /^Copy Back as/]) {
      await editor.paste("(0 0 50 1 100 0)");
      await editor.button(name).press("Enter");
      expect(await focusedKind(editor)).toBe("envelope graph");
    }
  });

  it("goes to the graph from a document's tab that is closed", async ({ editor }) => {
    await editor.button("New Document").click();
    await editor.button("Close Untitled").press("Enter");
    await expect.poll(() => focusedKind(editor)).toBe("envelope graph");
  });

  it("goes to the graph from a dialog whose opener has gone", async ({ editor }) => {
    await editor.paste("[(0,0)(1,1)]");
    await editor.button("Close Example").press("Enter");
    await editor.button("Don't Save").press("Enter");
    await expect.poll(() => focusedKind(editor)).toBe("envelope graph");
  });
});

import { describe, expect, it } from "vitest";
import { createLane } from "../../../src/document/document.ts";
import { figureSvg } from "../../../src/ui/features/paper/figure.ts";
import { env } from "../../support/notation.ts";

const figureOf = (settings) => figureSvg([{ lane: createLane(1, settings) }]);

describe("a figure for paper", () => {
  it("shortens a name that would run off it, and keeps the whole as its title", () => {
    const name = "n".repeat(200);
    expect(figureOf({ name })).toContain(`>${"n".repeat(71)}…</text>`);
    expect(figureOf({ name })).toContain(`<title>${name}</title>`);
  });

  it("narrows only the y labels that are wider than the margin", () => {
    expect(figureOf({ envelope: env("(0,123456.7)(1,123456.9)") })).toMatch(/textLength[^>]*>123456.8</);
    expect(figureOf({})).not.toContain("textLength");
  });
});

import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Linter } from "eslint";
import { describe, expect, it, onTestFinished } from "vitest";
import { circlesAmong, importsIn } from "../../.scripts/circles.js";
import { tiers } from "../../.scripts/tiers.js";

const PROJECT = join(import.meta.dirname, "../..");

function circlesOf(files) {
  const root = mkdtempSync(join(tmpdir(), "stickpoint-circles-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  return circlesAmong(importsIn(root)).map((circle) => circle.toSorted());
}

describe("circles of imports", () => {
  it("are found among files, through types and dynamic imports too", () => {
    const files = { "a.ts": 'import type { B } from "./b.ts";', "b.ts": 'const a = () => import("./a.ts");' };
    expect(circlesOf(files)).toEqual([["a.ts imports b.ts", "b.ts imports a.ts"]]);
  });

  it("are found among sibling folders whose files make none", () => {
    const files = { "x/a/1.ts": 'import "../b/deep/2.ts";', "x/b/3.ts": 'export * from "../a/4.ts";' };
    expect(circlesOf(files)).toEqual([["x/a/1.ts imports x/b/deep/2.ts", "x/b/3.ts imports x/a/4.ts"]]);
  });

  it("are nowhere in the source", () => {
    const imports = importsIn(join(PROJECT, "src"));
    expect(imports.length).toBeGreaterThan(500);
    expect(circlesAmong(imports)).toEqual([]);
  });
});

describe("the lint rule for the editor's tiers", () => {
  const config = {
    files: ["**/*.ts"],
    plugins: { own: { rules: { tiers } } },
    rules: { "own/tiers": "error" },
  };

  it.for([
    ["features/text/a.ts", 'import "../graph/b.ts";', 1],
    ["features/text/a.ts", 'import("../graph/b.ts");', 1],
    ["features/text/a.ts", 'import "../../app/b.ts";', 1],
    ["model/a.ts", 'import "../kit/b.ts";', 1],
    ["kit/a.ts", 'export * from "../../envelope/b.ts";', 1],
    ["features/text/deep/a.ts", 'import "../b.ts"; import "../../../model/b.ts";', 0],
    ["app/a.ts", 'import "../features/text/b.ts";', 0],
  ])("finds in %s with %s %i faults", ([file, text, faults]) => {
    const found = new Linter({ cwd: PROJECT }).verify(text, config, join(PROJECT, "src/ui", file));
    expect(found.map(({ ruleId }) => ruleId)).toEqual(Array(faults).fill("own/tiers"));
  });
});

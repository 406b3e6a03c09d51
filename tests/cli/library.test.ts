import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import ts from "typescript";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { docsPage, examplesIn } from "../support/examples.ts";

/** Released names. One may be added; none may go. */
const SURFACE = {
  envelope:
    "EXPONENTIAL HOLD LINEAR Refusal SINE createEnvelope curve insertPoint point reachedAt removePoints smoothed updatePoints valueAt",
  formats: "FORMATS TextError readEnvelope readText updateSource writeEnvelope",
  synth: "renderControl renderEvents renderNote samplesOf wavPieces",
  document:
    "addLane createDocument createHistory createState deleteLane editEnvelope editLane parseDocument redo run serializeDocument setTone undo",
};

let project;
beforeAll(() => {
  project = mkdtempSync(join(tmpdir(), "stickpoint-library-"));
  mkdirSync(join(project, "node_modules"));
  symlinkSync(join(import.meta.dirname, "../.."), join(project, "node_modules/stickpoint"), "junction");
});
afterAll(() => rmSync(project, { recursive: true }));

const printedBy = (input) =>
  execFileSync(process.execPath, ["--input-type=module"], {
    cwd: project,
    input,
    encoding: "utf8",
    stdio: "pipe",
  }).trim();

describe("the library", () => {
  it.each(Object.entries(SURFACE))(
    "exports from %s just the names that the docs describe",
    (module, names) => {
      expect(printedBy(`console.log(...Object.keys(await import("stickpoint/${module}")))`)).toBe(names);
      const section = docsPage("library.md")
        .split("\n## ")
        .find((each) => each.startsWith(`\`stickpoint/${module}\``));
      for (const name of names.split(" ")) expect(section).toMatch(new RegExp(`[\`(]${name}\\b`));
    },
  );

  it("keeps its other modules private", () => {
    expect(() => printedBy('import "stickpoint/dist/node/envelope/curve.js"')).toThrow(
      "ERR_PACKAGE_PATH_NOT_EXPORTED",
    );
  });

  it("refuses to guess which of two envelopes is meant", () => {
    const code =
      '(await import("stickpoint/formats")).readEnvelope("envelope a = [(0,0)(1,1)]; envelope b = [(0,1)(1,0)];")';
    expect(() => printedBy(code)).toThrow("The text has 2 envelopes, not one");
  });

  it.each(examplesIn("library.md", "ts"))("runs example %$ of the docs", ({ code, prints }) => {
    const compilerOptions = { module: "esnext", target: "es2023" };
    expect(printedBy(ts.transpileModule(code, { compilerOptions }).outputText).split("\n")).toEqual(prints);
  });
});

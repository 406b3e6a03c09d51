import { spawnSync } from "node:child_process";
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";

const MAIN = join(import.meta.dirname, "../../dist/node/cli/main.js");
const cwd = mkdtempSync(join(tmpdir(), "stickpoint-update-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const at = (name) => join(cwd, name);
const run = (words, input = "") =>
  spawnSync(process.execPath, [MAIN, ...words.split(" ")], { cwd, input, encoding: "utf8" });

const BELL =
  "; cloche à air\r\n(define* (bell (rise 25))\r\n  (make-env (list 0 0 rise 1 100 0) :scaler 0.5 :duration 2.0))\r\n";
writeFileSync(at("bell.scm"), BELL);

describe("update", () => {
  it("prints the whole source with one number changed", () => {
    expect(run("update bell.scm --with -", "0 0 40 1 100 0")).toMatchObject({
      status: 0,
      stdout: BELL.replace("25", "40"),
      stderr: "",
    });
  });

  it("takes a language whose x is time through the source's length and range", () => {
    expect(run("update bell.scm --with -", "Env([0, 0.4, 0], [1, 3])").stdout).toBe(
      BELL.replace("rise 1", "rise 0.8").replace("2.0", "4.0"),
    );
  });

  it("takes a document's release as part of the edit", () => {
    writeFileSync(at("a.txt"), "[(0,0)(0.1,1)|(1,0)]");
    const document = JSON.parse(run("convert a.txt --to json").stdout);
    document.envelopes[0].timing = { ...document.envelopes[0].timing, release: 3 };
    expect(run("update a.txt --with -", JSON.stringify(document)).stdout).toBe("[(0,0)(0.1,1)|(3.1,0)]");
  });

  it("keeps the encoding, line ends, mode and link in place", () => {
    mkdirSync(at("kept"));
    writeFileSync(at("kept/bell.scm"), BELL, "latin1");
    chmodSync(at("kept/bell.scm"), 0o666);
    symlinkSync("kept/bell.scm", at("link.scm"));
    expect(run("update link.scm --with - --in-place", "0 0 40 1 100 0")).toMatchObject({
      status: 0,
      stdout: "",
    });
    expect(readFileSync(at("kept/bell.scm"), "latin1")).toBe(BELL.replace("25", "40"));
    expect([lstatSync(at("link.scm")).isSymbolicLink(), statSync(at("link.scm")).mode & 0o777]).toEqual([
      true,
      0o666,
    ]);
    expect(readdirSync(at("kept"))).toEqual(["bell.scm"]);
  });

  it("names another envelope that changes with it", () => {
    writeFileSync(at("two.score"), "double r = 1;\nenvelope a = [(0,0)(r,1)];\nenvelope b = [(0,1)(r,0)];");
    expect(run("update two.score --pick a --with -", "[(0,0)(2,1)]")).toMatchObject({
      stdout: expect.stringContaining("double r = 2;"),
      stderr: expect.stringContaining("b (line 3) has changed with it"),
    });
    expect(run("update two.score --with -", "[(0,0)(2,1)]").stderr).toContain("choose one with --pick");
  });

  it.each([
    ["--with - --in-place", "Env.asr(0.5, 0.5, 1.5, 0)", 1, /cannot carry a sticky point/],
    ["--with - --in-place", "'(0 0 1 1) '(0 1 1 0)", 1, /must be one envelope/],
    ["--with - -o bell.scm", "0 0 1 1", 1, /is the input/],
    ["--with - -o x --in-place", "0 0 1 1", 2, /cannot be used with/],
    ["--in-place", "", 2, /--with/],
  ])("changes nothing for %s with %j", (flags, edited, status, cause) => {
    expect(run(`update bell.scm ${flags}`, edited)).toMatchObject({
      status,
      stdout: "",
      stderr: expect.stringMatching(cause),
    });
    expect(readFileSync(at("bell.scm"), "utf8")).toBe(BELL);
  });
});

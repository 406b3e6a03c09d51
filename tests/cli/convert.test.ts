import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import packageFile from "../../package.json";
import cases from "../fixtures/reading.json";

const MAIN = join(import.meta.dirname, "../../dist/node/cli/main.js");
const cwd = mkdtempSync(join(tmpdir(), "stickpoint-convert-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const run = (words, input = "") =>
  spawnSync(process.execPath, [MAIN, ...words.split(" ")], { cwd, input, encoding: "utf8" });

const SOURCE = `(define up '(0 0 100 1))
(define open (list 0 level 1 0))
(define down '(0 1 1 0))
(define down '(0 2 1 0))`;
writeFileSync(join(cwd, "birds.scm"), SOURCE);

describe("the reading cases", () => {
  it.each(cases.filter(({ gives }) => gives))("$text gives $gives", ({ text, to, gives, notice }) => {
    const { status, stdout, stderr } = run(`convert - --to ${to}`, text);
    expect([status, stdout]).toEqual([0, `${gives}\n`]);
    if (notice) expect(stderr).toContain(notice);
    else expect(stderr).toBe("");
  });

  const MESSAGES = [
    /iatt needs a value; add --set iatt=VALUE/,
    /Line 1, column 12: the last x has no y/,
    /Line 3, column 1: x goes back from 2 to 1/,
    /an envelope needs two points/,
  ];
  it.each(cases.filter(({ error }) => error).map((each, index) => ({ ...each, message: MESSAGES[index] })))(
    "$text is refused: $error",
    ({ text, message }) => {
      expect(run("convert - --to pairs", text)).toMatchObject({
        status: 1,
        stdout: "",
        stderr: expect.stringMatching(message),
      });
    },
  );
});

describe("list", () => {
  it("gives number, name, line and points, and the cause for one that cannot be read", () => {
    expect(run("list birds.scm")).toMatchObject({
      status: 0,
      stdout: "1\tup\t1\t2\t-\t-\n2\topen\t2\t-\t-\t-\n3\tdown\t3\t2\t-\t-\n4\tdown\t4\t2\t-\t-\n",
      stderr: expect.stringContaining("--set level=VALUE"),
    });
  });

  it("keeps a name in its cell, and harmless in a spreadsheet or a terminal", () => {
    const document = JSON.parse(run("convert - --to json", "0 0 1 1").stdout);
    document.envelopes[0].name = "=1+1\t\u001b[2J\nx";
    expect(run("list -", JSON.stringify(document)).stdout).toBe("1\t'=1+1 [2J x\t-\t2\t-\tamplitude\n");
  });
});

describe("convert", () => {
  it("writes every envelope that it can, and fails if one is left out", () => {
    const { status, stdout, stderr } = run("convert birds.scm --to csound --length 2");
    expect(stdout).toBe("aUp linseg 0, 2, 1\naDown linseg 1, 2, 0\naDown_4 linseg 2, 2, 0\n");
    expect([status, stderr]).toEqual([1, expect.stringContaining("Converted 3 of 4")]);
  });

  it("takes values for names, and can name each envelope", () => {
    const { status, stdout, stderr } = run("convert birds.scm --to supercollider --set level=.5 --names");
    expect([status, stdout]).toEqual([0, expect.stringContaining("// open\nEnv([0.5, 0], [1]);\n")]);
    expect(stderr).toContain("--length SECONDS");
  });

  it("picks by name or number, and asks for the number where names repeat", () => {
    expect(run("convert birds.scm --to pairs --decimals 0 --pick up").stdout).toBe("0 0 100 1\n");
    expect(run("convert birds.scm --to pairs --decimals 0 --pick 4").stdout).toBe("0 2 1 0\n");
    expect(run("convert birds.scm --to pairs --pick down")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("(3, 4)"),
    });
  });

  it("goes to a document and back with names and lengths", () => {
    expect(
      run("convert - --to json -o one.json", "(define e (make-env '(0 0 100 1) :duration 3))").status,
    ).toBe(0);
    expect(run("convert one.json --to csound").stdout).toBe("aE linseg 0, 3, 1\n");
  });

  it("matches a curve on request", () => {
    const { stdout, stderr } = run("convert - --to pairs --match-curve 0.01", "[(0,0)(1,1)]");
    expect([stdout.split(" ").length > 8, stderr]).toEqual([true, ""]);
  });

  it("writes no file from bad input, and never over its input", () => {
    expect([run("convert - --to lisp -o out.txt", "0 0 1").status, existsSync(join(cwd, "out.txt"))]).toEqual(
      [1, false],
    );
    expect(run("convert birds.scm --to lisp -o ./birds.scm").status).toBe(1);
    expect(readFileSync(join(cwd, "birds.scm"), "utf8")).toBe(SOURCE);
  });
});

describe("the command", () => {
  it.each([
    ["convert birds.scm", 2, /--to/],
    ["convert birds.scm --to midi", 2, /supercollider/],
    ["convert birds.scm --to lisp --set level", 2, /NAME=VALUE/],
    ["convert birds.scm --to lisp --decimals -1", 2, /whole number/],
    ["convert birds.scm --to lisp --match-curve 0", 2, /0.00001/],
    ["list", 2, /FILE/],
    ["list missing.scm", 1, /missing.scm: no such file/],
    ["list .", 1, /directory/],
    ["list -", 1, /empty/],
    ["list birds.scm --from json", 1, /not a Stickpoint document/],
  ])("answers %s with status %i and no trace", (words, status, message) => {
    const result = run(words);
    expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(message) });
    expect(result.stderr).not.toMatch(/^\s+at /m);
  });

  it("tells its version", () => {
    expect(run("--version")).toMatchObject({ status: 0, stdout: `${packageFile.version}\n` });
  });

  it("refuses more than 32 MB", () => {
    expect(run("list -", " ".repeat(33 * 2 ** 20)).stderr).toContain("32 MB");
  });

  it("ends quietly when its reader goes away", async () => {
    const child = spawn(process.execPath, [MAIN, "convert", "-", "--to", "pairs"]);
    let stderr = "";
    child.stderr.on("data", (chunk) => (stderr += chunk));
    child.stdout.destroy();
    child.stdin.end("0 0 1 1");
    const [status] = await once(child, "close");
    expect([status, stderr]).toEqual([0, ""]);
  });
});

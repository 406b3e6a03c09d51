/** SuperCollider's half of the measurement: sclang builds each graph, with no server, and Probe.sc records its envelopes. */
import { spawnSync } from "node:child_process";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Engine, Played, Program } from "./engine.ts";
import { graphsIn, regionsIn } from "./supercollider-graphs.ts";

const SITE = /\bEnv(?:\s*\.\s*(?!shape|help|browse)[a-z]|\s*\()|\b(?:X?Line|Linen)\s*\.[ak]r\b/g;
const EXAMPLE = /(?<=^[ \t]*code::[ \t]*\n)[^]*?(?=^[ \t]*::)/gim;
/** A graph that would reach beyond sclang is not built. */
const OUTWARD =
  /unixCmd|systemCmd|runInTerminal|openOS|\b(?:File|Pipe|SerialPort|Quarks?|Download)\b|\.(?:boot|write\w*|store)\b/;
const [CONSTANT, VARYING] = ["constant envelopes", "set by chance or a signal"];

const uncommented = (text) =>
  text.replace(/\$\\?[^]|"(?:\\[^]|[^"\\])*"|\/\/.*|\/\*[^]*?\*\//g, (each) => each.replace(/[^\n]/g, " "));
const withPlainLineEnds = (text) => text.replace(/\r\n?/g, "\n");

/** The JSON that `expression` gives for each of `texts`, which it knows as `text`. */
function ask(texts: string[], expression: string) {
  const cwd = mkdtempSync(join(tmpdir(), "stickpoint-sclang-"));
  mkdirSync(join(cwd, "classes"));
  copyFileSync(new URL("Probe.sc", import.meta.url), join(cwd, "classes/Probe.sc"));
  writeFileSync(join(cwd, "classes.yaml"), `includePaths: ["${cwd}/classes"]`);
  texts.forEach((text, index) => writeFileSync(join(cwd, `${index}.txt`), text));
  writeFileSync(
    join(cwd, "in.scd"),
    `var out = File("${cwd}/out.json", "w");
    ${texts.length}.do { |index|
      var text = File.readAllString("${cwd}/" ++ index ++ ".txt");
      out.write(${expression} ++ "\\n")
    };
    out.close;
    0.exit;`,
  );
  const { error, stdout } = spawnSync("sclang", ["-l", "classes.yaml", "in.scd"], {
    cwd,
    env: {
      PATH: process.env.PATH,
      HOME: cwd,
      QT_QPA_PLATFORM: "offscreen",
      QTWEBENGINE_DISABLE_SANDBOX: "1",
    },
    encoding: "latin1",
    input: "",
    timeout: 200_000,
    killSignal: "SIGKILL",
    maxBuffer: 1e8,
  });
  try {
    if (error || !existsSync(join(cwd, "out.json")))
      throw new Error(`sclang failed: ${error?.message ?? ""}\n${stdout?.slice(-2000) ?? ""}`);
    return readFileSync(join(cwd, "out.json"), "utf8")
      .split("\n")
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** Asks about the `parts` of all programs in one start of sclang, and gives the answers by program. */
function askOfEach(programs: Program[], partsOf: (text: string) => string[], expression: string) {
  const parts = programs.map(({ text }) => partsOf(withPlainLineEnds(text)));
  const answers = ask(parts.flat(), expression);
  return parts.map(({ length }) => answers.splice(0, length));
}

function played(line, [releaseTime, rows]): Played {
  const [held, released] = [true, false].map((side) =>
    rows.filter(([time]) => time < (releaseTime ?? Infinity) === side),
  );
  const release = {
    at: releaseTime + 1,
    curves: [released.map(([time, value]) => [time - releaseTime, value])],
  };
  return { kind: CONSTANT, line, tick: 1e-7, curves: [held], ...(releaseTime !== null && { release }) };
}

/** A graph is built with three seeds, and an envelope that differs between them is no constant. */
function play(programs: Program[]): Played[][] {
  const graphs = (text) => graphsIn(text).filter((code) => !OUTWARD.test(code));
  const builds = `"[" ++ [1, 2, 3].collect { |seed| Probe.build(text, seed) }.join(",") ++ "]"`;
  return askOfEach(programs, graphs, builds).map((all) => {
    const distinct = new Map<string, Played>();
    for (const [rows, ...others] of all) {
      rows.forEach(([line, samples], index) => {
        const isConstant =
          samples && others.every((other) => JSON.stringify(other[index]) === JSON.stringify(rows[index]));
        const site = isConstant ? played(line, samples) : { kind: VARYING, line, tick: 0, curves: [] };
        if (line) distinct.set(JSON.stringify(site), site);
      });
    }
    return [...distinct.values()];
  });
}

export const supercollider: Engine = {
  name: "SuperCollider",
  extensions: [".scd", ".sc", ".schelp"],
  module: import.meta.url,
  helpers: ["Probe.sc", "supercollider-graphs.ts"],
  batch: 200,
  programsIn: ({ path, text }) =>
    path.endsWith(".schelp")
      ? Array.from(text.matchAll(EXAMPLE), ({ 0: code, index }) => ({
          path,
          text: text.slice(0, index).replace(/[^\n]/g, "") + code,
        }))
      : [{ path, text }],
  sites: ({ text }) => {
    const code = uncommented(withPlainLineEnds(text));
    return Array.from(code.matchAll(SITE), ({ index }) => ({
      kind: CONSTANT,
      line: code.slice(0, index).split("\n").length,
    }));
  },
  play,
  compiles: (programs) =>
    askOfEach(
      programs,
      (text) => regionsIn(text).filter((region) => uncommented(region).search(SITE) >= 0),
      "text.compile.notNil.asString",
    ).map((regions) => regions.length > 0 && regions.every(Boolean)),
  // Selectors and keywords belong to an envelope's form, which may change.
  names: (text) => uncommented(text).match(/(?<![\w.\\'])~?[a-z]\w*\b(?!:)|\\\w+(?=\.[aikt]r\b)/g) ?? [],
};

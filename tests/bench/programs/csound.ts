/** Csound's half of the measurement: each envelope line gets a probe, which prints it for the first note to reach it. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, extname, join } from "node:path";
import type { Engine, Played, Program } from "./engine.ts";

const OPCODES =
  "(?:lin|exp|cos|tran)seg[rb]?|expsegb?a|m?x?adsr|line|expon|linenr?|envlpxr?|loop[xt]?seg|loopsegp|lpsholdp?";
const OUTPUT = String.raw`^[ \t]*(?:\w+:[ \t]*)?g?[ak]\w*(?:\[[^\]\n]*\])?[ \t]+`;
const STATEMENT = new RegExp(String.raw`(${OUTPUT})(${OPCODES})\b[ \t]*((?:.*[,\\][ \t]*\n)*.*)`, "gm");
const CALL = new RegExp(String.raw`\b(${OPCODES})(:[ak])?[ \t]*\(`, "g");
const GEN = String.raw`-?0?(?:[5-8]|16|25|27)(?![\d.])`;
const FTGEN = new RegExp(
  String.raw`^[ \t]*(g?i\w*)[ \t]+ftgen(?:once|tmp)?\b(?:[^,\n]+,){3}\s*${GEN}(?:.*[,\\][ \t]*\n)*.*`,
  "gm",
);
const F_STATEMENT = new RegExp(String.raw`^[ \t]*f[ \t]*(\d+)[ \t]+(\S+)[ \t]+\S+[ \t]+${GEN}`, "gm");
/** A program that would reach beyond its own folder, or wait for a device, is not run. */
const OUTWARD =
  /\b(?:system(?:_i)?|OSC\w+|sock\w+|st(?:send|recv)|websocket|remoteport|\w+(?:remot|global)|serial\w+|arduino\w+|link_\w+|[Jj]acko?\w+|py\w+|lua_\w+|wii\w+|p5g\w+|joystick)\b|<CsScore +bin|<CsFile/;

const blank = (text) => text.replace(/[^\n]/g, " ");
const uncommented = (text) =>
  text
    .replace(/\r\n?/g, "\n")
    .replace(/"[^"\n]*"|\{\{[^]*?\}\}|(?:;|\/\/).*|\/\*[^]*?\*\//g, (each) =>
      each[0] === '"' ? each : blank(each),
    );

/** The code of one section, at its own offsets. */
function section(code, tag, extension, path) {
  const match = new RegExp(`(<${tag}[^>\\n]*>)([^]*?)</${tag}>`).exec(code);
  if (!match) return path.endsWith(extension) ? code : "";
  return blank(code.slice(0, match.index + match[1].length)) + match[2];
}

function closing(code, from) {
  for (let [index, depth] = [from, 1]; index < code.length; index++) {
    depth += { "(": 1, ")": -1 }[code[index]] ?? 0;
    if (!depth) return index;
  }
  return code.length;
}

/** `items` with 1 in place of its first, if that is a signal. */
function withoutSignal(items) {
  let end = 0;
  for (; end < items.length && items[end] !== ","; end++)
    if (items[end] === "(") end = closing(items, end + 1);
  return /\bg?[ak]\w*\b(?!\()|:[ak]\(|\b(?:p?oscil|vco|pluck)\w*\(/.test(items.slice(0, end))
    ? [`1${items.slice(end)}`]
    : [];
}

/** Each site, with the text that probes it and where that goes. */
function probesOf({ text, path }: Program) {
  const code = uncommented(text);
  const [orchestra, score] = [
    section(code, "CsInstruments", ".orc", path),
    section(code, "CsScore", ".sco", path),
  ];
  const probes = [];
  const add = (kind, offset, at, write) =>
    probes.push({ kind, line: code.slice(0, offset).split("\n").length, at, text: write(probes.length) });
  // A twin of the opcode is probed, and where it scales a signal, a second one that scales 1.
  const twins = (opcode, rate, items) => (id) =>
    [items, ...(/^(?:linen|envlpx)/.test(opcode) ? withoutSignal(items) : [])]
      .map((each, twin) => {
        const name = `${rate}Twin${id}_${twin}`;
        return `${name} ${opcode} ${each}\nProbe ${2 * id + twin}, ${rate === "a" ? `vaget(0, ${name})` : name}\n`;
      })
      .join("");
  const taken = new Set();
  for (const { 1: output, 2: opcode, 3: items, index } of orchestra.matchAll(STATEMENT)) {
    const at = index + (/^[ \t]*\w+:/.exec(output)?.[0].length ?? 0);
    const rate = /^\s*(?:\w+:\s*)?g?([ak])/.exec(output)[1];
    const bare =
      items[0] === "(" && closing(items, 1) === items.trimEnd().length - 1
        ? items.trimEnd().slice(1, -1)
        : items;
    taken.add(index + output.length);
    add("opcodes", index + output.length, at, twins(opcode, rate, bare));
  }
  for (const { 0: head, 1: opcode, 2: rate, index } of orchestra.matchAll(CALL)) {
    if (taken.has(index)) continue;
    const items = orchestra.slice(index + head.length, closing(orchestra, index + head.length));
    const isAudio =
      rate === ":a" ||
      /^expseg.*a/.test(opcode) ||
      (/^(?:linen|envlpx)/.test(opcode) && /^\s*g?a|:a/.test(items));
    let at = orchestra.lastIndexOf("\n", index) + 1;
    while (/[,\\(][ \t]*\n$/.test(orchestra.slice(Math.max(0, at - 200), at)))
      at = orchestra.lastIndexOf("\n", at - 2) + 1;
    add("opcodes", index, at, twins(opcode, isAudio ? "a" : "k", items));
  }
  for (const { 0: whole, 1: name, index } of orchestra.matchAll(FTGEN)) {
    add("tables", index, index + whole.length, (id) => `\nDump ${2 * id}, ${name}`);
  }
  for (const { 1: number, 2: start, index } of score.matchAll(F_STATEMENT)) {
    add("tables", index, index, (id) => `i "Dumper" ${start} 0.001 ${2 * id} ${number}\n`);
  }
  return { code, probes };
}

const LONGEST_RUN = 200;
const PROBES = `
giProbed ftgen 9871, 0, -4096, -2, 0
opcode Probe, 0, ik
  iId, kValue xin
  iSeen table iId, 9871
  tableiw 1, iId, 9871
  kCycle init 0
  kNext init 0
  kSince init 0
  kReleased release
  if iSeen == 0 then
    kSince += kReleased
    if kCycle >= kNext || kSince == 1 then
      printf "\\n@ %d %.12g %.12g %d %.12g\\n", kCycle + 1, iId, kCycle / kr, kValue, kReleased, 1 / kr
      kNext = kCycle + 1 + int((kSince > 0 ? kSince : kCycle) / 16)
    endif
    kCycle += 1
  endif
endop
opcode Dump, 0, ii
  iId, iTable xin
  iSeen table iId, 9871
  tableiw 1, iId, 9871
  iAt = 0
  while iSeen == 0 && iAt < ftlen(iTable) do
    printf_i "\\n@ %d %d %.12g 0 1\\n", 1, iId, iAt, tab_i(iAt, iTable)
    iAt += 1 + int(ftlen(iTable) / 200)
  od
endop
instr 9871
  exitnow
endin
schedule 9871, ${LONGEST_RUN}, 0
`;
const DUMPER = "\ninstr Dumper\n  Dump p4, p5\nendin\n";

function run({ path }: Program, text, flags) {
  const cwd = mkdtempSync(join(tmpdir(), "stickpoint-csound-"));
  const [name, folder] = [`piece${extname(path)}`, dirname(path)];
  // Of a program's own flags, only those that define macros or the rates are kept.
  const kept = (options) =>
    options.match(/--[os]macro:\S+|(?<!\S)-[rk] ?\d+|--(?:ksmps|sample-rate|control-rate)=\d+/g) ?? [];
  writeFileSync(
    join(cwd, name),
    text.replace(/(?<=<CsOptions>)[^]*?(?=<\/CsOptions>)/, (all) => `\n${kept(all).join(" ")}\n`),
  );
  const { error, status, stdout, stderr } = spawnSync(
    "csound",
    [
      ...flags,
      ...(name.endsWith(".orc") ? ["--orc"] : []),
      "-n",
      "-d",
      "-m0",
      "-+rtmidi=null",
      "-+msg_color=0",
      name,
    ],
    {
      cwd,
      env: { PATH: process.env.PATH, HOME: cwd, SSDIR: folder, SADIR: folder, INCDIR: folder },
      encoding: "latin1",
      input: "",
      timeout: 30_000,
      killSignal: "SIGKILL",
      maxBuffer: 3e7,
    },
  );
  rmSync(cwd, { recursive: true });
  if (error?.code === "ENOENT") throw new Error("csound is not installed");
  return { status, log: stdout + stderr };
}

function play(program: Program): Played[] {
  const { code, probes } = probesOf(program);
  if (!program.path.endsWith(".csd") || OUTWARD.test(code)) return [];
  const probed = probes
    .toSorted((a, b) => b.at - a.at)
    .reduce(
      (text, { at, text: probe }) => text.slice(0, at) + probe + text.slice(at),
      program.text.replace(/\r\n?/g, "\n"),
    )
    .replace(/^[ \t]*<CsInstruments>/m, (tag) => tag + PROBES)
    .replace(/<\/CsInstruments>/, (tag) => DUMPER + tag);
  const rows = [...run(program, probed, []).log.matchAll(/^@ (\d+) (\S+) (\S+) (\d) (\S+)$/gm)].map((row) =>
    row.slice(1).map(Number),
  );
  return probes.flatMap(({ kind, line }, id) => {
    const twins = [2 * id, 2 * id + 1]
      .map((own) => rows.filter(([each]) => each === own))
      .filter((each) => each.length > 1);
    if (!twins.length) return [];
    const at = twins[0].find((row) => row[3])?.[1];
    const part = (isReleased, start) =>
      twins.map((each) =>
        each.filter((row) => row[3] === isReleased).map(([, time, value]) => [time - start, value]),
      );
    return {
      kind,
      line,
      tick: twins[0][0][4],
      curves: part(0, 0),
      release: at && { at, curves: part(1, at) },
    };
  });
}

export const csound: Engine = {
  name: "Csound",
  extensions: [".csd", ".orc"],
  module: import.meta.url,
  batch: 1,
  sites: (program) => probesOf(program).probes,
  play: (programs) => programs.map(play),
  compiles: (programs) =>
    programs.map(
      (program) =>
        !/<CsScore +bin|<CsFile/.test(program.text) &&
        run(program, program.text, ["--syntax-check-only"]).status === 0,
    ),
  names: (text) =>
    (uncommented(text).match(/(?<![\w.])(?:\$?[a-z_]\w*|0dbfs)/gi) ?? []).filter(
      (name) => !new RegExp(`^(?:${OPCODES})$`).test(name),
    ),
};

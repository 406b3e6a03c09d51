/** Measures reading and writing back on folders of other people's programs. See docs/formats.md. */
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { decodeText } from "../../../src/formats/index.ts";
import { readText } from "../../../src/formats/sources.ts";
import { cached } from "./cache.ts";
import { csound } from "./csound.ts";
import type { Engine, Program } from "./engine.ts";
import { isRight } from "./judge.ts";
import { moveIn } from "./move.ts";
import { supercollider } from "./supercollider.ts";

const ENGINES: Engine[] = [csound, supercollider];

const USAGE = `node tests/bench/programs/start.js [--play] [--move] [--list] [--every N] FOLDER...
  With no flag, it counts what is read at once, and runs nothing.
  --play     runs each program in its engine and compares the curves; only for programs that you trust
  --move     moves one point in each program, writes it back and compiles the result
  --list     names each envelope that is not right, and each edit that falls short
  --every N  takes every Nth program`;

const flag = { type: "boolean" } as const;
const { values: flags, positionals: folders } = parseArgs({
  options: { play: flag, move: flag, list: flag, every: { type: "string", default: "1" } },
  allowPositionals: true,
});
if (!folders.length) throw new Error(USAGE);

const textAt = (path) =>
  existsSync(path) && statSync(path).isFile() ? decodeText(readFileSync(path)) : null;

function programsOf(engine: Engine, folder: string): Program[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => engine.extensions.some((extension) => name.endsWith(extension)))
    .sort()
    .map((name) => ({ path: join(folder, name), text: textAt(join(folder, name)) }))
    .filter(({ text }) => text !== null)
    .flatMap((file) => engine.programsIn?.(file) ?? [file])
    .filter((program) => engine.sites(program).length > 0)
    .filter((_, index) => index % Number(flags.every) === 0);
}

function entriesOf({ path, text }: Program) {
  try {
    return readText(text, {
      files: { name: basename(path), beside: (name) => textAt(join(dirname(path), name)) },
    }).entries;
  } catch (error) {
    if (error.name !== "TextError") throw new Error(`${path} crashed the reader`, { cause: error });
    return [];
  }
}

function verdictOn(site, { text }: Program, entries) {
  const lastLine = ({ line, from, to }) => line + text.slice(from, to).split(/\r\n?|\n/).length - 1;
  const here = entries.filter((entry) => entry.line <= site.line && site.line <= lastLine(entry));
  const read = here.filter(({ status }) => status === "read");
  if (!here.length) return ["unlisted"];
  if (read.length && !flags.play) return ["read"];
  if (read.some((entry) => isRight(entry, site))) return ["right"];
  const unread = here.find(({ status }) => status !== "read");
  if (unread) return [unread.status === "refused" ? "refused" : "asking", unread.error.cause];
  // Every table has a notice on the units of its x, which warns of nothing.
  const notices = read.flatMap((entry) => entry.notices).filter((notice) => !notice.startsWith("x counts"));
  return notices.length ? ["wrong, with a notice", notices.join("; ")] : ["wrong in silence"];
}

const share = (count, total) => `${count} (${((100 * count) / (total || 1)).toFixed(1)}%)`;

function measureReading(engine: Engine, programs: Program[]) {
  const sites = flags.play ? cached(engine, "play", programs) : programs.map(engine.sites);
  const verdicts = new Map<string, string[]>();
  programs.forEach((program, index) => {
    const entries = entriesOf(program);
    for (const site of sites[index]) {
      const [verdict, cause = ""] = verdictOn(site, program, entries);
      if (!verdicts.get(site.kind)?.push(verdict)) verdicts.set(site.kind, [verdict]);
      if (flags.list && !/^(?:right|read)$/.test(verdict))
        console.log(`${verdict}: ${program.path}:${site.line} ${cause}`);
    }
  });
  const columns = flags.play
    ? ["right", "asking", "refused", "wrong, with a notice", "wrong in silence", "unlisted"]
    : ["read", "asking", "refused", "unlisted"];
  return [...verdicts].map(([kind, all]) => ({
    kind,
    written: programs.flatMap(engine.sites).filter((site) => site.kind === kind).length,
    ...(flags.play && { played: all.length }),
    ...Object.fromEntries(
      columns.map((name) => [name, share(all.filter((each) => each === name).length, all.length)]),
    ),
  }));
}

function measureWriting(engine: Engine, programs: Program[]) {
  const moves = programs.flatMap((program) => {
    const move = moveIn(program, entriesOf(program), engine.names);
    return move ? [{ ...move, program }] : [];
  });
  const written = moves.filter(({ refusal }) => !refusal);
  const didCompile = cached(
    engine,
    "compiles",
    written.map(({ program }) => program),
  );
  const sound = written.filter((_, index) => didCompile[index]);
  const compiles = cached(
    engine,
    "compiles",
    sound.map(({ program, text }) => ({ ...program, text })),
  );
  for (const move of flags.list ? moves : []) {
    const faults = [
      move.refusal,
      compiles[sound.indexOf(move)] === false && "no longer compiles",
      move.keepsNames === false && "loses a name",
      move.literals > 3 && `changes ${move.literals} literals`,
    ].filter(Boolean);
    if (faults.length) console.log(`${move.program.path}:${move.line} ${faults.join("; ")}`);
  }
  return [
    {
      programs: moves.length,
      written: share(written.length, moves.length),
      "still compile": share(compiles.filter(Boolean).length, sound.length),
      "keep all names": share(written.filter(({ keepsNames }) => keepsNames).length, written.length),
      "at most three literals": share(written.filter(({ literals }) => literals <= 3).length, moves.length),
      // A form that changes spells out what the old one implied, such as the zeros of `Env.perc`.
      "not counting added ones": share(
        written.filter(({ oldLiterals }) => oldLiterals <= 3).length,
        moves.length,
      ),
    },
  ];
}

for (const folder of folders) {
  for (const engine of ENGINES) {
    const programs = programsOf(engine, folder);
    if (!programs.length) continue;
    const rows = flags.move ? measureWriting(engine, programs) : measureReading(engine, programs);
    console.log(`\n${folder}: ${programs.length} ${engine.name} programs with envelopes`);
    console.table(rows);
  }
}

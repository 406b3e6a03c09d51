/** An orchestra's instruments, user-defined opcodes and header, as steps. */
import { ExternalTokenizer } from "@lezer/lr";
import { keepingTrees } from "../../../program/parsing.ts";
import { quickParser } from "../../../program/quick-parser.ts";
import type { Source, Span } from "../../../text/source.ts";
import { parser } from "../parser.ts";
import { markup } from "../tokens.ts";
import type { Expansion } from "./expansion.ts";
import { refuseDeepNesting } from "./expressions.ts";
import { type Step, StepReader } from "./steps.ts";

export interface Block extends Span {
  /** `instr 1, 2` has two. */
  readonly names: readonly string[];
  readonly steps: readonly Step[];
  /** Whether it has a syntax error. */
  readonly isBroken: boolean;
  /** Its expanded code. */
  readonly code: string;
}

export interface OpcodeDefinition extends Block {
  /** A letter for each input, such as "i", or "o" for one that may be left out. */
  readonly inputTypes: readonly string[];
  /** Version 7 names the inputs in the heading. */
  readonly inputNames: readonly string[];
}

export interface Orchestra {
  /** The runs of statements outside all instruments. */
  readonly header: readonly Block[];
  readonly instruments: readonly Block[];
  readonly opcodes: ReadonlyMap<string, OpcodeDefinition>;
}

const BOUNDARY = /^[ \t]*(?:(?:instr|opcode)\b|(end(?:in|op))\b.*)/gm;

/** Each instrument is parsed by itself, so a syntax error stays within it, and an edit parses only it again. */
function* chunksOf(code: string): Iterable<Span> {
  let from = 0;
  for (const { 0: boundary, 1: isEnd, index } of code.matchAll(BOUNDARY)) {
    const to = isEnd ? index + boundary.length : index;
    yield { from, to };
    from = to;
  }
  yield { from, to: code.length };
}

/** In a parse of code alone, nothing is markup. */
const codeParser = quickParser(parser, {
  tokenizers: [{ from: markup, to: new ExternalTokenizer(() => undefined) }],
});

const startOrchestra = keepingTrees((text) => codeParser.parse(`${text}\n`));

export function parseOrchestra(source: Source, code: Expansion): Orchestra {
  const reader = new StepReader(source, code);
  const treeOf = startOrchestra();
  const [header, instruments, opcodes] = [[] as Block[], [] as Block[], new Map<string, OpcodeDefinition>()];
  for (const { from, to } of chunksOf(code.text)) {
    const text = code.text.slice(from, to);
    const start = text.search(/\S/);
    if (start < 0) continue;
    const span = reader.spanOf(from + start, to);
    refuseDeepNesting(source, text, span);
    reader.offset = from;
    const steps = reader.read(treeOf(text).cursor());
    const [, keyword, heading = ""] = /^\s*(instr|opcode)\b(.*)/.exec(text) ?? [];
    const words = heading.match(/\$?\w+/g) ?? [];
    const names = keyword === "instr" ? words.map(instrumentName) : words.slice(0, 1);
    const block = { names, steps, code: text, isBroken: reader.isBroken, from: span.from, to: span.to };
    if (keyword === "instr") instruments.push(block);
    else if (!keyword) header.push(block);
    else {
      const inputNames = /^\s*\w+\s*\(([^)]*)\)/.exec(heading)?.[1]?.match(/(?<!:)\b\w+/g) ?? [];
      const inputTypes = heading.split(",")[2]?.match(/[a-z]/gi) ?? [];
      // Opcodes of one name differ in their inputs; they are told apart by how many they take.
      const definition = { ...block, inputNames, inputTypes };
      opcodes
        .set(`${names[0]} ${inputNames.length || inputTypes.length}`, definition)
        .set(names[0] ?? "", definition);
    }
  }
  return { header, instruments, opcodes };
}

/** `i 01` and `i 1.2` both play `instr 1`. */
export const instrumentName = (written: string | number): string =>
  /^-?[\d.]/.test(String(written))
    ? String(Math.trunc(Number(written)))
    : String(written).replace(/\.\d+$/, "");

/** Csound's orchestra language, as far as its envelopes and tables need it. */
import { COMMON_FUNCTIONS, decibels, type Dialect, keyFrequency } from "../../reading/arithmetic.ts";
import { Names } from "../../reading/names.ts";
import {
  type Expression,
  type Grammar,
  parseExpression,
  parseItems,
  parsePlain,
  usualPrecedence,
} from "../../text/expression.ts";
import { anyOf, C_COMMENT, Scanner, UNSIGNED } from "../../text/scanner.ts";
import type { Source } from "../../text/source.ts";

export const IGNORED = anyOf(
  ";.*",
  C_COMMENT,
  '"[^"\\n]*"',
  "\\\\(?=[ \\t]*(?:;|$))",
  "<\\/CsoundSynthesizer>[^]*",
  "<(CsOptions|CsLicen[cs]e)>[^]*?(?:<\\/\\1>|$(?![^]))",
);

export const GRAMMAR: Grammar = {
  number: new RegExp(`(?!0dbfs)${UNSIGNED}`, "y"),
  name: /0dbfs|\$\w+\.?|[a-z_]\w*(?::[aki]\b)?/iy,
  operator: /[-+*/%^]/y,
  precedence: usualPrecedence,
};

export const END_OF_LINE = /[ \t]*(?:\n|$)/y;

const FUNCTIONS = {
  ...COMMON_FUNCTIONS,
  "^": Math.pow,
  "%": (a = 0, b = 1) => a % b,
  i: (value = 0) => value,
  int: Math.trunc,
  round: Math.round,
  ampdb: decibels,
  db: decibels,
  cpsmidinn: keyFrequency,
  cpsoct: (octave = 0) => keyFrequency(12 * octave - 36),
  cpspch: (pitch = 0) => keyFrequency(12 * Math.trunc(pitch) + 100 * (pitch % 1) - 36),
};

const BLOCK = /^[ \t]*(?:instr|opcode)\b[^]*?(?:^[ \t]*end(?:in|op)\b|$(?![^]))/gm;
const BRANCH = /\b(?:if|[ikt]?goto|while|until|loop_[lg][te]|reinit)\b/;
/** A statement that writes to variables. Only those of the init pass can be an envelope's arguments. */
const WRITE =
  /^[ \t]*(?:\w+:[ \t]*)?(?!if\b|i[gf]oto|instr\b)((?:\w+[ \t]*,[ \t]*){0,30}\w+)[ \t]*(=(?!=)|\binit\b|[-+*/]=|\b(?=[a-z]))/gim;
const IS_GLOBAL = /^(?:gi|sr$|kr$|ksmps$|0dbfs$)/;

function bindNames(source: Source, code: string): Names {
  const names = new Names();
  const blocks = [...code.matchAll(BLOCK)].map(({ 0: body, index }) => ({
    from: index,
    to: index + body.length,
    firstBranch: index + (BRANCH.exec(body)?.index ?? Infinity),
  }));
  const counts = new Map<string, number>();
  const loose = {
    from: -1,
    to: Infinity,
    firstBranch: (blocks.length ? null : BRANCH.exec(code))?.index ?? Infinity,
  };
  let current = 0;
  for (const { 0: head, 1: outputs = "", 2: how, index } of code.matchAll(WRITE)) {
    while ((blocks[current]?.to ?? Infinity) < index) current++;
    const block = (blocks[current]?.from ?? Infinity) <= index ? (blocks[current] ?? loose) : loose;
    const start = index + head.length;
    const lineEnd = code.indexOf("\n", start);
    for (const name of outputs
      .split(/[\s,]+/)
      .filter((each) => /^(?:i|p\d+$)/.test(each) || IS_GLOBAL.test(each))) {
      const isGlobal = IS_GLOBAL.test(name);
      const key = isGlobal ? name : `${name} ${block.from}`;
      counts.set(key, (counts.get(key) ?? 0) + 1);
      names.bind(
        name,
        { from: lineEnd < 0 ? code.length : lineEnd, to: isGlobal ? Infinity : block.to },
        () => {
          // Which of several assignments is in force may depend on a branch, or on the order of the notes.
          // A p-field has a value from the score as well.
          const isRepeated = counts.get(key) !== 1 || name.startsWith("p");
          const isUnsure = isRepeated && (isGlobal || block.firstBranch < index);
          if (isUnsure || (how !== "=" && how !== "init")) return null;
          return parsePlain(new Scanner(source, code, start), GRAMMAR, END_OF_LINE);
        },
      );
    }
  }
  // A macro is pasted in as text, so only a lone number is sure to keep its meaning.
  for (const { 0: head, 1: name, index } of code.matchAll(/#define[ \t]+(\w+)\s*#/g)) {
    const parse = () => parsePlain(new Scanner(source, code, index + head.length), GRAMMAR, /\s*#/y);
    const lone = (value: Expression | null) => (value?.kind === "number" ? value : null);
    for (const end of ["", "."])
      names.bind(`$${name}${end}`, { from: index, to: Infinity }, () => lone(parse()));
  }
  return names;
}

export const dialectOf = (source: Source): Dialect => ({
  functions: FUNCTIONS,
  constant: (name) => (/^\$M_PI\.?$/.test(name) ? Math.PI : undefined),
  assumptions: { p3: 1 },
  names: bindNames(source, source.without(IGNORED)),
});

/** The arguments of the opcode before the cursor, in classic syntax or in the brackets of a call. */
export function parseArguments(scanner: Scanner): Expression[] {
  const start = scanner.at;
  if (scanner.take("(")) {
    const items = parseItems(scanner, GRAMMAR, ")");
    if (items.length > 1) return items;
    scanner.at = start;
  }
  const items: Expression[] = [];
  do scanner.collect(items, parseExpression(scanner, GRAMMAR));
  while (scanner.take(",") && scanner.peek());
  END_OF_LINE.lastIndex = scanner.at;
  if (!END_OF_LINE.test(scanner.code)) throw scanner.unexpected('"," or the end of the line');
  return items;
}

/** The variable that the statement at `offset` writes to, and whether the opcode follows it at once. */
export function outputBefore(code: string, offset: number) {
  const before = code.slice(Math.max(0, offset - 200), offset);
  const line = before.slice(before.lastIndexOf("\n") + 1);
  const [, lead = "", name, equals, rest] = /^(\s*(?:\w+:\s+)?)(g?[aki]\w*)\s*(=)?\s*(.*)$/.exec(line) ?? [];
  if (!name || name === "if" || (rest && !equals)) return null;
  return { name, from: offset - line.length + lead.length, isDirect: !rest };
}

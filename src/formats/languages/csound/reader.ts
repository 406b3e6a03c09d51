/** Csound's segment opcodes. A file's tables are listed along with them. */
import { LINEAR } from "../../../envelope/shape.ts";
import { type Reader, type Found, Sign } from "../../reader.ts";
import type { Dialect } from "../../reading/arithmetic.ts";
import { type Draft, tidy } from "../../reading/draft.ts";
import { parseFound } from "../../reading/found.ts";
import { type Expression, parseExpression } from "../../text/expression.ts";
import { Scanner } from "../../text/scanner.ts";
import { type Source, type Span, spanOf } from "../../text/source.ts";
import {
  adsrArguments,
  familyOf,
  layoutOf,
  opcodeFor,
  singleOpcode,
  statements,
  trimmed,
} from "./opcodes.ts";
import { dialectOf, GRAMMAR, IGNORED, outputBefore, parseArguments } from "./syntax.ts";
import { csoundTableReader } from "./table-reader.ts";
import { csound } from "./format.ts";
import { readSegments } from "./segment-reader.ts";

const OPCODE = String.raw`\b(?:(?:lin|exp|cos|tran)seg[rb]?|expsegb?a|m?adsr)(?=(?::[ak])?(?:[ \t]*\(|[ \t]+[-+.\w$(]))`;
const NEXT_OPCODE = new RegExp(OPCODE, "y");
const START = new RegExp(
  String.raw`${OPCODE}|\bxtratim[ \t]+[\d.]+\s+(\w+)[ \t]+release\s+if \1 == 0 then\s+(?:if timeinsts\(\) <= [\d.]+ then\s+)?(\w+)`,
  "g",
);

function readAdsr(draft: Draft, items: readonly Expression[], opcode: string): void {
  const place = spanOf(items);
  const [attack = 0, decay = 0, level = 0, release, delay = 0] = items
    .slice(0, 5)
    .map((item) => draft.number(item));
  if (release === undefined)
    throw draft.source.error(`${opcode} needs attack, decay, sustain and release`, place);
  draft.add(0, 0, place, LINEAR);
  if (delay > 0) {
    draft.addAfter(delay, 0, place, LINEAR);
    draft.notices.add(
      "The delay is read as Csound's manual describes it; Csound 6.18 starts the attack at once",
    );
  }
  draft.addAfter(attack, 1, place, LINEAR);
  draft.addAfter(decay, level, place, LINEAR);
  if (opcode === "madsr") draft.mark("sticky", place);
  else {
    const p3 = draft.number({ kind: "name", name: "p3", ...place });
    // The text has no p3 that could become a number.
    draft.computed.pop();
    if (p3 > draft.end + release) draft.add(tidy(p3 - release), level, place, LINEAR);
    else if (p3 < tidy(draft.end + release))
      draft.notices.add(`A note of ${p3} s would end before these stages do`);
  }
  draft.addAfter(release, 0, place, LINEAR);
}

function readOpcode(draft: Draft, opcode: string, items: readonly Expression[]): void {
  if (opcode.endsWith("adsr")) readAdsr(draft, items, opcode);
  else readSegments(draft, items, layoutOf(opcode));
  if (opcode.endsWith("segr") && draft.points.length > 1) draft.sticky = draft.points.length - 2;
  if (draft.points[1]?.x === 0)
    draft.notices.add("The first duration is 0, so Csound would skip this envelope");
}

const indentAt = (code: string, offset: number) =>
  /[ \t]*$/.exec(code.slice(Math.max(0, offset - 40), offset))?.[0] ?? "";

function parseOpcode(scanner: Scanner, opcode: string, word: Span, dialect: Dialect): Found {
  const output = outputBefore(scanner.code, word.from);
  const start = {
    name: output?.name ?? null,
    format: csound,
    dialect,
    from: output?.isDirect ? output.from : word.from,
  };
  return parseFound(scanner, start, () => {
    const rate = scanner.take(/:[ak]/y) ?? output?.name ?? "";
    const misplays = /^(?:lin|tran)segb$/.test(opcode) && /^(?::|g?)a/.test(rate);
    const items = parseArguments(scanner);
    const whole = scanner.since(start.from);
    const isStatement =
      output?.isDirect && /^[ \t]*(?:\n|$)/.test(scanner.code.slice(whole.to, whole.to + 200));
    let length = 0;
    return {
      read: (draft) => {
        readOpcode(draft, opcode, items);
        length = draft.end;
        if (misplays)
          draft.notices.add(
            `${opcode} is read as Csound's manual describes it; 6.18 plays it so only at k-rate`,
          );
      },
      target: {
        ...csound.target,
        plays: (shape, all) => csound.target.plays(shape, all) || shape.kind === "exponential",
      },
      rewrite: (envelope, pen) => {
        const adsr = opcode.endsWith("adsr") ? adsrArguments(envelope, opcode, length, pen) : null;
        const single = adsr
          ? [opcode, adsr]
          : singleOpcode(envelope, pen, misplays ? familyOf(opcode) : opcode);
        if (opcode === "adsr" && !adsr) pen.notices.add("it will no longer stretch with p3, as adsr does");
        if (!single && isStatement) {
          return [
            { ...whole, text: statements(envelope, output.name, pen, indentAt(scanner.code, whole.from)) },
          ];
        }
        const [name = "", text = ""] = single ?? opcodeFor(trimmed(envelope.points), false, pen);
        return [
          { ...word, text: name },
          // The sixth argument of madsr is not part of the curve.
          { ...spanOf(adsr && items.length > 5 ? items.slice(0, 4) : items), text },
        ];
      },
    };
  });
}

/** Reads back what `releaseBlock` writes, as one envelope; null if the code goes on in another way. */
function parseReleaseBlock(scanner: Scanner, from: number, output: string, dialect: Dialect): Found | null {
  const parsePart = () => {
    const opcode = scanner.take("=") ?? scanner.take(NEXT_OPCODE);
    if (!opcode || /r$/.test(opcode)) return null;
    return opcode === "="
      ? { opcode: "linseg", items: [parseExpression(scanner, GRAMMAR)] }
      : { opcode, items: parseArguments(scanner) };
  };
  let parts: ReturnType<typeof parsePart>[] = [];
  const found = parseFound(scanner, { name: output, format: csound, dialect, from }, () => {
    const attack = parsePart();
    const lap = scanner.take(/else\s+\w+ loopt?seg .*\s+(?:\w+ interp .*\s+)?endif/y);
    const lapItems = /seg (.*)/.exec(lap ?? "")?.[1]?.split(",").length ?? 0;
    const lapSegments = (lapItems - 4) / (lap?.includes("looptseg") ? 3 : 2);
    scanner.take(/k\w*Held\b.*/y);
    const release = scanner.take("else") && scanner.take(output) ? parsePart() : null;
    scanner.take(/\w+ \+= \(k\w*Held\b.*/y);
    parts = scanner.take("endif") ? [attack, release] : [];
    const whole = scanner.since(from);
    return {
      read: (draft) =>
        parts.forEach((part, index) => {
          if (index) draft.mark("sticky", whole);
          if (index && lap) draft.loop = Math.max(0, draft.points.length - 1 - lapSegments);
          if (part) readSegments(draft, part.items, layoutOf(part.opcode));
        }),
      rewrite: (envelope, pen) => [
        { ...whole, text: statements(envelope, output, pen, indentAt(scanner.code, from)) },
      ],
    };
  });
  return parts[0] && parts[1] ? found : null;
}

function* find(source: Source): Iterable<Found> {
  const scanner = new Scanner(source, source.without(IGNORED));
  const dialect = dialectOf(source);
  for (let match; (match = scanner.seek(START));) {
    const word = scanner.since(match.index);
    const found = match[2]
      ? parseReleaseBlock(scanner, word.from, match[2], dialect)
      : parseOpcode(scanner, match[0], word, dialect);
    if (found) yield found;
    else scanner.at = word.to;
  }
  yield* csoundTableReader.find(source, {});
}

export const csoundReader: Reader = {
  format: csound,
  detect: (source) => {
    if (/<CsInstruments>|^[ \t]*endin\b/m.test(source.text)) return Sign.keyword + 1;
    // `Env.adsr(` and `(adsr 1 2)` belong to other languages.
    return new RegExp(`(?<![.(-])${OPCODE}|\\((?:lin|exp|cos|tran)seg`).test(source.without(IGNORED))
      ? Sign.keyword
      : Sign.none;
  },
  find,
  unread: [
    /(?<=\b[gak]\w{1,40}[ \t=]{1,40})(?:line|expon|linenr?|envlpxr?|m?xadsr|loopx?seg)(?=[ \t(:][^\n,]{1,80},)/,
    "this Csound opcode is not read: write it as linseg, expseg, transeg, cosseg or madsr",
  ],
  comments: IGNORED,
};

/** MusicKit's `[(x,y,smoothing)|...]`, bare as the original editor has it, or declared in a scorefile. */
import { smoothed } from "../../../envelope/shape.ts";
import type { Format } from "../../format.ts";
import { type Reader, type Found, type OmittedSmoothing, Sign } from "../../reader.ts";
import { COMMON_FUNCTIONS, decibels, type Dialect } from "../../reading/arithmetic.ts";
import type { Draft } from "../../reading/draft.ts";
import { parseFound } from "../../reading/found.ts";
import { Names } from "../../reading/names.ts";
import {
  call,
  type Expression,
  type Grammar,
  parseItems,
  parsePlain,
  usualPrecedence,
} from "../../text/expression.ts";
import { anyOf, C_COMMENT, Scanner, STRING, UNSIGNED } from "../../text/scanner.ts";
import type { Source, Span } from "../../text/source.ts";
import { musickit, scorefile, writeList } from "./format.ts";
import { pitch } from "./pitch.ts";

const IGNORED = anyOf(C_COMMENT, STRING, "^[ \\t]*#.*");
const DECIBELS = /dB\b/iy;
const START = /\b(envelope|waveTable)\s+(?:(\w+)\s*(?:=\s*)?)?\[|\[(?=\s*(?:\|\s*)?\()/g;

const GRAMMAR: Grammar = {
  number: new RegExp(UNSIGNED, "y"),
  name: /[a-z_]\w*/iy,
  operator: /[-+*/%^]/y,
  precedence: usualPrecedence,
  suffix: (scanner, term) => (scanner.take(DECIBELS) ? call("dB", [term], scanner.since(term.from)) : null),
};

function dialectOf(source: Source, code: string): Dialect {
  const names = new Names();
  const firstBranch = /\b(?:if|while|repeat|do)\b/.exec(code)?.index ?? Infinity;
  for (const { 0: head, 1: name = "", index } of code.matchAll(/\b([a-z_]\w*)\s*=(?!=)/gi)) {
    const from = index + head.length;
    const parse = () => parsePlain(new Scanner(source, code, from), GRAMMAR, /\s*[;,]/y);
    // After a branch or a loop, a second assignment may or may not have run.
    const isUnsure = index > firstBranch && names.find(name, index) !== undefined;
    names.bind(name, { from, to: Infinity }, isUnsure ? undefined : parse);
  }
  const functions = { ...COMMON_FUNCTIONS, "^": Math.pow, "%": (a = 0, b = 1) => a % b, dB: decibels };
  return { functions, constant: pitch, names };
}

/** A point's numbers, or the sticky mark where there are none. */
type Item = Span & { readonly fields: readonly Expression[] | null };

function parseList(scanner: Scanner): Item[] {
  const items: Item[] = [];
  while (!scanner.take("]")) {
    const from = scanner.next;
    if (scanner.take("(")) {
      const fields = parseItems(scanner, GRAMMAR, ")");
      scanner.collect(items, { fields, from, to: scanner.at });
    } else if (scanner.take("|")) scanner.collect(items, { fields: null, from, to: scanner.at });
    else if (!scanner.take(",")) throw scanner.unexpected('"(", "|" or "]"');
  }
  return items;
}

function readList(draft: Draft, items: readonly Item[], omitted: OmittedSmoothing, isBare: boolean): void {
  let repeated = 1;
  for (const item of items) {
    if (!item.fields) {
      draft.mark("sticky", item);
      continue;
    }
    const [x, y, smoothing, extra] = item.fields;
    if (!x || !y || extra) throw draft.source.error("a point is (x,y) or (x,y,smoothing)", item);
    if (smoothing) repeated = draft.number(smoothing);
    else if (repeated !== 1 && isBare && !draft.ambiguousSmoothing) {
      draft.ambiguousSmoothing = true;
      const start = `Point ${draft.points.length} gives no smoothing, which is read as`;
      draft.notices.add(
        omitted === "one"
          ? `${start} 1; a MusicKit score would repeat ${repeated}`
          : `${start} ${repeated}, as in a MusicKit score; the original editor would use 1`,
      );
    }
    draft.add(
      draft.number(x),
      draft.number(y),
      item,
      smoothed(smoothing || omitted === "repeat" ? repeated : 1),
    );
  }
}

function* find(source: Source, bare: Format, chosen?: OmittedSmoothing): Iterable<Found> {
  const scanner = new Scanner(source, source.without(IGNORED));
  const dialect = dialectOf(source, scanner.code);
  for (let match; (match = scanner.seek(START));) {
    const [, keyword, name = null] = match;
    if (keyword === "waveTable") continue;
    const format = keyword ? scorefile : bare;
    const from = scanner.at - 1;
    yield parseFound(scanner, { name, format, from, dialect }, () => {
      const items = parseList(scanner);
      const span = scanner.since(from);
      const isBare = format !== scorefile;
      return {
        read: (draft) => readList(draft, items, isBare ? (chosen ?? "one") : "repeat", isBare),
        rewrite: (envelope, pen) => [{ ...span, text: writeList(envelope, pen) }],
      };
    });
  }
}

export const musickitReader: Reader = {
  format: musickit,
  detect: (source) =>
    /\[\s*(?:\|\s*)?\([^()]*[,)]/.test(source.without(IGNORED)) ? Sign.brackets : Sign.none,
  find: (source, { omittedSmoothing }) => find(source, musickit, omittedSmoothing),
  comments: IGNORED,
};

export const scorefileReader: Reader = {
  format: scorefile,
  detect: ({ text }) => (/\benvelope\s+\w+\s*=\s*\[\s*[(/]/.test(text) ? Sign.keyword : Sign.none),
  find: (source) => find(source, scorefile),
  comments: IGNORED,
};

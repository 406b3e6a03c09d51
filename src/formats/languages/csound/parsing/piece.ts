/** A text's orchestra, score and widgets, parsed and not yet worked out. */
import { Evaluator } from "../../../program/evaluator.ts";
import { quickParser } from "../../../program/quick-parser.ts";
import { Scope } from "../../../program/scope.ts";
import { call, type Expression } from "../../../program/syntax.ts";
import { isTerm } from "../../../program/value.ts";
import type { Files } from "../../../reader.ts";
import { LimitError, Source } from "../../../text/source.ts";
import { parser } from "../parser.ts";
import { ExpressionReader, type Invocation, refuseDeepNesting } from "./expressions.ts";
import { defaultRates, functionsFor } from "./functions.ts";
import { type Orchestra, parseOrchestra } from "./orchestra.ts";
import { Preprocessor } from "./preprocess.ts";
import { readScore, type ScoreEvent, type Statement, type Token } from "./score.ts";
import { type Section, type Sections, sectionsOf } from "./sections.ts";
import { type Widget, widgetsOf } from "./widgets.ts";

const formulaParser = quickParser(parser, { top: "Formula" });

/** Reads the fields of a score as expressions. */
export class FieldReader extends ExpressionReader {
  /** A field that cannot be read is a word, which no table takes. */
  statement(name: string, { tokens, from, to }: Statement): Invocation {
    const items = tokens.map(
      (token): Expression =>
        this.field(token) ?? { kind: "symbol", name: token.text, ...this.spanOf(token.from, token.to) },
    );
    const places = tokens.map((token, at) =>
      token.text[0] === "[" ? this.spanOf(token.from, token.to) : (items[at] ?? token),
    );
    return {
      ...call(name, items, this.spanOf(from, to)),
      word: this.spanOf(from, from + 1),
      rate: null,
      places,
    };
  }

  /** Null if it is neither a number, a macro nor a formula. */
  field({ text, from, to }: Token): Expression | null {
    const [value, span] = [Number(text), this.spanOf(from, to)];
    if (!Number.isNaN(value))
      return this.underMacro({ kind: "number", value, from: span.from, to: span.to }, from, to);
    if (/^\$\w+\.?$/.test(text)) return { kind: "name", name: text.replace(".", ""), ...span };
    if (text[0] !== "[") return null;
    refuseDeepNesting(this.source, text, span);
    const cursor = formulaParser.parse(text.replaceAll("[", "(").replaceAll("]", ")")).cursor();
    let formula: Expression | null = null;
    [this.offset, this.fault] = [from, -1];
    this.children(cursor, () => (formula = this.expression(cursor)));
    return this.fault < 0 ? formula : null;
  }
}

export interface Score {
  /** The .sco beside an .orc is not `isHere`. */
  readonly section: Section & { readonly isHere: boolean };
  readonly events: readonly ScoreEvent[];
  readonly fields: FieldReader;
  /** The line of an offset in the expanded score, in the file that holds the score. */
  readonly lineAt: (offset: number) => number;
}

export interface Piece {
  readonly sections: Sections;
  readonly orchestra: Orchestra;
  readonly score: Score | null;
  readonly widgets: ReadonlyMap<string, Widget>;
  /** The files that it includes, and whether each was at hand. */
  readonly includes: ReadonlyMap<string, boolean>;
}

function scoreBeside(files?: Files): Source | null {
  const name = files?.name?.split(/[\\/]/).at(-1) ?? "";
  const text = /\.orc$/i.test(name)
    ? files?.beside(name.replace(/orc$/i, name.endsWith("C") ? "SCO" : "sco"))
    : null;
  return typeof text === "string" ? new Source(text) : null;
}

export function parsePiece(source: Source, files?: Files): Piece {
  const sections = sectionsOf(source.text);
  const includes = new Map<string, boolean>();
  const expanded = (section: Section, kind: "orchestra" | "score") => {
    const options = { kind, flags: sections.options, beside: files?.beside };
    const { code, isCut } = new Preprocessor(section, options, includes);
    // A score that is cut short still has its first notes.
    if (isCut && kind === "orchestra")
      throw source.error("the macros and includes expand to too much text", section, LimitError);
    return code;
  };
  const orchestra = parseOrchestra(source, expanded(sections.orchestra, "orchestra"));
  const widgets = widgetsOf(source.text);
  const holder = sections.score ? source : scoreBeside(files);
  if (!holder) return { sections, orchestra, score: null, widgets, includes };

  const section = {
    ...(sections.score ?? { text: holder.text, from: 0, to: holder.text.length }),
    isHere: holder === source,
  };
  const code = expanded(section, "score");
  const fields = new FieldReader(holder, code);
  const special = ({ name, items: [inner] }: { name: string; items: readonly Expression[] }) =>
    name[0] === "$" && inner ? evaluator.evaluate(inner, new Scope()) : undefined;
  const evaluator: Evaluator = new Evaluator(holder, { functions: functionsFor(defaultRates()), special });
  const known = new Map<string, number>();
  const events = readScore(code.text, (token) => {
    if (!known.has(token.text)) {
      const formula = fields.field(token);
      const value = formula ? evaluator.evaluate(formula, new Scope()) : undefined;
      known.set(token.text, isTerm(value) ? value.value : NaN);
    }
    return known.get(token.text) ?? NaN;
  });
  const lineAt = (offset: number) => holder.lineAt(code.placeOf(offset, offset + 1)?.from ?? section.from);
  return { sections, orchestra, score: { section, events, fields, lineAt }, widgets, includes };
}

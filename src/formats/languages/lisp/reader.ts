/** The breakpoint lists of CLM and Snd, alone or in `make-env`, and the original's other Lisp lists. */
import { type Reader, type Found, Sign } from "../../reader.ts";
import type { Draft } from "../../reading/draft.ts";
import type { Expression } from "../../text/expression.ts";
import type { Source, Span } from "../../text/source.ts";
import { baseBeside, readSettings, settingsOf } from "./make-env.ts";
import {
  asCode,
  bindNames,
  createDialect,
  DEFINES,
  headOf,
  IGNORED,
  isList,
  type List,
  nameOf,
  parseForms,
} from "./syntax.ts";
import { lisp, lispCommas, lispPairs } from "./format.ts";

const BUILDS_LIST = /^(?:list|vector|float-vector|vct)$/;
/** The lists inside these forms are listed by themselves, under the name of the whole. */
const CHOOSES = /^(?:or|if)$/;
/** Lists under these names look like envelopes, but hold a spectrum or a filter. */
const NOT_ENVELOPE = /partial|spectr|polywave|polyshape|coeffs|^(?:case|memq|memv|member)$/;

/** The items of `form`, if it is a list of data. */
function dataOf(form: Expression | undefined): readonly Expression[] | null {
  if (!isList(form)) return null;
  if (headOf(form) === "quote") return dataOf(form.items[1]);
  if (BUILDS_LIST.test(headOf(form))) return form.items.slice(1);
  return form.quoted || !headOf(form) ? form.items : null;
}

const isPairList = (items: readonly Expression[]) => dataOf(items[0])?.[0]?.kind === "number";

function readPoints(draft: Draft, list: List): void {
  const items = dataOf(list) ?? [];
  if (!list.isClosed)
    throw draft.source.error('this list has no closing ")"', { ...list, to: list.from + 1 });
  if (!isPairList(items)) return draft.addPairs(items.map(asCode));
  for (const item of items) {
    const pair = dataOf(item)?.filter((each) => nameOf(each) !== ".");
    if (pair?.length !== 2) throw draft.source.error("a point is (x y)", item);
    draft.addPairs(pair.map(asCode));
  }
}

/** The name that `form` is bound to, or the keyword that it is passed under. */
function nameFor(form: Expression, parent: List | undefined, index: number): string | null {
  const before = nameOf(parent?.items[index - 1]);
  const isBound = parent?.items.length === 2 || (index === 2 && DEFINES.test(headOf(parent)));
  return before && parent?.items[index] === form && (isBound || before.startsWith(":"))
    ? before.replace(/^:/, "")
    : null;
}

const definedBy = (form: List) =>
  headOf(form).startsWith("def") ? headOf(form.items[1]) || nameOf(form.items[1]) : "";

function looksLikeEnvelope(list: List, parent: List | undefined): boolean {
  const items = dataOf(list);
  if (!items?.length) return false;
  if (!parent) return items[0]?.kind === "number" || isPairList(items) || BUILDS_LIST.test(headOf(list));
  if (/vector|vct/.test(headOf(list))) return false;
  if (isPairList(items)) return items.length > 1 && items.every((item) => dataOf(item)?.length === 2);
  const isLiteral = !headOf(list) && !list.hasCommas;
  return (
    items.length >= 4 &&
    items[0]?.kind === "number" &&
    (!isLiteral || items.every(({ kind }) => kind === "number"))
  );
}

function* find(source: Source): Iterable<Found> {
  const dialect = createDialect();
  const lists = new Map<number, List>();
  const found = new Map<Span, Found>();
  const unseen: Found[] = [];
  /** The name and parameters of each function in the text, which name the lists that are passed to it. */
  const parameters = new Map<string, string[]>();

  function foundAt(
    list: List,
    name: string | null,
    place: Span,
    settings = new Map<string, Expression>(),
  ): Found {
    const nested = isPairList(dataOf(list) ?? []);
    const format = nested ? lispPairs : list.hasCommas && !list.quoted ? lispCommas : lisp;
    // Only what is inside the innermost brackets changes, so a quote or `list` stays.
    const inner = headOf(list) === "quote" && isList(list.items[1]) ? list.items[1] : list;
    const from = headOf(inner) ? (inner.items[1]?.from ?? inner.to - 1) : inner.from + 1;
    return {
      name,
      format,
      dialect,
      from: place.from,
      to: place.to,
      read: (draft) => {
        readPoints(draft, list);
        if (!draft.missing.size) draft.finish(list);
        readSettings(draft, settings);
      },
      rewrite: (envelope, pen) => {
        const text = format.write(envelope, pen).slice(1, -1);
        return [{ from, to: inner.to - 1, text: headOf(inner) ? text.replaceAll("(", "'(") : text }];
      },
    };
  }

  function visitMakeEnv(form: List, name: string | null): Expression | null {
    const settings = settingsOf(form);
    const given = settings.get("envelope") ?? form;
    const bound = nameOf(given) ? dialect.names.find(nameOf(given), form.from)?.value() : given;
    const list = bound ? (lists.get(bound.from) ?? bound) : undefined;
    if (isList(list) && dataOf(list)) {
      found.delete(list);
      found.set(form, foundAt(list, name ?? (nameOf(given) || null), form, settings));
      return list;
    }
    const read = () => {
      throw source.error(
        `the points come from ${source.quote(given)}, which is known only when the code runs`,
        given,
      );
    };
    const refused = { name, format: lisp, from: form.from, to: form.to, read };
    // A parameter is not an envelope that is written here.
    if (nameOf(given) || CHOOSES.test(headOf(given))) unseen.push(refused);
    else found.set(form, refused);
    return null;
  }

  function visit(
    form: List,
    parent: List | undefined,
    index: number,
    top: List,
    inherited: string | null,
  ): void {
    const parameter = parameters.get(headOf(parent))?.[index];
    const name =
      nameFor(form, parent, index) ??
      inherited ??
      (parameter ? [definedBy(top), parameter].filter(Boolean).join("/") : null);
    if (looksLikeEnvelope(form, parent)) {
      lists.set(form.from, form);
      if (!NOT_ENVELOPE.test(name ?? "") && !NOT_ENVELOPE.test(headOf(parent)))
        found.set(form, foundAt(form, name, form, baseBeside(parent, index)));
      return;
    }
    bindNames(dialect.names, form, parent, top);
    const taken = headOf(form) === "make-env" ? visitMakeEnv(form, name) : null;
    const passesOn =
      CHOOSES.test(headOf(form)) || headOf(form) === "make-env" || (dataOf(form) !== null && name !== null);
    form.items.forEach((item, at) => {
      if (isList(item) && item !== taken) visit(item, form, at, top, passesOn ? name : null);
    });
  }

  for (const form of parseForms(source)) {
    const [, signature] = form.items;
    if (definedBy(form) && isList(signature))
      parameters.set(
        definedBy(form),
        signature.items.map((each) => nameOf(each) || headOf(each)),
      );
    visit(form, undefined, 0, form, null);
  }
  yield* found.size ? found.values() : unseen;
}

function detect(source: Source): number {
  const code = source.without(IGNORED);
  if (/\((?:make-env|define|defun|definstrument|defvar|defparameter)[\s*]/i.test(code)) return Sign.keyword;
  // Points that each have brackets, but none around them all, are a list of pairs.
  if (/^\s*\(\s*[-+.\d]+[\s,]+[-+.\d]+\s*\)[\s,]*\(/.test(code)) return Sign.none;
  // Text that only holds brackets, such as a table's header, is more likely something else.
  return /^\s*['`#]?\(/.test(code) ? Sign.layout : /['`]\(|\(list\s/.test(code) ? Sign.numbers : Sign.none;
}

export const lispReader: Reader = { format: lisp, detect, find, comments: IGNORED };
export const lispCommasReader: Reader = { format: lispCommas, find, comments: IGNORED };
export const lispPairsReader: Reader = { format: lispPairs, find, comments: IGNORED };

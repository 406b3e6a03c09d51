/** The breakpoint lists of CLM and Snd, alone or in `make-env`, and the original's other Lisp lists. */
import { isWritten, walk } from "../../program/term.ts";
import { isTerm, type List, NIL, type Value } from "../../program/value.ts";
import { type Found, type Reader, type Setting, Sign } from "../../reader.ts";
import { PREFIX } from "../../solving/notation.ts";
import type { Plan } from "../../solving/plan.ts";
import { separatorOf, splice } from "../../solving/splice.ts";
import { type Replacement, type Source, type Span, spanOf } from "../../text/source.ts";
import { lisp, lispCommas, lispPairs } from "./format.ts";
import { isPairList, type MakeEnv, readMakeEnv, type Settings } from "./make-env.ts";
import { LispProgram, type Written } from "./program.ts";
import { type List as Form, headOf, IGNORED, isList } from "./syntax.ts";
import { DATA_WORD, ENVELOPE_WORD, type Use } from "./uses.ts";

const FEW_LISTS = 3;

/** The forms of a list's items, without the `list` that builds it. */
const cellsOf = (form: Form) => (form.prefix || !headOf(form) ? form.items : form.items.slice(1));

function reshape(source: Source, { form, list }: Written, { stages }: Plan): Replacement[] {
  const cells = cellsOf(form);
  const [first] = cells;
  const isNested = isPairList(list);
  const rows = isNested ? cells : cells.flatMap((_, at) => (at % 2 ? [] : [spanOf(cells.slice(at, at + 2))]));
  const model = isNested && isList(first) ? first : form;
  const [x, ...others] = cellsOf(model);
  const y = isNested ? others.at(-1) : others[0];
  const gap = source.given.slice(x?.to, y?.from);
  const within = /^[ \t,.]+$/.test(gap) ? gap : " ";
  const open = isNested ? model.prefix + source.given.slice(model.from, x?.from).replace(/\s+$/, " ") : "";
  // Under a backquote, code needs a comma.
  const cell = (text: string) => (form.prefix === "`" && !/^[-+.\d]/.test(text) ? `,${text}` : text);
  const items = stages.map(({ was, time, level }) =>
    was === null ? { was, text: open + cell(time) + within + cell(level) + (isNested ? ")" : "") } : { was },
  );
  const touch = isNested && rows[0]?.to === rows[1]?.from;
  return splice(source, rows, items, touch ? "" : separatorOf(source, rows, " ").replace("'", ""));
}

/** `place` is the list itself, or the `make-env` that plays it. */
function foundAt(
  source: Source,
  written: Written,
  settings: Settings,
  place: Span & Partial<MakeEnv>,
): Found {
  const { list, form } = written;
  const format = isPairList(list) ? lispPairs : form.hasCommas && !form.prefix ? lispCommas : lisp;
  const base = settings.get("base");
  return {
    name: place.name ?? written.name,
    instrument: place.instrument ?? written.instrument,
    role: place.signal?.role,
    format,
    from: place.from,
    to: place.to,
    notation: PREFIX,
    target: isTerm(base) && base.value !== 1 ? { ...format.target, plays: () => true } : undefined,
    read: (draft) => {
      if (!form.isClosed)
        throw source.error('this list has no closing ")"', { from: form.from, to: form.from + 1 });
      readMakeEnv(draft, list, settings);
    },
    reshape: (plan) => reshape(source, written, plan),
  };
}

function refused(source: Source, { name, instrument, from, to }: MakeEnv, given: Value): Found {
  const place = "from" in given && isWritten(given) ? given : { from, to };
  const read = () => {
    throw source.error(
      `the points come from ${source.quote(place)}, which is known only when the code runs`,
      place,
    );
  };
  return { name, instrument, format: lisp, from, to, read };
}

/** The numbers of a list that could be breakpoints; null for any other list. */
function numbersOf(list: List): number[] | null {
  const isPair = (item: Value) => item.kind === "list" && item.items.filter(isTerm).length === 2;
  if (isPairList(list) && !list.items.every(isPair)) return null;
  const items = isPairList(list)
    ? list.items.flatMap((each) => (each.kind === "list" ? each.items.filter(isTerm) : []))
    : list.items;
  return items.length >= 4 && items[0]?.kind === "number" && items.every(isTerm)
    ? items.map(({ value }) => value)
    : null;
}

const startsWithNumber = ({ items: [first] }: List) =>
  (first?.kind === "list" ? first.items[0] : first)?.kind === "number";

/** For a list whose use says nothing: whether it starts at 0 and goes forward, and is not a scale that only rises. */
function hasEnvelopeShape(numbers: readonly number[]): boolean {
  const goesBack = numbers.some((x, index) => index % 2 === 0 && x < (numbers[index - 2] ?? x));
  const isScale = numbers.every((each, index) => each > (numbers[index - 1] ?? -1));
  return numbers.length % 2 === 0 && numbers[0] === 0 && numbers.at(-2) !== 0 && !goesBack && !isScale;
}

/** The options of a parameter's one `make-env` that no call can change. */
function fixedSettings(uses: readonly Use[]): Settings {
  const [only, second] = uses.flatMap(({ players }) => players);
  const isFixed = (value: Value) => {
    let holdsName = !isTerm(value);
    if (isTerm(value)) walk(value, ({ kind }) => void (holdsName ||= kind === "named" || kind === "unknown"));
    return !holdsName;
  };
  return new Map(only && !second ? [...only.settings].filter(([, value]) => isFixed(value)) : []);
}

function find(source: Source, { values }: Setting): Found[] {
  const { uses, lists, players, defaults } = new LispProgram(source, values);
  const [found, doubtful]: [Found[], Found[]] = [[], []];
  const written = new Map<Value, Written>(lists.map((each) => [each.list, each]));
  const nested = new Set(lists.flatMap(({ list }) => list.items.filter(({ kind }) => kind === "list")));
  const rows = new Set(lists.flatMap(({ list }) => (isPairList(list) ? list.items : [])));

  for (const player of players) {
    const given = player.settings.get("envelope") ?? NIL;
    const list = written.get(given);
    // A parameter's default is known by the parameter's name.
    const place =
      list && defaults.delete(given)
        ? { ...player, from: list.form.from, to: list.form.to, name: list.name }
        : player;
    if (list) found.push(foundAt(source, list, player.settings, place));
    // A parameter is not an envelope that is written here, and each list of a choice is listed by itself.
    else if (
      given.kind === "named" ||
      (given.kind === "unknown" &&
        (given.name !== null || /^\((?:if|or|cond)\s/.test(source.text.slice(given.from, given.from + 6))))
    ) {
      doubtful.push(refused(source, player, given));
    } else found.push(refused(source, player, given));
  }

  for (const each of lists) {
    const { list, form, isBare, instrument } = each;
    const own = uses.of(list);
    const numbers = numbersOf(list);
    if (own.players.length || (rows.has(list) && list.items.length < 4)) continue;
    if (isBare ? !startsWithNumber(list) && !headOf(form) : !numbers || /vector|vct/.test(headOf(form)))
      continue;
    const reached = uses.reachedFrom(list);
    const parameter = own.passes.map((pass) => uses.parameterAt(pass)).find(Boolean)?.name;
    const name = each.name ?? (parameter ? [instrument, parameter].filter(Boolean).join("/") : null);
    const player = reached.flatMap((use) => use.players)[0];
    const isPlayed = player !== undefined || reached.some(({ isEnvelope }) => isEnvelope);
    const isData = reached.some((use) => use.isData) || DATA_WORD.test(name ?? "");
    if (isData && !isPlayed) continue;
    const isLikely = isBare || isPlayed || ENVELOPE_WORD.test(name ?? "") || hasEnvelopeShape(numbers ?? []);
    const place = { from: form.from, to: form.to, name, signal: player?.signal };
    if (isLikely || (!instrument && !own.passes.length && !nested.has(list)))
      (isLikely ? found : doubtful).push(
        foundAt(source, each, own.settings ?? fixedSettings(reached), place),
      );
  }
  // A snippet is pasted for the sake of its few lists; a program that shows no envelope has none.
  return found.length || lists.length - rows.size > FEW_LISTS ? found : doubtful;
}

function detect(source: Source): number {
  const code = source.without(IGNORED);
  if (/\((?:make-env|define|defun|definstrument|defvar|defparameter|with-sound)[\s*]/i.test(code))
    return Sign.keyword;
  // Points that each have brackets, but none around them all, are a list of pairs.
  if (/^\s*\(\s*[-+.\d]+[\s,]+[-+.\d]+\s*\)[\s,]*\(/.test(code)) return Sign.none;
  // Text that only holds brackets, such as a table's header, is more likely something else.
  return /^\s*['`#]?\(/.test(code) ? Sign.layout : /['`]\(|\(list\s/.test(code) ? Sign.numbers : Sign.none;
}

export const lispReader: Reader = { format: lisp, detect, find };
export const lispCommasReader: Reader = { format: lispCommas, find };
export const lispPairsReader: Reader = { format: lispPairs, find };

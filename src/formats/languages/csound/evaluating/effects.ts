/** The opcodes whose work at a note's start decides an envelope: arrays, tables, channels, and further notes. */
import {
  constant,
  isKnown,
  literal,
  lookedUp,
  NOWHERE,
  operation,
  type Term,
  unknown,
} from "../../../program/term.ts";
import { isTerm, list, type Value, word } from "../../../program/value.ts";
import { likelyValue } from "../../../reading/gaps.ts";
import { countWhile, type Span } from "../../../text/source.ts";
import { isSegmentGenerator } from "../forms/tables.ts";
import { type Invocation, unplaced } from "../parsing/expressions.ts";
import { type Field, readScore } from "../parsing/score.ts";
import type { Output } from "../parsing/steps.ts";
import type { Pass, Scheduled, World } from "./world.ts";

/** One use of an opcode. */
export interface Application {
  readonly world: World;
  readonly pass: Pass;
  readonly invocation: Invocation;
  readonly operands: readonly Value[];
  readonly outputs: readonly Output[];
  /** The text that stands for its result: `NOWHERE` for a statement. */
  readonly site: Span;
  /** Lists it among the envelopes. */
  readonly see: () => void;
}

/** Returns the values of its outputs, or undefined if they cannot be known. */
type Effect = (application: Application) => Value[] | undefined;

export const numberOf = (value: Value | undefined): number => (isTerm(value) ? value.value : NaN);
const textOf = (value: Value | undefined) => (value?.kind === "word" ? value.text : null);
const found = (value: number, site: Span) =>
  Number.isNaN(value) ? undefined : [lookedUp(constant(value), site)];

const MAX_ITEMS = 4096;

function zeros([size = 0, ...rest]: readonly number[]): Value {
  return list(Array.from({ length: size }, () => (rest.length ? zeros(rest) : constant(0))));
}

const init: Effect = ({ operands, outputs, world, invocation }) => {
  if (!outputs[0]?.isArray || outputs[0].subscripts.length)
    return outputs.length
      ? outputs.map((_, at) => operands[at] ?? operands.at(-1) ?? constant(0))
      : [...operands];
  const sizes = operands.map(numberOf);
  const count = sizes.reduce((all, size) => all * Math.max(1, size), 1);
  if (!(count <= MAX_ITEMS) || sizes.length > 8) return undefined;
  world.evaluator.spend(count / 16, invocation);
  return [zeros(sizes)];
};

const ofArray =
  (work: (values: number[]) => number): Effect =>
  ({ operands: [array], site }) =>
    array?.kind === "list" ? found(work(array.items.slice(0, MAX_ITEMS).map(numberOf)), site) : undefined;

const fillarray: Effect = ({ operands }) => [list([...operands])];

const ftgen: Effect = ({ world, operands, site, see, invocation }) => {
  const [number, , size, generator, ...values] = operands.map((each) => (isTerm(each) ? each : unknown()));
  if (!number || !size || !generator) return undefined;
  if (isSegmentGenerator(generator.value)) see();
  if (!isKnown(number)) return undefined;
  if (invocation.name === "ftgen" && number.value) world.touch();
  const isKept = invocation.name === "ftgenonce" || world.evaluator.isAside;
  return found(world.tables.define(isKept ? 0 : number.value, size, generator, values, invocation), site);
};

const lookUp =
  (interpolates: boolean): Effect =>
  ({ world: { tables }, operands, site }) => {
    const [index = NaN, number = NaN, isShare = 0, offset = 0, wraps = 0] = operands.map(numberOf);
    const table = tables.get(number);
    if (!table) return undefined;
    const length = tables.lengthOf(table);
    const exact = (index + offset) * (isShare ? length : 1);
    const within = wraps ? exact - length * Math.floor(exact / length) : Math.max(0, exact);
    const location = Math.min(length - 1, Math.floor(within));
    const share = interpolates && within < length ? within - location : 0;
    const value = tables.valueAt(table, location);
    return found(share ? value + share * (tables.valueAt(table, location + 1) - value) : value, site);
  };

const write: Effect = ({ world, operands, invocation }) => {
  const [value, index, number, isShare] = operands;
  const table = world.tables.get(numberOf(number));
  world.touch();
  if (!table || world.evaluator.isAside) return [];
  const isAtInit =
    /^tab(?:leiw|w_i)$/.test(invocation.name) ||
    !invocation.items.some((item) => item.kind === "name" && /^g?[ak]/.test(item.name));
  if (isAtInit && isTerm(value) && numberOf(index) >= 0 && !isShare)
    table.written?.set(Math.floor(numberOf(index)), value);
  else table.written = null;
  return [];
};

/** For an opcode that fills the table given as its operand at `index`. */
const overwrite =
  (index: number): Effect =>
  ({ world, operands }) => {
    const table = world.tables.get(numberOf(operands[index]));
    if (table && !world.evaluator.isAside) table.written = null;
    return [];
  };

const receive: Effect = ({ world, operands: [name], site, invocation }) => {
  const channel = textOf(name);
  const widget = world.piece.widgets.get(channel ?? "");
  if (channel === null) return undefined;
  if (!widget) {
    const sent = world.globals.find(`"${channel}"`)?.[0];
    return isTerm(sent) && isKnown(sent) ? [lookedUp(sent, site)] : undefined;
  }
  const value = world.defined(
    channel,
    literal(widget.value, widget.literal ?? NOWHERE),
    unplaced(invocation),
  );
  if (value.kind === "named" && value.origin === "user") return [lookedUp(value, site)];
  return [operation("limit", (each) => Math.min(widget.most, Math.max(widget.least, each)), [value], site)];
};

const send: Effect = ({ world, operands: [value, name] }) => {
  const channel = textOf(name);
  if (channel === null || !isTerm(value)) return [];
  world.touch(`"${channel}"`);
  world.evaluator.assign(`"${channel}"`, lookedUp(value, NOWHERE), world.globals);
  return [];
};

const controllerName = (channel?: Value, number?: Value) =>
  `controller ${numberOf(channel)} ${numberOf(number)}`;

/** A controller that `initc7` or `ctrlinit` has set keeps that share of its range until it is moved. */
function setControllers(
  world: World,
  channel: Value | undefined,
  pairs: readonly Value[],
  full: number,
): Value[] {
  for (let index = 0; index + 1 < pairs.length; index += 2) {
    const steps = Math.round((127 * numberOf(pairs[index + 1])) / full);
    world.globals.declare(controllerName(channel, pairs[index]), constant(steps / 127));
  }
  return [];
}

const ctrl7: Effect = ({ world, operands: [channel, number, low, high, table], site }) => {
  const share = numberOf(world.globals.find(controllerName(channel, number))?.[0]);
  return table ? undefined : found(numberOf(low) + share * (numberOf(high) - numberOf(low)), site);
};

const MAX_SCHEDULED = 10_000;

function addNote(
  { world, pass, invocation, operands }: Application,
  fields: readonly Field[],
  from: Scheduled["from"] = "schedule",
): Value[] {
  const { scheduled, source, evaluator } = world;
  world.touch();
  if (evaluator.isAside || scheduled.length > MAX_SCHEDULED) return [];
  const start = (pass.note?.start ?? 0) + (Number(fields[1]) || 0);
  const likely = operands.slice(-fields.length).map((each) => (isTerm(each) ? likelyValue(each) : NaN));
  const note = {
    likely,
    start,
    fields: fields.with(1, start),
    line: source.lineAt(Math.max(0, invocation.from)),
    from,
  };
  scheduled.splice(
    countWhile(scheduled, (each) => each.start <= start),
    0,
    note,
  );
  return [];
}

const fieldsOf = (operands: readonly Value[]) => operands.map((each) => textOf(each) ?? numberOf(each));

/** For an opcode whose operands from `first` on are a note's fields. */
const schedule =
  (first: number): Effect =>
  (application) => {
    const fields = fieldsOf(application.operands.slice(first));
    return fields.length < 3 ? [] : addNote(application, fields);
  };

const event: Effect = (application) =>
  textOf(application.operands[0]) === "i" ? schedule(1)(application) : [];

const scoreline: Effect = (application) => {
  for (const { statement, fields } of readScore(textOf(application.operands[0]) ?? "", () => NaN)) {
    if (statement.letter === "i" && fields.length >= 3) addNote(application, fields);
  }
  return [];
};

const alwayson: Effect = (application) => {
  const [instrument = NaN, ...rest] = fieldsOf(application.operands);
  return addNote(
    application,
    [instrument, 0, -1, ...(application.invocation.name === "alwayson" ? rest : [])],
    "alwayson",
  );
};

const sprintf: Effect = ({ operands: [format, ...values] }) => {
  const fields = fieldsOf(values);
  const text = textOf(format)?.replace(/%[-\d.]*([dis]|[fg])/g, (_, kind: string) => {
    const field = fields.shift() ?? NaN;
    return String("di".includes(kind) ? Math.round(Number(field)) : field);
  });
  return text === undefined || text.includes("NaN") || text.length > MAX_ITEMS ? undefined : [word(text)];
};

/** A smoothed value settles on its input. */
const settle: Effect = ({ operands: [input], site }) => (isTerm(input) ? [lookedUp(input, site)] : undefined);

const BY_NAMES: Readonly<Record<string, Effect>> = {
  init,
  "fillarray array": fillarray,
  lenarray: ({ operands: [array, axis], site }) =>
    array?.kind === "list" && !axis ? found(array.items.length, site) : undefined,
  sumarray: ofArray((values) => values.reduce((sum, value) => sum + value, 0)),
  maxarray: ofArray((values) => Math.max(...values)),
  minarray: ofArray((values) => Math.min(...values)),
  "ftgen ftgentmp ftgenonce": ftgen,
  "table tab tab_i ptable": lookUp(false),
  "tablei table3 ptablei": lookUp(true),
  "ftlen tableng": ({ world: { tables }, operands: [number], site }) => {
    const table = tables.get(numberOf(number));
    return table && found(tables.lengthOf(table), site);
  },
  "tablew tableiw tabw tabw_i ptablew": write,
  "tablecopy tableicopy tablemix tableimix ftset vcopy vcopy_i vadd vadd_i vmult vmult_i vaddv vmultv tablewa tableshuffle tableshufflei":
    overwrite(0),
  "copya2ftab ftslice ftslicei": overwrite(1),
  "ftmorf ftload ftloadk": overwrite(2),
  "chnget chngeti chngetk invalue cabbageGetValue": receive,
  "chnset chnseti chnsetk": send,
  initc7: ({ world, operands: [channel, ...pairs] }) => setControllers(world, channel, pairs, 1),
  ctrlinit: ({ world, operands: [channel, ...pairs] }) => setControllers(world, channel, pairs, 127),
  ctrl7,
  "schedule schedulek": schedule(0),
  schedwhen: schedule(1),
  "schedkwhen schedkwhennamed": schedule(3),
  "event event_i": event,
  "scoreline scoreline_i readscore": scoreline,
  "alwayson turnon": alwayson,
  nstrnum: ({ world, operands: [name], site }) => found(world.numbers.get(textOf(name) ?? "") ?? NaN, site),
  "sprintf sprintfk": sprintf,
  "strcpy strcpyk": ({ operands }) => [...operands],
  strcat: ({ operands }) =>
    operands.every(textOf) ? [word(operands.map(textOf).join("").slice(0, MAX_ITEMS))] : undefined,
  strcmp: ({ operands: [a, b], site }) => {
    const [first, second] = [textOf(a), textOf(b)];
    return first === null || second === null
      ? undefined
      : found(Number(first > second) - Number(first < second), site);
  },
  "port portk lineto tonek lag sc_lag": settle,
  tival: ({ site }) => found(0, site),
  pcount: ({ pass, site }) => found(pass.note?.fields.length ?? NaN, site),
  xtratim: ({ pass, operands }) => (
    pass.lengths.push(...operands.filter((each): each is Term => isTerm(each))),
    []
  ),
};

export const EFFECTS: ReadonlyMap<string, Effect> = new Map(
  Object.entries(BY_NAMES).flatMap(([names, effect]) =>
    names.split(" ").map((name) => [name, effect] as const),
  ),
);

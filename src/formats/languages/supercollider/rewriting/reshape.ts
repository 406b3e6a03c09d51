/** Gives an envelope other points, shapes or marks, in the form that it has wherever that can carry them. */
import { Refusal } from "../../../../envelope/envelope.ts";
import type { Plan } from "../../../solving/plan.ts";
import { decimal } from "../../../solving/spelling.ts";
import { separatorOf, splice } from "../../../solving/splice.ts";
import type { Replacement, Source, Span } from "../../../text/source.ts";
import type { Pen } from "../../../writing/pen.ts";
import { itemsOf } from "../forms/objects.ts";
import { withArguments } from "../forms/parameters.ts";
import type { Statement } from "../reading/statement.ts";
import { IGNORED } from "../signs.ts";
import { array, EnvText, STRAIGHT } from "./env-text.ts";

/** The comments of the old text go just inside the new one's last bracket. */
function replaced(env: EnvText, span: Span, text: string): Replacement {
  const old = env.quote(span);
  const indent = /\n([ \t]*)/.exec(old)?.[1] ?? "";
  const comments = (old.match(IGNORED) ?? [])
    .filter((each) => each.startsWith("/") && !text.includes(each))
    .map((each) => (each.startsWith("//") ? ` ${each.trimEnd()}\n${indent}` : ` ${each}`));
  return { from: span.from, to: span.to, text: text.replace(/[)\]]?$/, (end) => comments.join("") + end) };
}

/** Sets arguments by name. Null leaves one out, or makes it nil. */
function set(env: EnvText, texts: readonly (readonly [string, string | null])[]): Replacement[] {
  const { statement, source } = env;
  const added = new Map<string, string>();
  const changes = texts.flatMap(([name, text]) => {
    const old = statement.argument(name);
    if (!old && text !== null) added.set(name, text);
    return !old || env.quote(old) === (text ?? "nil") ? [] : replaced(env, old, text ?? "nil");
  });
  if (!added.size) return changes;
  return [...changes, ...withArguments(source, statement.playing.env.maker, statement.parameters, added)];
}

/** The changes to the written array behind the argument `name`. Its last item belongs to the last point. */
function spliced({ source, statement, stages, isAligned }: EnvText, name: string, texts: readonly string[]) {
  const carrier = statement.carrier(name);
  // Arithmetic on an array of curves would not suit a named shape.
  if (!carrier || (name === "curve" && carrier !== statement.fields.curves)) return null;
  const old = carrier.items.map((each) => statement.textOf(each));
  const isInOrder = old.every(
    (each, at) => each.from > (old[at - 1] ?? carrier).from && each.to < carrier.to,
  );
  if (!old.length || !isInOrder) return null;
  const first = stages.length - texts.length;
  const items = texts.map((text, index) => {
    const place = (isAligned ? (stages[first + index]?.was ?? -1) : -1) - first;
    return { was: old[place] ? place : null, text };
  });
  return splice(source, old, items, separatorOf(source, old, ", "));
}

/** `Env(levels, times, curve)`. */
function arrays(env: EnvText): Replacement[] {
  const { envelope, old } = env.plan;
  const whole: [string, string | null][] = [];
  const columns = { levels: env.levels(), times: env.times(), curve: env.curves() };
  const changes = (["levels", "times", "curve"] as const).flatMap((name) => {
    const text = name === "curve" ? env.curve() : array(columns[name]);
    if (env.keeps(name) || (text === STRAIGHT && !env.statement.argument(name))) return [];
    const own = spliced(env, name, columns[name]);
    if (!own) whole.push([name, text]);
    return own ?? [];
  });
  const keepsNodes = env.keepsPoints && envelope.sticky === old.sticky && envelope.loop === old.loop;
  return [...changes, ...set(env, keepsNodes ? whole : [...whole, ...env.nodes()])];
}

/** `Env.perc` and its like take an array of curves as well as one. */
function curveAlone(env: EnvText): Replacement[] | null {
  const takesCurves = /^(?:perc|linen|asr|d?adsr)$/.test(env.statement.playing.env.maker.name);
  return takesCurves && env.fitsMaker() && !env.keeps("curve") ? set(env, [["curve", env.curve()]]) : null;
}

/** `Env.pairs` and `Env.xyc`, whose rows are written in the order of time. */
function rows(env: EnvText): Replacement[] | null {
  const { source, statement, plan } = env;
  const { name } = statement.playing.env.maker;
  const written = /^(?:pairs|xyc)$/.test(name) && env.isAligned ? statement.argument(name) : undefined;
  if (written?.kind !== "list" || plan.envelope.sticky !== null || plan.envelope.loop !== null) return null;
  const cells = written.items.map((row) => (row.kind === "list" ? row.items : []));
  const isInOrder = itemsOf(statement.fields.levels).every(
    (y, at) => statement.textOf(y).from === cells[at]?.[1]?.from,
  );
  if (!isInOrder || (name === "pairs" && cells.some(({ length }) => length > 2))) return null;
  const curves = env.curves();
  const items = env.stages.map(({ was, level }, index) => {
    const [x, , bend] = cells[was ?? -1] ?? [];
    const curve = curves[index] ?? (bend ? env.quote(bend) : STRAIGHT);
    const third = name === "xyc" && (bend || curve !== STRAIGHT) ? [curve] : [];
    return {
      was,
      text: array([x ? env.quote(x) : decimal(plan.envelope.points[index]?.x ?? 0), level, ...third]),
    };
  });
  const needsCurve =
    name === "pairs" && (statement.argument("curve") !== undefined || env.curve() !== STRAIGHT);
  return [
    ...splice(source, written.items, items, separatorOf(source, written.items, ", ")),
    ...(needsCurve ? set(env, [["curve", env.curve()]]) : []),
  ];
}

/** What the other arguments of `Line`, `XLine` and `Linen` become in an `EnvGen`. */
const IN_ENVGEN = { gate: "", mul: "levelScale: ", add: "levelBias: ", doneAction: "doneAction: " };

/** `Line` and `XLine` turn into each other, and these and `Linen` into an `EnvGen` for anything else. */
function generator(env: EnvText): Replacement {
  const { statement } = env;
  const { maker } = statement.playing.env;
  const [receiver] = maker.items;
  const kind = env.stages[1]?.shape.kind;
  const isLine = kind === "linear" || (kind === "exponential" && !statement.argument("add"));
  // Their defaults differ, so both ends must be written.
  if (receiver && isLine && statement.argument("start") && statement.argument("end") && env.fitsMaker()) {
    return replaced(env, receiver, kind === "linear" ? "Line" : "XLine");
  }
  const rest = Object.entries(IN_ENVGEN).flatMap(([name, key]) => {
    const old = statement.argument(name);
    return old ? key + env.quote(old) : [];
  });
  return replaced(env, maker, `EnvGen.${maker.name}(${[env.env(), ...rest].join(", ")})`);
}

export function reshape(source: Source, statement: Statement, plan: Plan, pen: Pen): Replacement[] {
  const { className, isDirect, span, playing, elsewhere } = statement;
  if (!isDirect && elsewhere) {
    const place = `${source.quote(elsewhere)} on line ${source.lineAt(elsewhere.from)}`;
    throw new Refusal(`${place} changes it, so only its numbers can be edited`);
  }
  if (!statement.keepsChannels) {
    throw new Refusal("its channels are worked out together, so only its numbers can be edited");
  }
  const isGated = playing.scaling.gate !== undefined && playing.scaling.gate.kind !== "omitted";
  if (playing.generator && !isGated && plan.envelope.sticky !== null && plan.old.sticky === null) {
    pen.notices.add("it now holds at its sticky point, and needs a gate to be let go");
  }
  const env = new EnvText(source, statement, plan);
  if (className !== "Env") return [generator(env)];
  if (!isDirect) return [replaced(env, span, env.env())];
  if (statement.takesArrays) return arrays(env);
  return rows(env) ?? curveAlone(env) ?? [replaced(env, playing.env.maker, env.env())];
}

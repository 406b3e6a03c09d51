/** The envelopes of a program, gathered as it is walked. */
import type { Evaluator } from "../../../program/evaluator.ts";
import type { Signal } from "../../../program/roles.ts";
import { unknown } from "../../../program/term.ts";
import { isTerm, list, NIL } from "../../../program/value.ts";
import type { Scaling } from "../forms/generators.ts";
import {
  type Env,
  ENV_FIELDS,
  type EnvFields,
  fieldsOf,
  type Instance,
  type Item,
  itemsOf,
  thing,
  wrapAt,
  wrapExtend,
} from "../forms/objects.ts";
import type { Message } from "../parsing/expressions.ts";
import type { Outcome } from "./env-methods.ts";
import type { Functions, Graph } from "./functions.ts";

/** One channel of an `Env`, as one generator plays it, or as it stands if none does. */
export interface Playing {
  readonly env: Env;
  /** Those of the moment. The arrays are copies, and may hold an array of channels in any place. */
  readonly fields: EnvFields;
  readonly changes: readonly Message[];
  readonly scaling: Scaling;
  readonly channel: number;
  readonly generator: Message | null;
  readonly graph: Graph;
  readonly signal: Signal;
  /** It is in a branch that is not taken, or a function that is not called. */
  readonly isAside: boolean;
}

/** How many envelopes one place in the text may give, through channels, loops and calls. */
export const MOST_AT_ONE_PLACE = 64;

interface Context {
  readonly graph: Graph;
  readonly isAside: boolean;
}

/** What `item` is in one channel. */
export function inChannel(item: Item, channel: number): Item {
  let picked = item;
  for (let depth = 0; depth < 4 && picked.kind === "list"; depth++) picked = wrapAt(picked, channel);
  return picked;
}

const SCALINGS = ["levelScale", "levelBias", "timeScale"] as const;

/** How many channels the widest of `items` has. */
const widestOf = (items: readonly Item[], least = 1): number =>
  items.reduce((most, each) => (each.kind === "list" ? Math.max(most, each.items.length) : most), least);

const spell = (item: Item) => (isTerm(item) ? item.value : item.kind === "word" ? item.text : item.kind);

const keyOf = ({ fields, scaling, channel }: Playing): string =>
  [...ENV_FIELDS.map((name) => itemsOf(fields[name])), SCALINGS.map((name) => scaling[name] ?? NIL)]
    .map((items) => items.map((item) => spell(inChannel(item, channel))).join())
    .join(";");

export class Catalogue {
  private readonly evaluator: Evaluator<Instance>;
  private readonly functions: Functions;
  /** By the message that makes the `Env`. */
  private readonly playings = new Map<Message, Playing[]>();
  /** Those that no generator has played, and of which no copy has been made. */
  private readonly unplayed = new Map<Env, Context>();
  private readonly made: Env[] = [];

  constructor(evaluator: Evaluator<Instance>, functions: Functions) {
    this.evaluator = evaluator;
    this.functions = functions;
  }

  /** `given` may be the cause of a fault. */
  make(maker: Message, made: Env["made"], given: EnvFields | string): Env {
    const isFault = typeof given === "string";
    const { levels, times, curves, releaseNode, loopNode, offset } = isFault
      ? fieldsOf({ fields: [] })
      : given;
    const length = Math.max(0, itemsOf(levels).length - 1);
    this.evaluator.spend(length, maker);
    const original = {
      levels,
      times: list(wrapExtend(times, length)),
      curves,
      releaseNode,
      loopNode,
      offset,
    };
    const fields = ENV_FIELDS.map((name) => original[name]);
    return this.add({
      type: "Env",
      fields,
      maker,
      made,
      original,
      changes: [],
      notices: [],
      fault: isFault ? given : null,
    });
  }

  /** Carries out what a method of `env` comes to, and gives the method's value. */
  apply(env: Env, outcome: Outcome, message: Message): Item {
    if ("value" in outcome) return outcome.value;
    if ("copy" in outcome) {
      const fields = ENV_FIELDS.map((name) => outcome.copy[name] ?? fieldsOf(env)[name]);
      this.unplayed.delete(env);
      return thing(
        this.add({
          ...env,
          fields,
          changes: [...env.changes.slice(-20), message],
          notices: [...env.notices],
        }),
      );
    }
    const context = this.unplayed.get(env);
    const { source, isAside } = this.evaluator;
    if ((!context || context.isAside !== isAside) && env.notices.length < 5) {
      const when = isAside ? "in code that has not run" : "after it has been used";
      env.notices.push(`${source.quote(message)} on line ${source.lineAt(message.from)} changes it ${when}`);
    }
    ENV_FIELDS.forEach((name, index) => {
      const value = outcome.set[name];
      if (value) this.evaluator.store(env.fields, index, value);
    });
    if (!isAside || context?.isAside) env.changes.push(message);
    return thing(env);
  }

  /** Gives the generator's output: a signal, or an array of them. */
  play(env: Env, scaling: Scaling, generator: Message): Item {
    this.unplayed.delete(env);
    const context = { graph: this.functions.graph, isAside: this.evaluator.isAside };
    const outputs = this.record(env, scaling, generator, context).map((signal) =>
      unknown(generator, { signal }),
    );
    return outputs.length === 1 && outputs[0] ? outputs[0] : list(outputs);
  }

  /** Runs `work`, and then lists as they stand the `Env`s that it made and did not play. */
  settling(work: () => void): void {
    const first = this.made.length;
    work();
    for (const env of this.made.splice(first)) {
      const context = this.unplayed.get(env);
      if (context) this.record(env, {}, null, context);
      this.unplayed.delete(env);
    }
  }

  /** For each place, the envelopes that differ. Those that are played hide those that are not. */
  places(): Playing[][] {
    return [...this.playings.values()].map((all) => {
      if (all.length === 1) return all;
      const rank = ({ generator, isAside }: Playing) => (generator ? 0 : 2) + Number(isAside);
      const best = all.reduce((least, each) => Math.min(least, rank(each)), Infinity);
      const distinct = new Map<string, Playing>();
      for (const each of all.filter((playing) => rank(playing) === best)) {
        const key = keyOf(each);
        const same = distinct.get(key);
        if (same) same.signal.role ??= each.signal.role;
        else distinct.set(key, each);
      }
      return [...distinct.values()];
    });
  }

  private add(env: Env): Env {
    this.made.push(env);
    this.unplayed.set(env, { graph: this.functions.graph, isAside: this.evaluator.isAside });
    return env;
  }

  private record(
    env: Env,
    scaling: Scaling,
    generator: Message | null,
    { graph, isAside }: Context,
  ): Signal[] {
    const copies = env.fields.map((each) => (each.kind === "list" ? list([...each.items]) : each));
    const fields = fieldsOf({ fields: copies });
    const slots = itemsOf(fields.levels).concat(itemsOf(fields.times), itemsOf(fields.curves));
    const { levelScale = NIL, levelBias = NIL, timeScale = NIL } = scaling;
    const widest = widestOf(
      [fields.releaseNode, fields.loopNode, levelScale, levelBias, timeScale],
      widestOf(slots),
    );
    const channels = Math.min(widest, MOST_AT_ONE_PLACE + 1);
    this.evaluator.spend((slots.length * channels) / 3, env.maker);
    const all = this.playings.get(env.maker) ?? [];
    this.playings.set(env.maker, all);
    const changes = env.changes.slice(-21);
    const signals: Signal[] = [];
    for (let channel = 0; channel < channels; channel++) {
      const signal: Signal = { role: null };
      all.push({ env, fields, changes, scaling, channel, generator, signal, graph, isAside });
      signals.push(signal);
    }
    return signals;
  }
}

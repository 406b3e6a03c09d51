/** Works out the statements of one instrument or user-defined opcode, for one note. */
import { Scope } from "../../../program/scope.ts";
import type { Call, Expression } from "../../../program/syntax.ts";
import {
  constant,
  isKnown,
  isWritten,
  lookedUp,
  named,
  NOWHERE,
  type Term,
  unknown,
} from "../../../program/term.ts";
import { isTerm, list, NIL, type Value, word } from "../../../program/value.ts";
import type { Span } from "../../../text/source.ts";
import { lookUp } from "../../../values.ts";
import { releaseBlockAt } from "../forms/release-block.ts";
import { type Invocation, isInvocation, mentions } from "../parsing/expressions.ts";
import { type Rates, STAND_INS } from "../parsing/functions.ts";
import { isEnvelopeOpcode, riseTableAt, scalesItsInput } from "../parsing/opcode-names.ts";
import type { Block, OpcodeDefinition } from "../parsing/orchestra.ts";
import { type Output, outputNamed, rateOf, type Step } from "../parsing/steps.ts";
import { EFFECTS, numberOf } from "./effects.ts";
import { Flow, type Reach } from "./flow.ts";
import type { Hooks, Pass, Sighting, World } from "./world.ts";

const FIELD = /^p(\d+)$/;
const RECEIVES = /^(?:chnget|invalue|cabbageGetValue)/;
/** These set the variables that they are given as inputs. */
const WRITES_INPUTS = /^(?:timedseq|splitrig|trigseq|vtab(?:le1?)?[ik]|readf?i?k|OSClisten|fin[ik])$/;
const READS_TABLES = /osc|tab|grain|buzz|fof|partikkel|sndwarp|distort|pluck|^ft(?!gen)/;
const MAX_CALL_DEPTH = 12;
/** Of the world's allowance, one note may spend this much. */
const STEPS_PER_NOTE = 4000;
const LEFT_OUT: Readonly<Record<string, number>> = { o: 0, O: 0, p: 1, P: 1, j: -1, J: -1, V: 0.5 };

export class Frame {
  private readonly world: World;
  private readonly block: Block;
  private readonly pass: Pass;
  private readonly caller: Frame | null;
  /** Holds the p-fields that the note's statements have changed. */
  private readonly fields: Scope;
  private readonly scope: Scope;
  private readonly depth: number;
  /** The world's allowance at which this note has had its share. */
  private readonly floor: number;
  /** The control variables that are set while the note plays, and what each held before. */
  private readonly performed = new Map<string, Value | undefined>();
  private inputs: readonly Value[] | null = null;
  private step: Step | null = null;

  constructor(world: World, block: Block, pass: Pass, caller: Frame | null = null, scope?: Scope) {
    [this.world, this.block, this.pass, this.caller] = [world, block, pass, caller];
    this.fields = caller?.fields ?? scope ?? new Scope(world.globals);
    this.scope = scope ?? new Scope(this.fields);
    this.depth = (caller?.depth ?? 0) + 1;
    this.floor = caller?.floor ?? Math.max(0, world.allowance - STEPS_PER_NOTE);
  }

  run(): void {
    const { world, scope } = this;
    const { evaluator, hooks: outer } = world;
    world.hooks = this.hooks();
    new Flow(this.block.steps, {
      evaluator,
      truthOf: (test) => ((this.step = null), evaluator.truth(evaluator.evaluate(test, scope))),
      take: (index, reach) => this.take(index, reach),
      affords: (steps) => this.affords(steps),
      forget: (steps) => this.forget(steps),
    }).walk();
    world.hooks = outer;
  }

  private hooks(): Hooks {
    return {
      special: (call) => this.special(call),
      call: (call, operands) =>
        isInvocation(call) ? this.invoke(call, operands, [], call)?.[0] : this.operate(call, operands),
      free: (name, site) => this.free(name, site),
    };
  }

  private affords(steps: number): boolean {
    if (this.world.allowance - steps < this.floor) return false;
    this.world.allowance -= steps;
    return true;
  }

  private take(index: number, reach: Reach): number {
    const { evaluator } = this.world;
    const step = (this.step = this.block.steps[index] ?? null);
    if (step?.kind === "assignment") {
      const values = evaluator.all(step.values, this.scope);
      const isAssembled = step.outputs.length === 1 && values.length > 1;
      step.outputs.forEach((output, at) =>
        this.perform(output, isAssembled ? list(values) : values[at], step.values[at], reach),
      );
    } else if (step?.kind === "operation") {
      const { invocation, outputs } = step;
      const release = releaseBlockAt(this.block.steps, index, (item) => evaluator.evaluate(item, this.scope));
      if (release) {
        const signal = this.see(release.invocation, [], { release });
        this.store(release.output, unknown(NOWHERE, { signal }));
        return release.count - 1;
      }
      const operands = evaluator.all(invocation.items, this.scope);
      const values =
        this.invoke(invocation, operands, outputs, NOWHERE) ?? this.calculate(invocation, operands);
      for (const item of WRITES_INPUTS.test(invocation.name) ? invocation.items.slice(2) : []) {
        if (item.kind === "name" && rateOf(item.name) === "k") this.store(outputNamed(item.name), unknown());
      }
      outputs.forEach((output, at) => {
        const value = values[at] ?? (isKnown(numberOf(values[0])) ? undefined : values[0]);
        if (invocation.name === "init") this.store(output, value ?? unknown());
        else this.perform(output, value, undefined, invocation.name === "xin" ? "always" : reach);
      });
    } else if (step?.kind === "damage") {
      this.forget([step]);
      for (const invocation of step.envelopes) this.see(invocation, []);
    }
    return 0;
  }

  /** Sets an output. A control variable is set only as the note plays, over and over. */
  private perform(
    output: Output,
    value: Value = unknown(),
    definition: Expression | undefined,
    reach: Reach,
  ): void {
    const { name, rate, subscripts } = output;
    if (rate !== "k") return this.store(output, value);
    const old = this.scope.find(name)?.[0];
    const accumulates = !this.performed.has(name) && definition !== undefined && mentions(definition, name);
    // Widgets are often read only now and then, on a trigger; the variable soon has their value all the same.
    const settles =
      !this.performed.has(name) &&
      (!old || (this.step?.kind === "operation" && RECEIVES.test(this.step.invocation.name)));
    if (!this.performed.has(name)) this.performed.set(name, old);
    if (reach === "never" && old && isKnown(numberOf(old)) && isKnown(numberOf(value))) return;
    if (!isTerm(value) || ((reach === "always" || settles) && !accumulates)) return this.store(output, value);
    const inputs = isTerm(old) && !subscripts.length ? [value, old] : [value];
    this.store(output, unknown(NOWHERE, { inputs, standIn: inputs.find(isKnown)?.value ?? null }));
  }

  private store({ name, rate, subscripts }: Output, value: Value): void {
    const { world } = this;
    const { evaluator, rates } = world;
    const isGlobal = name[0] === "g";
    if (isGlobal && rate === "a" && isTerm(value)) world.wiring.send(value);
    else if (isGlobal && !Object.is(numberOf(value), numberOf(this.scope.find(name)?.[0]))) world.touch(name);
    if (Object.hasOwn(rates, name)) rates[name as keyof Rates] = numberOf(value);
    else if (name === "kr") rates.ksmps = rates.sr / numberOf(value);
    else if (subscripts.length) this.storeItem(name, subscripts, value);
    else {
      if (name === "p3" && isTerm(value)) this.pass.lengths.push(value);
      // A branch that may not be taken leaves a p-field as the note gave it.
      if (FIELD.test(name) && !this.fields.find(name))
        this.fields.declare(name, this.free(name, NOWHERE) ?? named(name, unknown(), NOWHERE));
      // An audio signal is no constant, whatever it starts as.
      const held =
        value.kind === "list"
          ? list([...value.items])
          : rate === "a" && isKnown(numberOf(value))
            ? unknown()
            : value;
      evaluator.assign(name, held, isGlobal ? world.globals : FIELD.test(name) ? this.fields : this.scope);
    }
  }

  private storeItem(name: string, subscripts: readonly Expression[], value: Value): void {
    const { evaluator } = this.world;
    const indices = evaluator.all(subscripts, this.scope).map((each) => Math.round(numberOf(each)));
    const last = indices.pop() ?? NaN;
    const whole = this.scope.find(name)?.[0];
    const row = indices.reduce(
      (array, index) => (array?.kind === "list" ? array.items[index] : undefined),
      whole,
    );
    if (row?.kind === "list" && row.items[last]) evaluator.store(row.items, last, value);
    else evaluator.assign(name, unknown(NOWHERE, { inputs: [value, whole].filter(isTerm) }), this.scope);
  }

  private forget(steps: readonly Step[]): void {
    this.world.evaluator.spend(steps.length, NOWHERE);
    for (const step of steps) {
      if (step.kind === "jump") continue;
      if (step.kind === "operation" && /^p?tab(?:le)?i?w/.test(step.invocation.name))
        this.world.tables.forgetWritten();
      for (const output of step.outputs) {
        const old = this.scope.find(output.name)?.[0];
        this.store({ ...output, subscripts: [] }, unknown(NOWHERE, { inputs: isTerm(old) ? [old] : [] }));
      }
    }
  }

  private free(name: string, site: Span): Value | undefined {
    const { rates, numbers } = this.world;
    if (Object.hasOwn(rates, name)) return lookedUp(constant(rates[name as keyof Rates]), site);
    if (name === "kr") return lookedUp(constant(rates.sr / rates.ksmps), site);
    const [number, { note }] = [Number(FIELD.exec(name)?.[1]), this.pass];
    if (!number) return numbers.has(name) ? word(name) : undefined;
    if (!note) return number === 3 ? named(name, constant(1), site, "assumed") : undefined;
    const field = note.fields[number - 1] ?? 0;
    const value = number === 1 && typeof field === "string" ? (numbers.get(field) ?? NaN) : field;
    if (typeof value === "string") return word(value);
    if (!Number.isNaN(value)) return named(name, constant(value), site, "note");
    const likely = this.pass.likely[number - 1] ?? NaN;
    return unknown(site, { name, standIn: Number.isNaN(likely) ? null : likely });
  }

  /** `i(kx)` is what `kx` holds before the note plays. No factor may go inside its brackets. */
  private special(call: Call): Value | undefined {
    const [variable, ...indices] = call.items;
    if (call.name !== "i" || !variable) return undefined;
    const { evaluator } = this.world;
    if (variable.kind !== "name" || indices.length) {
      const [value = NIL, ...at] = evaluator.all(call.items, this.scope);
      const item = at.reduce((array, index) => this.itemOf(array, index, NOWHERE), value);
      return isTerm(item) ? lookedUp(item, call) : item;
    }
    const { name } = variable;
    const value = evaluator.read(name, call, this.scope);
    if (!this.performed.has(name) || !isTerm(value) || evaluator.given(name, call)) return value;
    const before = this.performed.get(name);
    if (isTerm(before)) return lookedUp(before, call);
    if (!this.caller)
      this.pass.notices.set(
        value,
        `i(${name}) is read as the value that ${name} takes; Csound 6 gives 0 in the first note`,
      );
    return value;
  }

  private itemOf(array: Value | undefined, index: Value | undefined, site: Span): Value {
    const item = array?.kind === "list" ? array.items[Math.round(numberOf(index))] : undefined;
    if (item) return isTerm(item) ? lookedUp(item, site) : item;
    const [first] = array?.kind === "list" ? array.items : [];
    const standIn = isKnown(numberOf(first)) ? numberOf(first) : null;
    return unknown(site, { inputs: isTerm(array) ? [array] : [], standIn });
  }

  private operate(call: Call, [left, right]: readonly Value[]): Value | undefined {
    if (call.name === "[]") return this.itemOf(left, right, call);
    if (call.name !== "&&" && call.name !== "||") return undefined;
    // One side may settle it while the other is unknown.
    const [sides, settling] = [
      [left, right].map((each) => this.world.evaluator.truth(each ?? NIL)),
      call.name === "||",
    ];
    return sides.includes(settling)
      ? constant(+settling)
      : sides.includes(null)
        ? unknown()
        : constant(+!settling);
  }

  /** Undefined for a function of numbers. */
  private invoke(
    invocation: Invocation,
    operands: readonly Value[],
    outputs: readonly Output[],
    site: Span,
  ): Value[] | undefined {
    const { world, pass } = this;
    const { name } = invocation;
    const { opcodes } = world.piece.orchestra;
    const own = opcodes.has(name)
      ? (opcodes.get(`${name} ${operands.length}`) ?? opcodes.get(name))
      : undefined;
    if (own) return this.callOpcode(own, invocation, operands, site);
    if (isEnvelopeOpcode(name)) {
      const signal = this.see(invocation, operands, { rise: this.riseOf(operands[riseTableAt(name)]) });
      const first = operands.slice(0, 1).filter(isTerm);
      if (scalesItsInput(name)) return [unknown(site, { signal, inputs: first })];
      return [
        unknown(site, {
          signal,
          standIn: /^(?:lin|exp|cos|tran)/.test(name) ? (first.find(isKnown)?.value ?? null) : null,
        }),
      ];
    }
    if (name === "xin") return [...(this.inputs ?? [])];
    if (name === "xout") return (world.evaluator.assign("xout", list([...operands]), this.scope), []);
    if (name === "p" || name === "pindex") {
      return isKnown(numberOf(operands[0]))
        ? [world.evaluator.read(`p${numberOf(operands[0])}`, site, this.scope)]
        : [unknown(site)];
    }
    if (name === "passign") {
      const first = operands.length ? numberOf(operands[0]) : 1;
      return outputs.map((_, at) => world.evaluator.read(`p${first + at}`, NOWHERE, this.scope));
    }
    if (READS_TABLES.test(name)) for (const each of operands) world.tables.noteUse(numberOf(each), false);
    const see = () => this.see(invocation, operands);
    const known = EFFECTS.get(name)?.({ world, pass, invocation, operands, outputs, site, see });
    if (known) return known;
    return Object.hasOwn(world.functions, name) && operands.length
      ? undefined
      : [this.signalFrom(invocation, operands, outputs, site)];
  }

  /** A function of numbers, written as a statement. */
  private calculate({ name }: Invocation, operands: readonly Value[]): Value[] {
    const operate = lookUp(this.world.functions, name);
    return operate && operands.length < 100
      ? [this.world.evaluator.apply(name, operate, operands, NOWHERE)]
      : [];
  }

  private signalFrom(
    { name, items, rate }: Invocation,
    operands: readonly Value[],
    outputs: readonly Output[],
    site: Span,
  ): Term {
    const isAudio = (index: number) => {
      const item = items[index];
      return item !== undefined && mentions(item, (each) => rateOf(each) === "a");
    };
    const terms = operands.map((each) => (isTerm(each) ? each : null));
    const inputs = this.world.wiring.connect(name, terms, isAudio, (rate ?? outputs[0]?.rate ?? "a") === "a");
    const likely = terms.includes(null)
      ? NaN
      : (lookUp(STAND_INS, name)?.(...operands.slice(0, 4).map(numberOf)) ?? NaN);
    return unknown(site, { inputs, standIn: Number.isNaN(likely) ? null : likely });
  }

  private callOpcode(
    definition: OpcodeDefinition,
    invocation: Invocation,
    operands: readonly Value[],
    site: Span,
  ): Value[] {
    const { world } = this;
    const isFirst = !world.called.has(definition);
    if (
      this.depth > MAX_CALL_DEPTH ||
      !(isFirst || (!(world.evaluator.isAside && this.caller) && this.affords(definition.steps.length)))
    ) {
      return [this.signalFrom(invocation, operands, [], site)];
    }
    world.called.add(definition);
    const frame = new Frame(world, definition, this.pass, this);
    const leftOut = definition.inputTypes
      .slice(operands.length)
      .map((type) => constant(lookUp(LEFT_OUT, type) ?? 0));
    frame.inputs = [...operands, ...leftOut];
    definition.inputNames.forEach((name, at) =>
      world.evaluator.assign(name, operands[at] ?? unknown(), frame.scope),
    );
    frame.run();
    const results = frame.scope.find("xout")?.[0];
    if (results?.kind !== "list") return [unknown(site, { inputs: isTerm(results) ? [results] : [] })];
    return results.items.map((each) => (isTerm(each) ? lookedUp(each, site) : each));
  }

  private riseOf(number: Value | undefined): Sighting["rise"] {
    const { tables } = this.world;
    const table = tables.get(numberOf(number));
    if (!table || Number.isNaN(tables.valueAt(table, 0))) return null;
    tables.noteUse(numberOf(number), true);
    const frozen = { ...table, written: new Map(table.written) };
    return (along) => tables.valueAt(frozen, along * tables.lengthOf(table));
  }

  private see(invocation: Invocation, operands: readonly Value[], more?: Pick<Sighting, "rise" | "release">) {
    const { world, block, pass, step } = this;
    const held =
      world.evaluator.given("p3", NOWHERE) ?? this.fields.find("p3")?.[0] ?? this.free("p3", NOWHERE);
    // Nothing may be turned through it: no argument says p3.
    const duration =
      held?.kind === "named" && !isWritten(held)
        ? { ...held, binding: null }
        : unknown(NOWHERE, { name: "p3" });
    return world.see({ invocation, operands, step, block, pass, duration, ...more });
  }
}

/** Listens to the walk for what Web Audio and Tone.js are asked to do. */
import type { Call } from "../../program/syntax.ts";
import { isKnown, type Term, unknown } from "../../program/term.ts";
import { isTerm } from "../../program/value.ts";
import { type Given, JsObject, type JsValue, literalOf, thing } from "./objects.ts";
import { Runs } from "./runs.ts";
import { ToneEnvelopes } from "./tone-envelopes.ts";
import type { Listener, Walk } from "./walk.ts";

const RETURNS_ITSELF =
  /^(?:toDestination|toMaster|chain|fan|start|sync|set|trigger(?:Attack|Release|AttackRelease))$/;
/** The parameter that a class of Tone.js takes its first argument for. */
const FIRST_PARAMETERS = new Map([
  ["Gain", "gain"],
  ["Oscillator", "frequency"],
  ["Filter", "frequency"],
  ["Panner", "pan"],
]);

export class Findings implements Listener {
  readonly tone: ToneEnvelopes;
  readonly runs: Runs;
  private readonly walk: Walk;
  private readonly levelsAsked = new Set<Term>();

  constructor(walk: Walk) {
    this.walk = walk;
    this.tone = new ToneEnvelopes(walk);
    this.runs = new Runs(walk);
  }

  /** Whether `root` is `parameter.value`, or what `getValueAtTime` gave. */
  isLevelOf(parameter: JsObject, root: Term): boolean {
    return this.levelsAsked.has(root) || parameter.members.get("value")?.[0] === root;
  }

  written(object: JsObject): void {
    this.tone.written(object);
  }

  set(owner: JsObject, key: string, given: Given): void {
    const { value } = given;
    if (
      owner.key === "bpm" &&
      key === "value" &&
      isTerm(value) &&
      value.value > 0 &&
      !this.walk.evaluator.isAside
    )
      this.walk.library.tempo = value.value;
    this.tone.set(owner, key, given);
  }

  made(name: string, operands: readonly Given[], call: Call): JsValue {
    const instrument = this.tone.made(name, operands, call);
    if (instrument) return thing(instrument);
    const node = Object.assign(new JsObject(), { kind: name.replace(/Node$/, "") });
    const options = operands.map(({ value }) => literalOf(value)).find(Boolean);
    const [first] = operands;
    const levels = [...(options?.members ?? [])].map(([key, [value]]) => [key, value] as const);
    const key = FIRST_PARAMETERS.get(name);
    if (key && first) levels.push([key, first.value]);
    for (const [each, value] of levels) {
      if (isTerm(value)) this.walk.objects.of(this.walk.objects.variable(node, each)[0]).initial = [value];
    }
    if (name === "Signal" && isTerm(first?.value) && isKnown(first.value)) node.initial = [first.value];
    return thing(node);
  }

  called(
    owner: JsObject,
    method: string | null,
    operands: readonly Given[],
    call: Call,
  ): JsValue | undefined {
    if (this.runs.called(owner, method, operands, call)) return thing(owner);
    const [first] = operands;
    const nodes = () => operands.map(({ value }) => this.walk.objects.of(value));
    if (method === "getValueAtTime") {
      const level = unknown(call);
      this.levelsAsked.add(level);
      return level;
    }
    if (
      method &&
      /^create(?:Gain|Oscillator|BiquadFilter|ConstantSource|StereoPanner|BufferSource)$/.test(method)
    )
      return this.made(`${method.slice("create".length)}Node`, [], call);
    if (method === "set" && first) this.tone.setAll(owner, first);
    if (method === "fan") owner.outputs.push(...nodes());
    if (method === "chain") nodes().reduce((from, to) => (from.outputs.push(to), to), owner);
    if (method === "connect" && first) {
      owner.outputs.push(this.walk.objects.of(first.value));
      // Web Audio's `connect` gives the node that is connected to, and Tone's gives its own.
      return this.walk.usesTone ? thing(owner) : first.value;
    }
    return owner.kind && RETURNS_ITSELF.test(method ?? "") ? thing(owner) : undefined;
  }
}

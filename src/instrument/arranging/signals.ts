/** What an instrument shares with the others: global variables, channels, zak space, ports and the output. */
import type { Invocation } from "../../formats/languages/csound/parsing/expressions.ts";
import type { Step } from "../../formats/languages/csound/parsing/steps.ts";
import { expressionsIn, invocationsIn, namesIn, outputsOf } from "./code.ts";

export interface Signal {
  readonly space: string;
  /** Null where only a run would tell, which matches any. */
  readonly name: string | null;
  readonly isAudio: boolean;
}

export interface Signals {
  readonly reads: readonly Signal[];
  readonly writes: readonly Signal[];
  readonly clears: readonly Signal[];
}

export const OUTPUT: Signal = { space: "output", name: null, isAudio: true };
/** Tables go by numbers that are hard to follow, so they count as one signal, which every instrument reads. */
const TABLES: Signal = { space: "tables", name: null, isAudio: false };

/** The opcodes, what they do, to audio or not (null for either), and which argument names the signal. */
const OPCODES: readonly [RegExp, keyof Signals, space: string, isAudio: boolean | null, argument?: number][] =
  [
    [/^out(?:s[12]?|q[1-4]?|c|ch|h|o|x|z|rg|32|all)?$/, "writes", "output", true],
    [/^monitor$/, "reads", "output", true],
    [/^(?:chnget[aiks]*|invalue|cabbageGetValue)$/, "reads", "channel", null, 0],
    [/^chnmix$/, "writes", "channel", true, -1],
    [/^chnset[aiks]*$/, "writes", "channel", null, -1],
    [/^(?:outvalue|cabbageSetValue)$/, "writes", "channel", false, 0],
    [/^chnclear$/, "clears", "channel", true],
    [/^zarg?$/, "reads", "zak audio", true, 0],
    [/^zawm?$/, "writes", "zak audio", true, 1],
    [/^zacl$/, "clears", "zak audio", true],
    [/^z[ik]r$/, "reads", "zak control", false, 0],
    [/^z[ik]wm?$/, "writes", "zak control", false, 1],
    [/^inlet[afv]$/, "reads", "port", true],
    [/^outlet[afv]$/, "writes", "port", true],
    [/^inletk$/, "reads", "control port", false],
    [/^outletk$/, "writes", "control port", false],
    [/^MixerReceive$/, "reads", "mixer", true],
    [/^MixerSend$/, "writes", "mixer", true],
    [/^MixerClear$/, "clears", "mixer", true],
    [/^MixerSetLevel(?:_i)?$/, "writes", "tables", false],
    [/^(?:ftgen|tableiw|tabw_i|vco2init|initc7|ctrlinit)$/, "writes", "tables", false],
  ];

export const meet = (some: readonly Signal[], others: readonly Signal[]): boolean =>
  some.some((a) => others.some((b) => a.space === b.space && (a.name ?? b.name) === (b.name ?? a.name)));

const isGlobal = (name: string) => /^g[aikfSw]/.test(name);
const variable = (name: string): Signal => ({ space: "variable", name, isAudio: /^g[af]/.test(name) });

function signalOf({ items }: Invocation, space: string, isAudio: boolean, argument?: number): Signal {
  const given = argument === undefined ? undefined : items.at(argument);
  const name = given?.kind === "symbol" ? given.name : given?.kind === "number" ? String(given.value) : null;
  return { space, name, isAudio };
}

export function signalsOf(steps: readonly Step[]): Signals {
  const found = { reads: [TABLES], writes: [] as Signal[], clears: [] as Signal[] };
  for (const step of steps) {
    const parts = expressionsIn(step);
    const names = namesIn(parts);
    const outputs = outputsOf(step);
    const opcode = step.kind === "operation" ? step.invocation.name : "";
    // `vincr gaSend, aSig` and `clear gaSend` change their arguments.
    const changed = opcode === "clear" ? names : opcode === "vincr" ? names.slice(0, 1) : outputs;
    for (const signal of changed.filter(isGlobal).map(variable)) {
      const isZero = parts.every(
        (part) => part.kind !== "name" && (part.kind !== "number" || part.value === 0),
      );
      found[signal.isAudio && (opcode === "clear" || isZero) ? "clears" : "writes"].push(signal);
    }
    // Adding to a bus is not listening to it, but filtering it in place is.
    const whole = parts.at(-1);
    const isSend = whole?.kind === "call" && /^(?:[-+]|sum|vincr|clear)$/.test(whole.name);
    const heard = isSend ? names.filter((name) => !changed.includes(name)) : names;
    found.reads.push(...heard.filter(isGlobal).map(variable));

    for (const invocation of invocationsIn([step])) {
      const [, use, space, isAudio, argument] =
        OPCODES.find(([pattern]) => pattern.test(invocation.name)) ?? [];
      if (!use || !space) continue;
      const carried = use === "reads" ? outputs : namesIn(invocation.items);
      const hasAudio = invocation.rate ? invocation.rate === "a" : carried.some((name) => /^g?a/.test(name));
      found[use].push(signalOf(invocation, space, isAudio ?? hasAudio, argument));
    }
  }
  return found;
}

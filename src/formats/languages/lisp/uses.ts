/** What a program does with each of its lists: they all look alike, and only their use tells an envelope from data. */
import type { Value } from "../../program/value.ts";
import { lookUp } from "../../values.ts";
import type { MakeEnv, Settings } from "./make-env.ts";

export interface Use {
  /** Each `make-env` that gets it. */
  readonly players: MakeEnv[];
  isEnvelope: boolean;
  isData: boolean;
  /** What holds for it wherever it is played, such as the base beside it. */
  settings: Settings | null;
  /** The parameters of the program's own functions that it is passed to. */
  readonly passes: { readonly to: string; readonly at: number | string }[];
}

export const ENVELOPE_WORD = /env|func|fun$|curve|contour|shape|ramp/i;
export const DATA_WORD =
  /partial|spectr|poly(?:wave|shape)|coeff|^scales?$|-scale$|notes|pitches|chord|rhythms|freqs|frqs|amps|ratios|gains|delays|durs|radii|formants|phases/i;
const TAKES_APART =
  /^(?:c[ad]+r|(?:list|vector|float-vector)-(?:ref|tail)|nth(?:cdr)?|elt|aref|first|second|third|rest|map(?:car|c)?|for-each|apply|reduce|sort!?|mem[qv]|member|assoc|find|position|equal[p?]?|morally-equal\?)$/;

/** For Snd's other functions that take a base: the operand that is the envelope, and the one that is the base. */
const BASE_PLACES: Readonly<Record<string, readonly [number, number]>> = {
  "define-envelope": [0, 1],
  "envelope-interp": [1, 2],
  "env-sound": [0, 3],
  "env-selection": [0, 1],
  "env-channel-with-base": [0, 1],
};

export const keywordOf = (value: Value | undefined): string | null =>
  value?.kind === "word" ? (/^:(.+)|(.+):$/.exec(value.text)?.slice(1).join("").toLowerCase() ?? null) : null;

/** What a name stands for: a list, or a parameter that has no value. */
export const underlying = (value: Value): Value =>
  value.kind === "named" ? underlying(value.meaning) : value;

export class Uses {
  /** By function, its parameters' names and what each stood for while its body was walked. */
  readonly signatures = new Map<string, { readonly name: string; readonly value: Value }[]>();
  private readonly uses = new Map<Value, Use>();

  of(value: Value): Use {
    const use = this.uses.get(underlying(value)) ?? {
      players: [],
      isEnvelope: false,
      isData: false,
      settings: null,
      passes: [],
    };
    this.uses.set(underlying(value), use);
    return use;
  }

  /** Notes what a call says about its operands. */
  note(name: string, operands: readonly Value[]): void {
    const places = lookUp(BASE_PLACES, name);
    operands.forEach((operand, index) => {
      const { kind } = underlying(operand);
      if (kind !== "list" && kind !== "unknown") return;
      const [use, key] = [this.of(operand), index ? keywordOf(operands[index - 1]) : null];
      const base = index === places?.[0] ? operands[places[1]] : undefined;
      use.passes.push({ to: name, at: key ?? index });
      use.isData ||= key ? DATA_WORD.test(key) : TAKES_APART.test(name) || DATA_WORD.test(name);
      use.isEnvelope ||= key ? ENVELOPE_WORD.test(key) && !DATA_WORD.test(key) : /env/.test(name);
      if (base && base.kind !== "nil") use.settings = new Map([["base", base]]);
    });
  }

  parameterAt({ to, at }: Use["passes"][number]): { name: string; value: Value } | undefined {
    const parameters = this.signatures.get(to) ?? [];
    return typeof at === "number" ? parameters[at] : parameters.find(({ name }) => name.toLowerCase() === at);
  }

  /** The uses of `value`, and of the parameters that it goes on to. */
  reachedFrom(value: Value): Use[] {
    const reached = new Set([this.of(value)]);
    for (const { passes } of reached) {
      for (const pass of reached.size < 50 ? passes : []) {
        const parameter = this.parameterAt(pass);
        if (parameter) reached.add(this.of(parameter.value));
      }
    }
    return [...reached];
  }
}

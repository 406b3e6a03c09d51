/** What the inputs of Csound's opcodes are for. */
import { type EntryRole, feed } from "../../../program/roles.ts";
import { partsOf, type Term } from "../../../program/term.ts";

/** Opcodes whose first two inputs are an amplitude and a frequency. */
const OSCILLATOR =
  /^(?:p?oscil[i3]?|oscils|oscilikt[ps]?|foscili?|loscil3?|lposcil\w*|vco2?|g?buzz|pluck|fof2?|fm\w+|wg(?:bow\w*|brass|clar|flute)|hsboscil|grain|mandol|marimba|moog|vibes|voice|lfo|rand[hi]|wterrain2?|gendy\w?|chebyshevpoly)$/;
const FILTER =
  /^(?:moog(?:ladder|vcf)2?|but(?:ter)?(?:lp|hp|bp|br)|a?tone[xk]?|a?reson[rzxy]?|lowpass2|lowresx?|vlowres|lpf18|rezzy|bqrez|s(?:tate)?v(?:ar|filter|n)|zdf_\w+|K35_[lh]pf|diode_ladder|tbvcf|[mv]+c[lh]pf\d?|clfilt|pareq|rbjeq|eqfil|fofilter|skf|spf|otafilter)$/;
const OUTPUT =
  /^(?:out[scqhox]?[1-4]?|outch|outall|out32|outleta|chnmix|vincr|zawm?|fout|pan_verb_mix|sbus_mix)$/;
/** These take a signal as a place or a time, and do not pass it on. */
const CONSUMER =
  /^(?:p?table\w*|tab|metro2?|phasor|timeinst[ks]|random[hi]?|rspline|print\w*|sndwarp\w*|mincer)$/;

const OTHERS: readonly (readonly [RegExp, number, EntryRole])[] = [
  [/^foscili?$/, 4, "fm-index"],
  [/^fm(?:b3|bell|metal|percfl|rhode|wurlie)$/, 2, "fm-index"],
  [/^(?:pan2|locsig)$/, 1, "pan"],
  [/^pan$/, 1, "pan"],
  [/^(?:phasor|squinewave|STK\w+)$/, 0, "pitch"],
  [/^(?:diskin2?|streson|wguide[12]|pvscale)$/, 1, "pitch"],
  [/^(?:wgpluck2|repluck)$/, 2, "pitch"],
];

interface Inputs {
  readonly roles: ReadonlyMap<number, EntryRole>;
  readonly kind: "oscillator" | "output" | "consumer" | "other";
}

function inputsOf(opcode: string): Inputs {
  const roles = new Map(
    OTHERS.filter(([names]) => names.test(opcode)).map(([, index, role]) => [index, role]),
  );
  if (FILTER.test(opcode)) roles.set(1, "cutoff");
  if (!OSCILLATOR.test(opcode))
    return { roles, kind: OUTPUT.test(opcode) ? "output" : CONSUMER.test(opcode) ? "consumer" : "other" };
  return { roles: roles.set(1, "pitch"), kind: "oscillator" };
}

/** Follows signals through one program. */
export class Wiring {
  private readonly inputs = new Map<string, Inputs>();
  /** The amplitudes of audio oscillators. One that reaches a frequency is an index, and any other an amplitude. */
  private readonly amplitudes = new Set<Term>();
  private readonly fed = new Set<Term>();
  private readonly searched = new Set<Term>();

  /** Gives roles to what feeds `opcode`, and returns the operands that pass on to its output. */
  connect(
    opcode: string,
    operands: readonly (Term | null)[],
    isAudio: (index: number) => boolean,
    makesAudio: boolean,
  ): Term[] {
    let inputs = this.inputs.get(opcode);
    if (!inputs) this.inputs.set(opcode, (inputs = inputsOf(opcode)));
    const { roles, kind } = inputs;
    return operands.filter((operand, index): operand is Term => {
      if (!operand || !Number.isNaN(operand.value)) return false;
      const role = kind === "output" ? "amplitude" : roles.get(index);
      if (role === "pitch") this.findModulators(operand);
      if (role) feed(operand, role, this.fed);
      else if (kind === "oscillator" && index === 0 && makesAudio) this.amplitudes.add(operand);
      return !role && kind !== "consumer" && (index === 0 || isAudio(index));
    });
  }

  /** A signal that goes to a global variable leaves its instrument, as one that goes to an output does. */
  send(signal: Term): void {
    this.amplitudes.add(signal);
  }

  finish(): void {
    for (const each of this.amplitudes) feed(each, "amplitude", this.fed);
  }

  private findModulators(frequency: Term): void {
    for (let waiting = [frequency], next; (next = waiting.pop());) {
      if (!Number.isNaN(next.value) || this.searched.has(next)) continue;
      this.searched.add(next);
      if (this.amplitudes.has(next)) feed(next, "fm-index", this.fed);
      else for (const part of next.kind === "unknown" ? next.inputs : partsOf(next)) waiting.push(part);
    }
  }
}

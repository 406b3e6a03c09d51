/** What is known of the other unit generators: where their inputs lead, and what some of them come to. */
import { type EntryRole, feed } from "../../../program/roles.ts";
import { isKnown, partsOf, type Term, unknown } from "../../../program/term.ts";
import { termsIn } from "../../../program/value.ts";
import { lookUp } from "../../../values.ts";
import { type Item, numberIn } from "../forms/objects.ts";
import { byName } from "../forms/parameters.ts";
import type { Send } from "./send.ts";

const family = (classes: string, parameters: string) =>
  classes.split(" ").map((name): [string, string[]] => [name, parameters.split(" ")]);

const OSCILLATORS = Object.fromEntries([
  ...family("Saw", "freq mul"),
  ...family("SinOsc SinOscFB FSinOsc LFSaw LFTri LFPar LFCub Pulse Blip SyncSaw Impulse", "freq _ mul"),
  ...family("LFPulse VarSaw Formant", "freq _ _ mul"),
  ...family("Osc OscN COsc VOsc", "_ freq _ mul"),
  ...family("PMOsc", "carfreq modfreq pmindex _ mul"),
  ...family("PlayBuf", "_ _ rate"),
  ...family("WhiteNoise PinkNoise BrownNoise GrayNoise ClipNoise", "mul"),
  ...family("Dust Dust2 Crackle LFNoise0 LFNoise1 LFNoise2 LFClipNoise", "_ mul"),
]);

const PROCESSORS = Object.fromEntries([
  ...family("LPF HPF", "_ freq mul"),
  ...family(
    "RLPF RHPF BPF BRF Resonz Ringz BLowPass BHiPass BLowPass4 BHiPass4 BBandPass BBandStop",
    "_ freq _ mul",
  ),
  ...family("MoogFF BPeakEQ BLowShelf BHiShelf MidEQ Formlet", "_ freq _ _ mul"),
  ...family("MoogLadder BMoog DFM1 SVF MoogVCF RLPFD IIRFilter", "_ freq"),
  ...family("Pan2 LinPan2", "_ pos level"),
  ...family("Balance2 PanAz", "_ _ pos level"),
  ...family("Splay", "_ _ level center"),
]);

const ROLES: Readonly<Record<string, EntryRole>> = {
  carfreq: "pitch",
  modfreq: "pitch",
  rate: "pitch",
  pmindex: "fm-index",
  pos: "pan",
  center: "pan",
};

/** For a random or played value, the places of the two ends of its range, and their defaults. */
const RANGES: Readonly<Record<string, readonly [low: number, high: number]>> = {
  Rand: [0, 1],
  IRand: [0, 127],
  LinRand: [0, 1],
  NRand: [0, 1],
  ExpRand: [0.01, 1],
  TRand: [0, 1],
  TIRand: [0, 127],
  TExpRand: [0.01, 1],
  MouseX: [0, 1],
  MouseY: [0, 1],
  SampleRate: [48_000, 48_000],
};

/** Follows sounds through the graph, to give each envelope the role of what it feeds. */
export class Routing {
  /** For each term that has been asked about, whether it carries a sound. */
  private readonly sounds = new Map<Term, boolean>();
  private readonly searched = new Set<Term>();
  private readonly fed = new Set<Term>();

  /** The output of the unit generator `name`. */
  unit(name: string, { message, operands }: Send): Term {
    const own = lookUp(OSCILLATORS, name);
    const names = own ?? lookUp(PROCESSORS, name) ?? [];
    const { given } = byName([...names, ...names.map(() => "_"), "mul"], message, operands);
    const inputs = termsIn(operands.slice(1)).filter((term) => this.isSound(term));
    given.forEach((item, place) => {
      const parameter =
        names[place] ??
        (message.items.some(({ key }) => key === "mul") && place === 2 * names.length ? "mul" : "_");
      const role = parameter === "freq" ? (own ? "pitch" : "cutoff") : lookUp(ROLES, parameter);
      for (const term of item && parameter !== "_" ? termsIn([item]) : []) {
        if (role === "pitch") this.findModulators(term);
        if (role) feed(term, role, this.fed);
        else inputs.push(term);
      }
    });
    const range = lookUp(RANGES, name);
    const standIn = range
      ? ((numberIn(operands[1]) ?? range[0]) + (numberIn(operands[2]) ?? range[1])) / 2
      : null;
    const output = unknown(message, { inputs, standIn });
    if (message.name === "ar") this.sounds.set(output, true);
    if (name.endsWith("Out") || name === "DirtPan") this.heard(operands);
    return output;
  }

  /** The envelopes that still shape these sounds are their amplitudes. */
  heard(items: readonly Item[]): void {
    for (const term of termsIn(items)) if (this.isSound(term)) feed(term, "amplitude", this.fed);
  }

  private isSound(term: Term): boolean {
    if (isKnown(term)) return false;
    // By a stack of its own, as a signal may pass through any number of statements.
    for (let waiting = [term], next; (next = waiting.at(-1));) {
      const parts = Number.isNaN(next.value) ? (next.kind === "unknown" ? next.inputs : partsOf(next)) : [];
      const open = this.sounds.has(next)
        ? undefined
        : parts.filter((part) => !isKnown(part) && !this.sounds.has(part));
      if (open?.length) waiting.push(...open);
      else waiting.pop();
      if (open?.length === 0)
        this.sounds.set(
          next,
          parts.some((part) => this.sounds.get(part)),
        );
    }
    return this.sounds.get(term) ?? false;
  }

  /** An envelope that scales a sound on its way to a frequency is the index of that modulation. */
  private findModulators(frequency: Term): void {
    for (let waiting = [frequency], next; (next = waiting.pop());) {
      if (this.searched.has(next) || !this.isSound(next)) continue;
      this.searched.add(next);
      if (next.kind === "unknown") feed(next, "fm-index", this.fed);
      const isProduct = next.kind === "operation" && next.name === "*";
      for (const part of partsOf(next)) {
        if (this.isSound(part)) waiting.push(part);
        else if (isProduct) feed(part, "fm-index", this.fed);
      }
    }
  }
}

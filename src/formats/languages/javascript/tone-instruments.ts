/** The classes of Tone.js 15 that have an envelope, and what each takes where its options are silent. */
import type { EntryRole } from "../../program/roles.ts";

export const STAGES = ["attack", "decay", "sustain", "release"] as const;
export type Stage = (typeof STAGES)[number];
export type Options = Readonly<Record<string, number | string>>;

export interface EnvelopeKind {
  /** The keys that lead to its options from the instrument's. */
  readonly path: readonly string[];
  readonly defaults: Options;
  /** Null where what it is connected to decides. */
  readonly role: EntryRole | null;
  /** Options that this instrument pays no heed to. */
  readonly fixed?: readonly string[];
  /** The one option that sets all its curves. */
  readonly curveKey?: string;
}

const adsr = (
  attack: number,
  decay: number,
  sustain: number,
  release: number,
  more: Options = {},
): Options => ({
  attack,
  decay,
  sustain,
  release,
  ...more,
});
const amplitude = (defaults: Options): EnvelopeKind => ({ path: ["envelope"], defaults, role: "amplitude" });
const filter = (defaults: Options): EnvelopeKind => ({
  path: ["filterEnvelope"],
  defaults: { ...defaults, baseFrequency: 200, octaves: 3, exponent: 2 },
  role: "cutoff",
});

const PLAIN = adsr(0.01, 0.1, 0.5, 1);
const GATE = adsr(0.01, 0, 1, 0.5);
const modulated = (role: EntryRole | null): EnvelopeKind[] => [
  amplitude(adsr(0.01, 0.01, 1, 0.5)),
  { path: ["modulationEnvelope"], defaults: adsr(0.5, 0, 1, 0.5), role },
];
const voice = (key: string) =>
  [amplitude(GATE), filter(GATE)].map((each) => ({ ...each, path: [key, ...each.path] }));

export const BARE_ENVELOPE: EnvelopeKind = { path: [], defaults: PLAIN, role: null };

export const INSTRUMENTS: Readonly<Record<string, readonly EnvelopeKind[]>> = {
  Envelope: [BARE_ENVELOPE],
  AmplitudeEnvelope: [{ ...BARE_ENVELOPE, role: "amplitude" }],
  FrequencyEnvelope: [
    { ...BARE_ENVELOPE, defaults: { ...PLAIN, baseFrequency: 200, octaves: 4, exponent: 1 } },
  ],
  Synth: [amplitude(adsr(0.005, 0.1, 0.3, 1))],
  MonoSynth: [amplitude(adsr(0.005, 0.1, 0.9, 1)), filter(adsr(0.6, 0.2, 0.5, 2))],
  DuoSynth: [...voice("voice0"), ...voice("voice1")],
  AMSynth: modulated(null),
  FMSynth: modulated("fm-index"),
  MembraneSynth: [amplitude(adsr(0.001, 0.4, 0.01, 1.4, { attackCurve: "exponential" }))],
  MetalSynth: [
    {
      ...amplitude(adsr(0.001, 1.4, 0, 0.2)),
      fixed: ["sustain", "attackCurve", "decayCurve", "releaseCurve"],
    },
  ],
  NoiseSynth: [amplitude(adsr(0.01, 0.1, 0, 1))],
  Sampler: [
    {
      path: [],
      defaults: adsr(0, 0, 1, 0.1, { curve: "exponential" }),
      role: "amplitude",
      fixed: ["decay", "sustain"],
      curveKey: "curve",
    },
  ],
};

/** For a preset, which names no class: the first of these options that it has tells which it is for. */
export const TELLING_OPTIONS = {
  voice0: "DuoSynth",
  voice1: "DuoSynth",
  pitchDecay: "MembraneSynth",
  resonance: "MetalSynth",
  filterEnvelope: "MonoSynth",
  filter: "MonoSynth",
  modulationIndex: "FMSynth",
  modulationEnvelope: "AMSynth",
  modulation: "AMSynth",
  harmonicity: "AMSynth",
  noise: "NoiseSynth",
  oscillator: "Synth",
} as const;

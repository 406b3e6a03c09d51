/** JavaScript and TypeScript: Tone.js's envelopes, and runs of calls on an `AudioParam`. A text may have both. */
import type { Target } from "../../format.ts";
import { type Found, type Reader, type Setting, Sign } from "../../reader.ts";
import { infix, type Notation } from "../../solving/notation.ts";
import { countWhile, type Source, type Span } from "../../text/source.ts";
import { isTerm } from "../../program/value.ts";
import { AUTOMATION } from "./automation.ts";
import { Findings } from "./findings.ts";
import { tone, webaudio } from "./format.ts";
import type { Layout } from "./layout.ts";
import { ownCodeOf, rewriteOwnCode } from "./own-code.ts";
import { roleOfOutput, roleOfParameter } from "./roles.ts";
import { type Provenance, readNote } from "./run-form.ts";
import { reshapeNote } from "./run-rewriting.ts";
import type { Note } from "./runs.ts";
import { Syntax } from "./syntax.ts";
import type { ToneEnvelope } from "./tone-envelopes.ts";
import { readTone } from "./tone-form.ts";
import { addOptions, reshapeTone } from "./tone-rewriting.ts";
import { Walk } from "./walk.ts";

const AUDIO_CODE =
  /\bTone\.[A-Za-z]|\bnew (?:[A-Z]\w{0,20})?(?:Synth|Envelope|Sampler)\(|(?:Value|Target|Curve)AtTime\s?\(|RampTo\(/;
const FUNCTION = /\bfunction\b ?[\w$]{0,60} ?\([^()]{0,200}\) ?\{/;
const ANY_CODE = /\b(?:const|let) [\w$]+ = |\) => |^import [{*\w]/m;
const STAGE = /(?:^|[{,])\s{0,200}(["']?)(?:(?:attack|decay|release)(?:Curve)?|sustain)\1\s{0,9}:/m;

/** Its own form says what it cannot carry, and more exactly than a target can. */
const ANY_SHAPE: Target = { plays: () => true, sticky: true, timed: true };
const WITH_RELEASE: Target = { ...AUTOMATION, sticky: true };
const WITHOUT_RELEASE: Target = { ...AUTOMATION, sticky: false };

/** `{ attack }` gains its key with a factor, and `**` binds more tightly than one. */
function notationFor({ shorthands }: Layout): Notation {
  const usual = infix();
  return {
    ...usual,
    wrap(text, site, sign, number) {
      const [before = "", after = ""] = usual.wrap?.(text, site, sign, number) ?? [];
      if (shorthands.has(site.from)) return [`${text.slice(site.from, site.to)}: ${before}`, after];
      const isPower =
        /\*\*\s*$/.test(text.slice(Math.max(0, site.from - 9), site.from)) ||
        /^\s*\*\*/.test(text.slice(site.to, site.to + 9));
      return isPower ? [`(${before}`, `${after})`] : [before, after];
    },
  };
}

/** Whether a statement with a syntax error holds the envelope, or declares a name that it has. */
function isBroken(source: Source, { damaged }: Layout, place: Span): boolean {
  if (!damaged.length) return false;
  if ((damaged[countWhile(damaged, ({ to }) => to < place.from)]?.from ?? Infinity) <= place.to) return true;
  const names = new Set(source.words(place).match(/[\w$]+/g));
  return damaged
    .slice(0, 20)
    .some(({ from }) =>
      names.has(
        /^(?:export )?(?:const|let|var) ([\w$]+)/.exec(source.text.slice(from, from + 99))?.[1] ?? "",
      ),
    );
}

function toneFound(source: Source, walk: Walk, notation: Notation, envelope: ToneEnvelope): Found {
  const { name, instrument, place, kind, object } = envelope;
  const fill = (texts: ReadonlyMap<string, string>) => addOptions(source, envelope, texts);
  let peak = 0;
  return {
    name,
    instrument,
    role: kind.role ?? roleOfOutput(object) ?? ("octaves" in kind.defaults ? "cutoff" : null),
    from: place.from,
    to: place.to,
    format: tone,
    target: ANY_SHAPE,
    notation,
    broken: isBroken(source, walk.layout, place),
    read: (draft) => void (peak = readTone(draft, envelope, walk.library.tempo, fill)),
    reshape: (plan, pen) => reshapeTone(source, envelope, plan, peak, pen),
  };
}

/** Of the visits that make an envelope at one place, that which knows the most. */
function distinct(envelopes: readonly ToneEnvelope[]): ToneEnvelope[] {
  const best = new Map<string, ToneEnvelope>();
  const rank = ({ options, hidden, position }: ToneEnvelope) =>
    (hidden
      ? 100
      : 2 * [...options.values()].filter(({ value }) => isTerm(value) && Number.isNaN(value.value)).length) +
    Number(!position.visit.isCalled);
  const places = new Map<string, Set<number>>();
  for (const envelope of envelopes) {
    const site = `${envelope.site.from} ${envelope.kind.path.join()}`;
    // A function that is handed other options each time makes as many envelopes.
    const key = `${site} ${envelope.place.from}`;
    const other = best.get(key);
    if (!other || rank(envelope) < rank(other)) best.set(key, envelope);
    if (!envelope.hidden) places.set(site, (places.get(site) ?? new Set<number>()).add(envelope.place.from));
  }
  return [...best.values()].filter(
    ({ hidden, site, kind }) => !hidden || !places.has(`${site.from} ${kind.path.join()}`),
  );
}

function noteFound(source: Source, walk: Walk, notation: Notation, findings: Findings, note: Note): Found {
  const { attack, release } = note;
  const { layout, library, usesTone } = walk;
  const { label, parameter, calls, visit } = attack;
  const isOwn = ownCodeOf(source, layout, note) !== null;
  const stem = /^(.+)NoteOn$/.exec(visit.facts?.name ?? "")?.[1] ?? null;
  const spans = [...calls, ...(release && release.site.from > attack.site.from ? release.calls : [])].map(
    ({ call }) => call,
  );
  const { from } = attack.site;
  const to = spans.reduce((end, span) => Math.max(end, span.to), attack.site.to);
  let provenance: Provenance = { makers: [], origins: [] };
  return {
    name: /^(?:param|signal)$/.test(label) ? stem : label,
    instrument: visit.facts?.instrument ?? null,
    role: roleOfParameter(parameter, label),
    from,
    to,
    format: label === "signal" ? tone : webaudio,
    target: release ? WITH_RELEASE : WITHOUT_RELEASE,
    notation,
    broken: isBroken(source, layout, { from, to }),
    read: (draft) => {
      const isLevelOfTheMoment = (root: Parameters<Findings["isLevelOf"]>[1]) =>
        [attack, release].some((run) => run && findings.isLevelOf(run.parameter, root));
      provenance = readNote(draft, note, {
        clock: library.clock,
        tempo: library.tempo,
        usesTone,
        isFrozen: isOwn,
        isLevelOfTheMoment,
      });
    },
    reshape: (plan, pen) =>
      isOwn && release
        ? rewriteOwnCode(source, layout, { attack, release }, plan.envelope, pen)
        : reshapeNote(source, layout, note, provenance, plan),
  };
}

function find(source: Source, { values }: Setting): Found[] {
  const walk = new Walk(source, new Syntax(source), values);
  const findings = new Findings(walk);
  walk.run(findings);
  const notation = notationFor(walk.layout);
  return [
    ...distinct(findings.tone.listed()).map((each) => toneFound(source, walk, notation, each)),
    ...findings.runs.listed().map((each) => noteFound(source, walk, notation, findings, each)),
  ];
}

function detect({ text }: Source): number {
  if (AUDIO_CODE.test(text) || FUNCTION.test(text)) return Sign.program;
  return ANY_CODE.test(text) || STAGE.test(text) ? Sign.keyword : Sign.none;
}

export const toneReader: Reader = { format: tone, detect, find };
export const webaudioReader: Reader = { format: webaudio, find };

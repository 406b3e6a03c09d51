/** Decides how a pasted envelope is heard, so that it sounds sensible before anything is set. */
import { type Envelope, lastIndex, pointAt } from "../envelope/envelope.ts";
import { LONGEST_LIKELY, NATURAL_TIMING, type Seconds, type Timing } from "../envelope/timing.ts";
import type { Range } from "../envelope/range.ts";
import type { EntryRole } from "../formats/index.ts";
import type { Role } from "../synth/patch.ts";
import { type Lane, UNIT_RANGE } from "./document.ts";
import { defaultRange, ROLE_NAMES, type Span, spanOf, SUITS } from "./roles.ts";

export interface Circumstances {
  /** The name, length and range that the text gave. */
  readonly name?: string | null;
  /** What the text feeds it to, which is surer than its name; and the same of those that come with it. */
  readonly role?: EntryRole | null;
  readonly promised?: readonly EntryRole[];
  readonly length?: Seconds | null;
  readonly range?: Range | null;
  /** Set where the text's language counts x in seconds, however long or short that makes it. */
  readonly timed?: boolean;
  /** The lane whose envelope is being replaced. */
  readonly current?: Lane;
  readonly others: readonly Lane[];
}

export interface Sound {
  readonly role: Role;
  readonly range: Range;
  readonly timing: Timing;
  /** What was chosen, for the user; null where the envelope simply plays as it is written. */
  readonly explanation: string | null;
}

/** An envelope whose x runs for less than this probably does not count in seconds. */
const SHORTEST_LIKELY: Seconds = 0.005;
const AUDITION_LENGTH: Seconds = 2;
/** About the top of a piano. Frequencies beyond it are more likely a filter's. */
const HIGHEST_PITCH = 4200;

const NAME_HINTS: readonly (readonly [RegExp, Role])[] = [
  [/cut|filt|lpf|vcf/i, "cutoff"],
  [/(?<!r|s)amp|gain|vol|loud|vca/i, "amplitude"],
  [/fre?q|pitch|gliss|bend|vib|cps/i, "pitch-semitones"],
  [/inde?x|ndx/i, "fm-index"],
  [/(?<!s|ex)pan/i, "pan"],
];

const short = (value: number): string => String(Number(value.toPrecision(4)));

const isLiteral = ({ atZero, atOne }: Range): boolean => atZero === 0 && atOne === 1;

function pitchRole(span: Span): Role {
  if (SUITS["pitch-hz"](span)) return "pitch-hz";
  return SUITS["pitch-ratio"](span) ? "pitch-ratio" : "pitch-semitones";
}

/** A level comes from silence or returns to it; a frequency stays well above 0. */
function roleByValues(span: Span): Role {
  if (!SUITS["pitch-hz"](span)) return "amplitude";
  return span.high > HIGHEST_PITCH ? "cutoff" : "pitch-hz";
}

function chooseRole(span: Span, { name, role, promised = [], current, others }: Circumstances): Role {
  const isInInstrument = promised.length > 0 || others.some((lane) => lane.role !== "none");
  const hint =
    role === "pitch"
      ? "pitch-semitones"
      : (role ?? NAME_HINTS.find(([pattern]) => pattern.test(name ?? ""))?.[1]);
  const named = hint === "pitch-semitones" ? pitchRole(span) : hint;
  // Alone, an FM index would not be heard on the usual tone.
  const guess = named && (isInInstrument || named !== "fm-index") ? named : roleByValues(span);
  if (current && current.role !== "none") {
    // A plain shape, pasted over one that the user has put to some other use, takes on that use.
    const isPutToUse = !isLiteral(current.range) && spanOf(current.envelope).peak <= 1;
    if (isInInstrument || (isPutToUse && span.peak <= 1 && !named)) return current.role;
  }
  // Two envelopes of one role combine, which would change a sound that is already there.
  const isPromised = !role && promised.some((each) => guess.startsWith(each));
  return isPromised || others.some((lane) => lane.role === guess) ? "none" : guess;
}

function chooseRange(envelope: Envelope, role: Role, { range, current }: Circumstances): Range {
  if (range && SUITS[role](spanOf(envelope, range))) return range;
  if (current?.role === role && role !== "none") {
    // The range in use stays for an envelope of much the same size, such as one that was copied out and back.
    const growth = spanOf(envelope).peak / spanOf(current.envelope).peak;
    const isSafe = role !== "amplitude" || SUITS.amplitude(spanOf(envelope, current.range));
    const isFitted =
      role === "amplitude" && current.range.atOne === defaultRange(role, current.envelope).atOne;
    if (growth > 0.5 && growth < 2 && isSafe && !isFitted) return current.range;
  }
  return defaultRange(role, envelope);
}

function explainRole(
  envelope: Envelope,
  role: Role,
  range: Range,
  { current }: Circumstances,
): string | null {
  if (role === "none") return "It is not heard until it is given a role.";
  const written = spanOf(envelope);
  const played = spanOf(envelope, range);
  if (isLiteral(range)) {
    return role === (current?.role ?? "amplitude") ? null : `It plays as ${ROLE_NAMES[role]}.`;
  }
  return (
    `y from ${short(written.low)} to ${short(written.high)} plays as ${ROLE_NAMES[role]}, ` +
    `from ${short(played.low)} to ${short(played.high)}.`
  );
}

export function chooseSound(envelope: Envelope, circumstances: Circumstances): Sound {
  const role = chooseRole(spanOf(envelope, circumstances.range ?? UNIT_RANGE), circumstances);
  const range = chooseRange(envelope, role, circumstances);

  const [first, last] = [pointAt(envelope, 0).x, pointAt(envelope, lastIndex(envelope)).x];
  const width = last - first;
  const isSeconds =
    circumstances.timed || width === 0 || (width >= SHORTEST_LIKELY && width <= LONGEST_LIKELY);
  const length = circumstances.length ?? (isSeconds ? null : AUDITION_LENGTH);

  const sentences = [
    length === null ? null : `x from ${short(first)} to ${short(last)} plays in ${short(length)} s.`,
    explainRole(envelope, role, range, circumstances),
  ].filter((sentence) => sentence !== null);
  return { role, range, timing: { ...NATURAL_TIMING, length }, explanation: sentences.join(" ") || null };
}

/** Collects the automation calls of a program into runs: those on one parameter in one visit to a function. */
import type { Call } from "../../program/syntax.ts";
import { constant, isKnown, type Term } from "../../program/term.ts";
import { isTerm } from "../../program/value.ts";
import type { Span } from "../../text/source.ts";
import { lookUp } from "../../values.ts";
import { asItIs, type Given, type JsObject, type JsValue, rootOf } from "./objects.ts";
import type { Fork, Visit, Walk } from "./walk.ts";

export type Method = "set" | "linear" | "exponential" | "approach" | "target" | "curve" | "hold" | "cancel";

export interface AutomationCall {
  readonly method: Method;
  readonly level: Given | undefined;
  readonly time: Given | undefined;
  /** A time constant, or how long a curve or one of Tone's ramps lasts. */
  readonly length: Given | undefined;
  /** Whether it is one of Tone's ramps, which start at `time` from the level there. */
  readonly isFromTime: boolean;
  readonly call: Call;
  /** The expression that it is a method of. */
  readonly receiver: Span;
  readonly sides: ReadonlyMap<Fork, boolean>;
}

export interface Run {
  readonly parameter: JsObject;
  /** The parameter as it is written, such as `amp.gain`. */
  readonly label: string;
  readonly visit: Visit;
  readonly calls: readonly AutomationCall[];
  /** The level that the parameter has before them, if the text tells. */
  readonly initial: JsValue | undefined;
  /** The first call that no run before it has. */
  readonly site: Span;
  /** A branch or a loop that decides which calls are made, and whose test cannot be known. */
  readonly doubt: Fork | undefined;
  /** When the function stops its sources. */
  readonly stops: readonly Term[];
}

/** A run, and the one that another function releases it with. */
export interface Note {
  readonly attack: Run;
  readonly release?: Run;
}

/** Each method, and the order of its arguments. */
const METHODS: Readonly<Record<string, readonly [Method, ...("level" | "time" | "length")[]]>> = {
  setValueAtTime: ["set", "level", "time"],
  linearRampToValueAtTime: ["linear", "level", "time"],
  exponentialRampToValueAtTime: ["exponential", "level", "time"],
  setTargetAtTime: ["target", "level", "time", "length"],
  setValueCurveAtTime: ["curve", "level", "time", "length"],
  cancelScheduledValues: ["cancel", "time"],
  cancelAndHoldAtTime: ["hold", "time"],
  setRampPoint: ["hold", "time"],
  linearRampTo: ["linear", "level", "length", "time"],
  exponentialRampTo: ["exponential", "level", "length", "time"],
  targetRampTo: ["approach", "level", "length", "time"],
  exponentialApproachValueAtTime: ["approach", "level", "time", "length"],
};
const USUAL_LEVELS: Readonly<Record<string, number>> = {
  "Gain.gain": 1,
  "Oscillator.frequency": 440,
  "Oscillator.detune": 0,
  "BiquadFilter.frequency": 350,
  "BiquadFilter.Q": 1,
  "BiquadFilter.gain": 0,
  "ConstantSource.offset": 1,
  "StereoPanner.pan": 0,
  "AudioBufferSource.playbackRate": 1,
  "BufferSource.playbackRate": 1,
};
const MOST_VERSIONS = 16;

const wordsOf = ({ facts }: Visit) =>
  (facts?.name ?? "").replace(/(?<=[a-z\d])(?=[A-Z])|[\W_]+/g, " ").toLowerCase();
const startsNote = (visit: Visit) =>
  /\b(?:on|(?:note|key|gate) ?on|attack|start|down)$|down$|start$/.test(wordsOf(visit));
const endsNote = (visit: Visit) =>
  !startsNote(visit) &&
  /\b(?:off|release|stop|(?:on)?(?:note|key|gate|mouse|pointer|touch) ?(?:off|up|end))\b/.test(
    wordsOf(visit),
  );

/** Levels that are set at one moment, or a glide from wherever the level is, only change a setting. */
function isEnvelope({ calls }: Run): boolean {
  const moves = calls.filter(({ method }) => method !== "cancel" && method !== "hold");
  const isSetting = moves.every(({ method }) => method === "set" || method === "target");
  const momentOf = ({ time }: AutomationCall) => (isTerm(time?.value) ? rootOf(time.value) : time);
  const isAtOnce = new Set(moves.map(momentOf)).size < 2;
  const glides = moves.some(
    ({ method, length }, index) =>
      index > 0 &&
      method === "target" &&
      moves[index - 1]?.method === "set" &&
      !(isTerm(length?.value) && length.value.value === 0),
  );
  return !isSetting || !isAtOnce || glides;
}

const unknownsIn = ({ calls }: Run) =>
  calls.filter(({ level }) => isTerm(level?.value) && !isKnown(level.value)).length +
  new Set(
    calls.flatMap(({ time, length }) =>
      [time, length].flatMap((each) => (isTerm(each?.value) ? openParts(each.value) : [])),
    ),
  ).size;

function openParts(term: Term): Term[] {
  const root = rootOf(term);
  return isKnown(root) ? [] : root.kind === "operation" ? root.operands.flatMap(openParts) : [root];
}

type Gathered = Omit<Run, "calls" | "site" | "doubt"> & { readonly calls: AutomationCall[] };

/** The ways through the branches of a run: the one that is taken, and then as many as show every other call. */
function versionsOf(run: Gathered): Run[] {
  const versions: Run[] = [];
  const shown = new Set<number>();
  const isTaken = ({ sides }: AutomationCall) =>
    [...sides].every(([{ test }, side]) => (test ?? side) === side);
  for (const wanted of [...run.calls.filter(isTaken), ...run.calls]) {
    if (shown.has(wanted.call.to) || versions.length === MOST_VERSIONS) continue;
    const chosen = new Map(wanted.sides);
    const calls = run.calls.filter(({ sides }) => {
      const fits = [...sides].every(([fork, side]) => (chosen.get(fork) ?? fork.test ?? side) === side);
      if (fits) for (const [fork, side] of sides) chosen.set(fork, side);
      return fits;
    });
    const doubt = [...chosen.keys()].find(
      (fork) => fork.test === null && calls.some(({ sides }) => !sides.has(fork)),
    );
    const { parameter, label, visit, initial, stops } = run;
    versions.push({ parameter, label, visit, initial, stops, calls, doubt, site: wanted.call });
    for (const { call } of calls) shown.add(call.to);
  }
  return versions;
}

export class Runs {
  private readonly walk: Walk;
  private readonly visits = new Map<Visit, { runs: Map<JsObject, Gathered>; stops: Term[] }>();

  constructor(walk: Walk) {
    this.walk = walk;
  }

  /** Returns whether it is an automation call. */
  called(parameter: JsObject, name: string | null, operands: readonly Given[], call: Call): boolean {
    const { position, evaluator } = this.walk;
    const { visit, sides } = position;
    const [first] = operands;
    // `param[method](level, time)` starts a release as Stickpoint writes it.
    const isCut = name === null && operands.length === 2 && this.visits.get(visit)?.runs.has(parameter);
    const signature = lookUp(METHODS, isCut ? "setValueAtTime" : (name ?? ""));
    const [method, order] = [signature?.[0], signature?.slice(1) ?? []];
    if (!method && name !== "stop") return false;
    const gathered = this.visits.get(visit) ?? { runs: new Map<JsObject, Gathered>(), stops: [] };
    this.visits.set(visit, gathered);
    const [callee] = call.items;
    const [receiver] = callee?.kind === "call" ? callee.items : [];
    if (!method || !receiver) {
      if (isTerm(first?.value)) gathered.stops.push(first.value);
      return false;
    }
    const run = gathered.runs.get(parameter) ?? {
      parameter,
      label: evaluator.source.words(receiver).replace(/^this\./, ""),
      visit,
      calls: [],
      initial: initialOf(parameter),
      stops: gathered.stops,
    };
    gathered.runs.set(parameter, run);
    const [level, time, length] = (["level", "time", "length"] as const).map(
      (each) => operands[order.indexOf(each)],
    );
    const isFromTime = method === "approach" || order[1] === "length";
    if (level?.value.kind === "list") evaluator.spend(level.value.items.length, call);
    run.calls.push({
      method,
      level: level && asItIs(level),
      time,
      length,
      isFromTime,
      call,
      receiver,
      sides,
    });
    return true;
  }

  listed(): Note[] {
    // Of the visits to one function, that which knows the most is shown, and a call's before one with no arguments.
    const best = new Map<number, Run>();
    const rank = (run: Run) => 2 * unknownsIn(run) + Number(!run.visit.isCalled);
    for (const run of [...this.visits.values()].flatMap(({ runs }) =>
      [...runs.values()].flatMap(versionsOf),
    )) {
      const other = best.get(run.site.to);
      if (!other || rank(run) < rank(other)) best.set(run.site.to, run);
    }
    const runs = [...best.values()].sort((a, b) => a.site.from - b.site.from);
    const attacks = new Map<JsObject | string, Run[]>();
    const keysOf = ({ parameter, label }: Run) => [
      parameter,
      label,
      label.toLowerCase().split(".").slice(-2).join("."),
    ];
    for (const run of runs.filter(
      (each) => !endsNote(each.visit) && (isEnvelope(each) || startsNote(each.visit)),
    )) {
      for (const key of new Set(keysOf(run))) {
        const known = attacks.get(key);
        if (known) known.push(run);
        else attacks.set(key, [run]);
      }
    }
    const releases = new Map<Run, Run>();
    const paired = new Set<Run>();
    for (const release of runs.filter(
      ({ visit, calls }) => endsNote(visit) && calls.some(({ method }) => method !== "cancel"),
    )) {
      const candidates =
        keysOf(release)
          .map((key) => attacks.get(key))
          .find(Boolean) ?? [];
      const nearest = candidates.findLast(({ site }) => site.from < release.site.from) ?? candidates[0];
      if (!nearest || releases.has(nearest)) continue;
      for (const attack of candidates) if (attack.visit === nearest.visit) releases.set(attack, release);
      paired.add(release);
    }
    return runs
      .filter((run) => releases.has(run) || (isEnvelope(run) && !paired.has(run)))
      .map((attack) => ({ attack, release: releases.get(attack) }));
  }
}

function initialOf({ initial, owner, key }: JsObject): JsValue | undefined {
  const [set] = initial ?? [];
  if (isTerm(set) && (isKnown(set) || set.kind !== "unknown")) return set;
  const usual = lookUp(USUAL_LEVELS, `${owner?.kind}.${key}`);
  return usual === undefined ? undefined : constant(usual);
}

/** What sets a message off, and how much later. */
import type { Operand } from "../../program/term.ts";
import { type Box, isRelay, type Patch, termsIn, type Wire, wiresInto } from "./graph.ts";
import { sum } from "./ramps.ts";

export interface Trigger {
  /** Messages with the same origin are sent together. A box's outlets are different origins. */
  readonly origin: Box;
  readonly outlet: number;
  readonly delay: Operand;
}

const BANGS = new Set(["t", "trigger", "b", "bang", "bng", "button"]);
const DELAYS = new Set(["del", "delay"]);

const stops = ({ from }: Wire) => from.kind === "message" && from.atoms[0]?.text === "stop";

export function triggerOf(patch: Patch, message: Box): Trigger {
  let trigger: Trigger = { origin: message, outlet: 0, delay: 0 };
  const seen = new Set<Box>();
  for (let { origin, delay } = trigger; !seen.has(origin); { origin, delay } = trigger) {
    seen.add(origin);
    patch.spend(1 + origin.inputs.length);
    const [wire, other] = wiresInto(origin, 0).filter((each) => !stops(each));
    const [time, unit] =
      DELAYS.has(origin.kind) && wiresInto(origin, 1).length === 0 ? (termsIn(origin.atoms) ?? []) : [];
    const isDelay = time?.kind === "number" && time.value >= 0 && !unit;
    const handsOn = origin === message || BANGS.has(origin.kind) || isRelay(origin);
    if (!wire || other || !(handsOn || isDelay))
      return BANGS.has(origin.kind) ? { ...trigger, outlet: 0 } : trigger;
    trigger = { origin: wire.from, outlet: wire.outlet, delay: isDelay ? sum(delay, time) : delay };
  }
  // A ring of delays has no start.
  return { origin: message, outlet: 0, delay: 0 };
}

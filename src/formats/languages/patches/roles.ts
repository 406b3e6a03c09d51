/** What an envelope is for, by the boxes that its signal reaches. */
import type { EntryRole } from "../../program/roles.ts";
import { type Box, isRelay, type Patch, type Wire } from "./graph.ts";

const words = (text: string) => new Set(text.split(" "));

const OSCILLATORS = words(
  "osc~ phasor~ tabosc4~ cycle~ saw~ rect~ tri~ sine~ square~ pulse~ bl.saw~ bl.square~ bl.tri~",
);
const RAMPS = words("line~ vline~ Line~ curve~ envgen~ adsr~ line function");
const ARITHMETIC = words(
  "+~ -~ *~ /~ !-~ !/~ pow~ sqrt~ abs~ clip~ min~ max~ wrap~ expr~ scale~ rescale~ sig~ mtof~ dbtoa~ dbtorms~ db2lin~ " +
    "snapshot~ slide~ rampsmooth~ + - * / mtof dbtoa dbtorms scale expr flonum floatatom",
);
/** The inlet of each filter's frequency. */
const CUTOFF_INLETS = new Map([
  ...[
    ...words("lop~ hip~ bp~ vcf~ bob~ slop~ lores~ svf~ onepole~ lowpass~ highpass~ bandpass~ resonant~"),
  ].map((kind) => [kind, 1] as const),
  ["reson~", 2],
  ["filtercoeff~", 0],
]);
const PANNERS = words("pan~ pan2~ pan2 pan2S pan4~ equal_power_pan~");

const passes = (box: Box) => isRelay(box) || ARITHMETIC.has(box.kind);

/** Whether sound comes down `wire`, and not only numbers and ramps. */
function carriesSound(patch: Patch, wire: Wire): boolean {
  const sources = new Set([wire.from]);
  for (const box of sources) {
    patch.spend(1 + box.inputs.length);
    const isOpenInlet = box.kind === "inlet~" && box.inputs.length === 0;
    if (isOpenInlet || (box.kind.endsWith("~") && !passes(box) && !RAMPS.has(box.kind))) return true;
    if (passes(box)) for (const { from } of box.inputs) sources.add(from);
  }
  return false;
}

/** The first that `roleAt` gives for the wires out of `start`, nearest first. */
function search(patch: Patch, start: Box, roleAt: (wire: Wire) => EntryRole | null): EntryRole | null {
  const reached = new Set([start]);
  for (const box of reached) {
    patch.spend(1 + box.outputs.length);
    // A generator's other outlets tell that it has ended.
    for (const wire of box.outputs.filter(({ outlet }) => outlet === 0 || box.kind === "function")) {
      const role = roleAt(wire);
      if (role) return role;
      const smooths = wire.inlet === 0 && (RAMPS.has(wire.to.kind) || wire.to.kind === "lop~");
      if (passes(wire.to) || smooths) reached.add(wire.to);
    }
  }
  return null;
}

const modulates = ({ to }: Wire) => (OSCILLATORS.has(to.kind) || to.kind === "cos~" ? "fm-index" : null);

export function roleOf(patch: Patch, generator: Box): EntryRole | null {
  return search(patch, generator, (wire) => {
    const { to, inlet } = wire;
    if (OSCILLATORS.has(to.kind) && inlet === 0) return "pitch";
    if (CUTOFF_INLETS.get(to.kind) === inlet) return "cutoff";
    if (PANNERS.has(to.kind) && inlet > 0) return "pan";
    const scalesSound =
      to.kind === "*~" && to.inputs.some((other) => other.inlet !== inlet && carriesSound(patch, other));
    return scalesSound ? (search(patch, to, modulates) ?? "amplitude") : null;
  });
}

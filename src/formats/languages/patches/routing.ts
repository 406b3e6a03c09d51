/** Which lists of numbers reach which box. */
import { type Binding, named, type Term, unknown } from "../../program/term.ts";
import type { Values } from "../../program/evaluator.ts";
import { lookUp } from "../../values.ts";
import { type Atom, type Box, isRelay, type Patch, termsIn, wiresInto } from "./graph.ts";

/** What one box sends to the left inlet of another. */
export interface Delivery {
  readonly sender: Box;
  readonly receiver: Box;
  readonly lists: Term[][];
  /** The name that it is sent by. */
  readonly name: string | null;
  /** Why lists cannot be added to it, if they cannot. */
  isFixed?: string;
}

/** The words between two commas or semicolons, and where they go first. */
interface Sent {
  readonly atoms: readonly Atom[];
  readonly by: Box;
}

/** With fewer, a `pack` only smooths a control. */
const SHORTEST_PACK = 4;
const PACKS = new Set(["pack", "pak"]);
const isPunctuation = ({ text }: Atom, mark: "," | ";") => text === mark || text === `\\${mark}`;

function listsSentBy(patch: Patch, box: Box): Sent[] {
  const sent: Sent[] = [];
  let [atoms, by]: [Atom[], Box | null] = [[], box];
  for (const atom of [...box.atoms, { text: ",", from: 0, to: 0 }]) {
    const isEnd = isPunctuation(atom, ";");
    if (isEnd || isPunctuation(atom, ",")) {
      if (by && atoms.length > 0) sent.push({ atoms, by });
      [atoms, by] = [[], isEnd ? null : by];
    } else if (by) atoms.push(atom);
    else by = patch.bus(atom.text);
  }
  return sent;
}

/** For a list that enters `box` at `inlet`: how many of its words are gone at `outlet`, or null if it does not come out there. */
function passage(box: Box, inlet: number, outlet: number, first: string | undefined): number | null {
  const { kind, atoms } = box;
  if (kind === "gate") return inlet === 1 ? 0 : null;
  if (kind === "switch") return inlet > 0 ? 0 : null;
  if (inlet !== 0) return null;
  if (isRelay(box) || kind === "spigot" || kind === "deferlow") return 0;
  if (kind === "list") return atoms.length === 0 || atoms[0]?.text === "trim" ? 0 : null;
  if (kind === "t" || kind === "trigger") return /^[al]/.test(atoms[outlet]?.text ?? "") ? 0 : null;
  if (kind !== "route") return null;
  const match = atoms.findIndex(({ text }) => text === first);
  return outlet !== (match < 0 ? atoms.length : match) ? null : match < 0 ? 0 : 1;
}

/** Each box that `isWanted`, with how many words of the list are gone on the way there. */
function destinations(patch: Patch, { atoms, by }: Sent, isWanted: (box: Box) => boolean): Map<Box, number> {
  const found = new Map<Box, number>();
  const seen = new Set<Box>([by]);
  const waiting = by.outputs.filter(({ outlet }) => outlet === 0).map((wire) => ({ wire, gone: 0 }));
  for (const {
    wire: { to, inlet },
    gone,
  } of waiting) {
    patch.spend(1);
    if (inlet === 0 && isWanted(to)) found.set(to, gone);
    if (seen.has(to)) continue;
    patch.spend(to.outputs.length);
    for (const wire of to.outputs) {
      const taken = passage(to, inlet, wire.outlet, atoms[gone]?.text);
      if (taken === null) continue;
      seen.add(to);
      waiting.push({ wire, gone: gone + taken });
    }
  }
  return found;
}

/** Gives `$1` the number that it gets, where one message of numbers alone feeds the box. */
function argumentsOf(box: Box, values: Values): (term: Term) => Term {
  const [wire, other] = wiresInto(box, 0);
  const feeder = wire && !other && ["message", "loadmess"].includes(wire.from.kind) ? wire.from : null;
  const given = feeder && termsIn(feeder.atoms);
  const bindings = given?.map((): Binding => ({ uses: new Set(feeder?.outputs.length === 1 ? [] : [-1]) }));
  for (const { text, from } of box.atoms) bindings?.[Number(/\$(\d+)/.exec(text)?.[1]) - 1]?.uses.add(from);
  return (term) => {
    const name = term.kind === "unknown" ? term.name : null;
    if (!name?.startsWith("$") || lookUp(values, name) !== undefined) return term;
    const index = Number(name.slice(1)) - 1;
    const meaning = given?.[index];
    return meaning?.kind === "number" ? named(name, meaning, term, "definition", bindings?.[index]) : term;
  };
}

/** A number of a `pack` holds only until its inlet gets another. */
const packed = (box: Box, atoms: readonly Atom[]): Term[] =>
  atoms.map((atom, inlet) => {
    const term = termsIn([atom])?.[0];
    const isSet = wiresInto(box, inlet).some(
      ({ from }) => !/^(?:button|bng|b|bang|loadbang|metro)$/.test(from.kind),
    );
    return term && !isSet ? term : unknown(atom, { name: `inlet${inlet + 1}`, standIn: term?.value || null });
  });

/** The lists of numbers that message boxes and long `pack`s send to the boxes that `isWanted`. */
export function deliveriesIn(patch: Patch, isWanted: (box: Box) => boolean, values: Values): Delivery[] {
  return [...patch.boxes].flatMap((sender) => {
    const isPack =
      PACKS.has(sender.kind) &&
      sender.atoms.length >= SHORTEST_PACK &&
      !sender.atoms.some(({ text }) => text.startsWith("@"));
    if (!isPack && sender.kind !== "message") return [];
    const deliveries = new Map<Box, Delivery>();
    const withArgument = argumentsOf(sender, values);
    for (const sent of listsSentBy(patch, sender)) {
      if (!sent.atoms.some(({ text }) => isPack || /\d/.test(text))) continue;
      for (const [receiver, gone] of destinations(patch, sent, isWanted)) {
        const atoms = sent.atoms.slice(gone + Number(sent.atoms[gone]?.text === "list"));
        patch.spend(atoms.length);
        if (isPack && gone > 0) continue;
        const list = isPack ? packed(sender, atoms) : termsIn(atoms)?.map(withArgument);
        if (!list?.length) continue;
        const name = sender.label ?? (gone > 0 ? sent.atoms[gone - 1]!.text : sent.by.label);
        const delivery = deliveries.get(receiver) ?? { sender, receiver, lists: [], name };
        const between = patch.source.text.slice(
          delivery.lists.at(-1)?.at(-1)?.to ?? atoms[0]!.from,
          atoms[0]!.from,
        );
        if (isPack) delivery.isFixed = `the inlets of its ${sender.kind} would shift`;
        else if (atoms.length < sent.atoms.length || /[^\s\\,]/.test(between))
          delivery.isFixed = "its lists stand among other words";
        delivery.lists.push(list);
        deliveries.set(receiver, delivery);
      }
    }
    return [...deliveries.values()];
  });
}

/** A Pd or Max patch as boxes and wires, with its subpatches opened and its sends joined to their receives. */
import { literal, type Term, unknown } from "../../program/term.ts";
import { numberIn } from "../../text/scanner.ts";
import { LimitError, type Source, type Span } from "../../text/source.ts";

/** A word of a box. The comma and the semicolon of a message are words too. */
export interface Atom extends Span {
  readonly text: string;
}

export interface Wire {
  readonly from: Box;
  readonly outlet: number;
  readonly to: Box;
  readonly inlet: number;
}

export interface Box {
  /** The object's name, "message", or what else the box is. */
  readonly kind: string;
  /** The word that names the object, with its library. */
  readonly head: Atom | null;
  /** What follows the name. */
  readonly atoms: readonly Atom[];
  readonly subpatch: string | null;
  /** The name that its author gave it. */
  readonly label: string | null;
  readonly inputs: Wire[];
  readonly outputs: Wire[];
}

/** The kind of the box that stands for the name between a send and its receives. */
export const BUS = "(bus)";
/** Pd has `$1` in messages and in abstractions. Max has `#1` in those. */
const ARGUMENT = /^\\?([$#][1-9]\d?)$/;
const SENDS = new Map([
  ...["s", "send"].map((kind) => [kind, ""] as const),
  ...["s~", "send~"].map((kind) => [kind, "~"] as const),
  ["throw~", "+"],
]);
const RECEIVES = new Map([
  ...["r", "receive"].map((kind) => [kind, ""] as const),
  ...["r~", "receive~"].map((kind) => [kind, "~"] as const),
  ["catch~", "+"],
]);
const PORTS = new Set(["inlet", "inlet~", "outlet", "outlet~"]);
const MOST_STEPS = 3e6;

/** Whether the box only hands on what it gets. */
export const isRelay = ({ kind }: Box): boolean =>
  kind === BUS || SENDS.has(kind) || RECEIVES.has(kind) || PORTS.has(kind);

export const wiresInto = (box: Box, inlet: number): Wire[] =>
  box.inputs.filter((wire) => wire.inlet === inlet);

/** A number, or an argument such as `$1`. Null for any other word. */
export function termIn(atom: Atom): Term | null {
  const value = /\d/.test(atom.text) ? numberIn(atom.text) : null;
  if (value !== null) return literal(value, atom);
  const name = ARGUMENT.exec(atom.text)?.[1];
  return name ? unknown(atom, { name }) : null;
}

/** The terms of `atoms`, if every one is a number or an argument. */
export function termsIn(atoms: readonly Atom[]): Term[] | null {
  const terms = atoms.map(termIn);
  return terms.every((term) => term !== null) ? terms : null;
}

/** A box as its own canvas sees it. A subpatch is the boxes that are its inlets and outlets. */
export type Placed = Box | { readonly inlets: readonly Box[]; readonly outlets: readonly Box[] };

/** The inlets and outlets of a subpatch, which count from the left. */
export function portsAmong(boxes: readonly { box: Box; x: number }[]): Placed {
  const sorted = boxes.toSorted((a, b) => a.x - b.x).map(({ box }) => box);
  const named = (start: string) => sorted.filter(({ kind }) => PORTS.has(kind) && kind.startsWith(start));
  return { inlets: named("inlet"), outlets: named("outlet") };
}

export class Patch {
  readonly source: Source;
  readonly boxes: Box[] = [];
  private readonly buses = new Map<string, Box>();
  private steps = 0;

  constructor(source: Source) {
    this.source = source;
  }

  add(kind: string, parts: Partial<Pick<Box, "head" | "atoms" | "subpatch" | "label">> = {}): Box {
    const box: Box = {
      kind,
      head: null,
      atoms: [],
      subpatch: null,
      label: null,
      ...parts,
      inputs: [],
      outputs: [],
    };
    this.boxes.push(box);
    const name = box.atoms[0]?.text;
    const [sent, received] = [SENDS.get(kind), RECEIVES.get(kind)];
    if (name !== undefined && sent !== undefined) this.connect(box, 0, this.bus(name, sent), 0);
    if (name !== undefined && received !== undefined) this.connect(this.bus(name, received), 0, box, 0);
    return box;
  }

  /** An object box, whose first word is its name. */
  addObject([head, ...atoms]: readonly Atom[], parts: Partial<Pick<Box, "subpatch" | "label">>): Box {
    return this.add(head?.text.replace(/^\w+\/(?=.)|^mcs?\./, "") ?? "", {
      head: head ?? null,
      atoms,
      ...parts,
    });
  }

  /** Where the messages for the receiver `name` go. */
  bus(name: string, space = ""): Box {
    const key = `${space} ${name}`;
    const bus = this.buses.get(key) ?? this.add(BUS, { label: name });
    this.buses.set(key, bus);
    return bus;
  }

  /** A wire to a box that is missing is left out, as the programs do. */
  connect(start: Placed | undefined, outlet: number, end: Placed | undefined, inlet: number): void {
    if (!start || !end) return;
    const from = "outlets" in start ? start.outlets[outlet] : start;
    const to = "inlets" in end ? end.inlets[inlet] : end;
    if (!from || !to) return;
    const wire = { from, outlet: from === start ? outlet : 0, to, inlet: to === end ? inlet : 0 };
    from.outputs.push(wire);
    to.inputs.push(wire);
  }

  /** Counts work along the wires, which could otherwise grow with the square of the patch. */
  spend(steps: number): void {
    this.steps += steps;
    if (this.steps <= MOST_STEPS) return;
    throw this.source.error("this patch has too many paths to follow", { from: 0, to: 0 }, LimitError);
  }
}

export function groupsOf<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): [Item, ...Item[]][] {
  const groups = new Map<Key, [Item, ...Item[]]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

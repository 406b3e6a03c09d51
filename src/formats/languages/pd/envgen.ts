/** ELSE's `envgen~`: an optional start value, then a time and a target for each ramp, as arguments or as a list. */
import { Refusal } from "../../../envelope/envelope.ts";
import { curve, LINEAR, sameShape, type Shape, SINE } from "../../../envelope/shape.ts";
import type { Term } from "../../program/term.ts";
import type { Found, Setting } from "../../reader.ts";
import { numberIn } from "../../text/scanner.ts";
import { spanOf } from "../../text/source.ts";
import { unreadObject } from "../patches/envelopes.ts";
import { type Atom, type Box, groupsOf, type Patch, termsIn, wiresInto } from "../patches/graph.ts";
import { type Note, type Played, readNote } from "../patches/note.ts";
import type { Message } from "../patches/ramps.ts";
import { Reshaper } from "../patches/reshape.ts";
import { roleOf } from "../patches/roles.ts";
import { deliveriesIn, type Delivery } from "../patches/routing.ts";
import { pd } from "./format.ts";

const FLAGS_WITH_VALUES = ["-init", "-retrigger", "-curve", "-suspoint"];
/** They change how a note starts, and not its curve. */
const OTHER_FLAGS = ["-legato", "-norm"];
/** Messages that change what the arguments say. */
const SETTINGS = /^(?:curve|exp|expl|expi|suspoint|loop|samps)$/;

interface Arguments {
  readonly flags: Map<string, Atom>;
  readonly list: Term[];
  readonly shape: Shape;
}

/** The arguments, or the cause for which they cannot be read. */
function argumentsOf({ atoms }: Box): Arguments | string {
  const flags = new Map<string, Atom>();
  let at = 0;
  for (let flag; (flag = atoms[at]?.text) && /^-[a-z]/.test(flag); at++) {
    const value = FLAGS_WITH_VALUES.includes(flag) ? atoms[++at] : undefined;
    if (value) flags.set(flag, value);
    else if (!OTHER_FLAGS.includes(flag)) return `envgen~ is not read with the flag ${flag}`;
  }
  const kind = flags.get("-curve")?.text ?? "lin";
  const amount = kind === "lin" ? 0 : numberIn(kind);
  if (amount === null && kind !== "hann") return `envgen~ is not read with the curve ${kind}`;
  const list = termsIn(atoms.slice(at));
  if (!list) return "envgen~ takes only numbers after its flags";
  return { flags, list, shape: amount === null ? SINE : amount === 0 ? LINEAR : curve(-4 * amount) };
}

function foundFor(
  patch: Patch,
  box: Box,
  { flags, list: own, shape }: Arguments,
  delivery?: Delivery,
): Found {
  const list = delivery?.lists.findLast((each) => each.length > 1) ?? own;
  const start = list.length % 2 ? list[0]! : null;
  const ramps = list.slice(start ? 1 : 0);
  const sustain = flags.get("-suspoint");
  const held = 2 * Math.floor(Number(sustain?.text ?? 0));
  const messageOf = (terms: Term[]): Message => ({
    ...spanOf(terms),
    lists: [terms],
    delay: 0,
    isFixed: delivery?.isFixed,
  });
  const hasRelease = held > 0 && held < ramps.length;
  const initial = Number(flags.get("-init")?.text) || (own.length === 1 && own[0]?.value) || 0;
  const note: Note = {
    ...spanOf(list),
    generator: {
      name: "envgen~",
      fields: ["time", "target"],
      chains: true,
      initial,
      shapeOf: shape === LINEAR ? undefined : () => shape,
    },
    start,
    unstated: {
      level: initial,
      separator: " ",
    },
    attack: [messageOf(hasRelease ? ramps.slice(0, held) : ramps)],
    release: hasRelease ? messageOf(ramps.slice(held)) : null,
  };
  let played: Played;
  return {
    ...spanOf(list),
    name: delivery?.name ?? null,
    format: pd,
    instrument: (delivery?.sender ?? box).subpatch,
    role: roleOf(patch, box),
    target: { plays: (each) => sameShape(each, shape), timed: true, sticky: hasRelease },
    read(draft) {
      played = readNote(draft, note);
      const isSet = wiresInto(box, 0).some(({ from }) =>
        from.atoms.some(({ text }) => from.kind === "message" && SETTINGS.test(text)),
      );
      if (isSet)
        draft.notices.add(
          "Messages change the curve or the sustain of this envgen~; it is drawn by its arguments",
        );
    },
    reshape(plan) {
      const { sticky } = plan.envelope;
      if (hasRelease && !sticky) throw new Refusal("its -suspoint needs a sticky point after the first");
      const changes = new Reshaper(patch.source, note, played, plan, " ").changes();
      const isMoved = sustain && hasRelease && 2 * (sticky ?? 0) !== held;
      return isMoved ? [...changes, { from: sustain.from, to: sustain.to, text: String(sticky) }] : changes;
    },
  };
}

export function findEnvgens(patch: Patch, { values = {} }: Setting): Found[] {
  const isEnvgen = ({ kind }: Box) => kind === "envgen~";
  const boxes = patch.boxes.filter(isEnvgen);
  if (boxes.length === 0) return [];
  const lists = deliveriesIn(patch, isEnvgen, values).filter((each) =>
    each.lists.some(({ length }) => length > 1),
  );
  const sent = new Map(
    groupsOf(lists, ({ receiver }) => receiver).map((group) => [group[0].receiver, group]),
  );
  return boxes.flatMap((box) => {
    const given = argumentsOf(box);
    if (typeof given === "string") return [unreadObject(patch, pd, box, given)];
    return [...(given.list.length > 1 ? [undefined] : []), ...(sent.get(box) ?? [])].map((each) =>
      foundFor(patch, box, given, each),
    );
  });
}

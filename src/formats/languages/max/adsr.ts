/** Max's `adsr~`: attack, decay, sustain and release, in straight lines. */
import { Refusal } from "../../../envelope/envelope.ts";
import { STRAIGHT_LINES } from "../../format.ts";
import { over, unknown } from "../../program/term.ts";
import type { Found } from "../../reader.ts";
import { spanOf } from "../../text/source.ts";
import { MILLISECONDS } from "../../writing/messages.ts";
import { type Box, type Patch, termIn, wiresInto } from "../patches/graph.ts";
import { UNPHRASED } from "../patches/note.ts";
import { taken } from "../patches/ramps.ts";
import { roleOf } from "../patches/roles.ts";
import { max } from "./format.ts";

const NAMES = ["attack", "decay", "sustain", "release"];

export function foundAdsr(patch: Patch, box: Box): Found {
  const attribute = box.atoms.findIndex(({ text }) => text.startsWith("@"));
  const atoms = attribute < 0 ? box.atoms : box.atoms.slice(0, attribute);
  const span = spanOf([...(box.head ? [box.head] : []), ...atoms]);
  // An argument holds only until its inlet gets another number.
  const terms = NAMES.map((name, index) => {
    const term = atoms[index] && termIn(atoms[index]);
    if (term && wiresInto(box, index + 1).length === 0) return term;
    return unknown(term ?? span, { name, standIn: term?.kind === "number" ? term.value : null });
  });
  return {
    ...span,
    name: box.label,
    format: max,
    instrument: box.subpatch,
    role: roleOf(patch, box),
    target: { ...STRAIGHT_LINES, sticky: true, timed: true },
    read(draft) {
      const [attack = 0, decay = 0, sustain = 0, release = 0] = terms.map((term, index) =>
        taken(draft, term, NAMES[index] === "sustain" ? "target" : "time"),
      );
      const stated = { stated: UNPHRASED };
      draft.add(0, 0, span);
      draft.addAfter(over(attack, MILLISECONDS), 1, span, undefined, stated);
      draft.addAfter(over(decay, MILLISECONDS), sustain, span, undefined, stated);
      draft.mark("sticky", span);
      draft.addAfter(over(release, MILLISECONDS), 0, span, undefined, stated);
    },
    reshape() {
      throw new Refusal(
        "adsr~ goes from 0 to 1 and back, and only the numbers written in its box can change",
      );
    },
  };
}

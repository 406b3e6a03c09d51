/** The envelopes among the messages of a patch: one for each note that they make on a generator. */
import { type Envelope, pointAt, Refusal } from "../../../envelope/envelope.ts";
import { type Format, STRAIGHT_LINES } from "../../format.ts";
import type { Found, Setting } from "../../reader.ts";
import { spanOf } from "../../text/source.ts";
import { suitsCurve } from "../../writing/messages.ts";
import { SINGLE_LINE, VLINE } from "./generators.ts";
import { notesOf, type PatchNote } from "./gestures.ts";
import { type Box, groupsOf, type Patch } from "./graph.ts";
import { type Played, readNote } from "./note.ts";
import type { Generator } from "./ramps.ts";
import { Reshaper } from "./reshape.ts";
import { roleOf } from "./roles.ts";
import { deliveriesIn } from "./routing.ts";

export interface PatchLanguage {
  readonly format: Format;
  /** What stands between two lists of a message. */
  readonly comma: string;
  readonly generatorOf: (box: Box) => Generator | null;
}

function refuseUnpairing({ release, isPairedByLevels }: PatchNote, envelope: Envelope): void {
  if (!release) return;
  if (envelope.sticky === null)
    throw new Refusal("its release is a message box of its own, so it needs its sticky point");
  const held = Math.abs(pointAt(envelope, envelope.sticky).y);
  const falls = envelope.points.slice(envelope.sticky + 1).every(({ y }) => Math.abs(y) < held);
  if (isPairedByLevels && !(falls && envelope.points.at(-1)?.y === 0)) {
    throw new Refusal(
      "its second message counts as the release only while it falls from the sticky point to 0",
    );
  }
}

/** `boxes` are the generators that play `note`. */
function foundFor(
  patch: Patch,
  { format, comma, generatorOf }: PatchLanguage,
  note: PatchNote,
  boxes: readonly Box[],
): Found {
  const { source } = patch;
  const { from, to, generator, release, delivery } = note;
  let played: Played;
  return {
    from,
    to,
    name: delivery.name ?? delivery.receiver.label,
    format,
    instrument: delivery.sender.subpatch,
    role: boxes.reduce<Found["role"]>((role, box) => role ?? roleOf(patch, box), null),
    target: {
      plays: generator.shapeOf ? suitsCurve : STRAIGHT_LINES.plays,
      timed: true,
      sticky: release !== null,
    },
    read(draft) {
      played = readNote(draft, note);
      if (release)
        draft.notices.add(`The message at line ${source.lineAt(release.from)} is read as the release`);
    },
    reshape(plan, pen) {
      refuseUnpairing(note, plan.envelope);
      const singles = boxes.flatMap((box) =>
        box.head && generatorOf(box) === SINGLE_LINE ? [box.head] : [],
      );
      const reshaper = new Reshaper(
        source,
        generator === SINGLE_LINE ? { ...note, generator: VLINE } : note,
        played,
        plan,
        comma,
      );
      const changes = reshaper.changes();
      if (singles.length === 0 || !reshaper.hasLateRamps) return changes;
      pen.notices.add("line~ becomes vline~, which plays more than one ramp");
      return changes.concat(singles.map(({ from, to }) => ({ from, to, text: VLINE.name })));
    },
  };
}

/** A message that reaches several generators is one envelope, if they play it alike. */
function keyOf({ from, generator, attack, release }: PatchNote): string {
  const hasDelays = [...attack, ...(release ? [release] : [])].some(({ lists }) =>
    lists.some(({ length }) => length > 2),
  );
  const { name, chains } = generator === SINGLE_LINE && !hasDelays ? VLINE : generator;
  return [from, name, chains, release?.from].join();
}

export function findMessages(patch: Patch, language: PatchLanguage, { values = {} }: Setting): Found[] {
  const { generatorOf, comma } = language;
  const generators = new Map(patch.boxes.map((box) => [box, generatorOf(box)]));
  const deliveries = deliveriesIn(patch, (box) => Boolean(generators.get(box)), values);
  const notes = groupsOf(deliveries, ({ receiver }) => receiver).flatMap((own) =>
    notesOf(patch, own, generators.get(own[0].receiver)!, comma),
  );
  return groupsOf(notes, keyOf).map((same) =>
    foundFor(
      patch,
      language,
      same[0],
      same.map(({ delivery }) => delivery.receiver),
    ),
  );
}

/** An object that plays an envelope of its own, which is listed so that it is not missed in silence. */
export function unreadObject(patch: Patch, format: Format, box: Box, cause: string): Found {
  const { from, to } = spanOf([...(box.head ? [box.head] : []), ...box.atoms]);
  const read = () => {
    throw patch.source.error(cause, { from, to });
  };
  return { from, to, name: box.label, format, instrument: box.subpatch, role: roleOf(patch, box), read };
}

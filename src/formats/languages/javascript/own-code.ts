/**
 * Writing back into the code that Stickpoint exports. Its release is worked out from the level reached, and for Web
 * Audio `attackAt` states the attack a second time, so no number can change alone: the calls are written afresh.
 */
import { type Envelope, lastIndex, Refusal } from "../../../envelope/envelope.ts";
import type { Replacement, Source, Span } from "../../text/source.ts";
import { prepared } from "../../write.ts";
import type { Pen } from "../../writing/pen.ts";
import { attackCalls, attackFunction, AUTOMATION, calls } from "./automation.ts";
import { CallEditor } from "./call-editor.ts";
import type { Note, Run } from "./runs.ts";
import type { Layout } from "./layout.ts";

const OWN_RELEASE = /\[cut, level\] = ([\w$]+)\(time - |const level = signal\.getValueAtTime\(time\)/;
const OWN_ARGUMENTS = /^(?:[-+*\s\d.,()]|\de|time|level)*$/;

/** Null for code that Stickpoint did not write. Otherwise, the function that repeats the attack, if there is one. */
export function ownCodeOf(
  source: Source,
  layout: Layout,
  { attack, release }: Note,
): { repeat?: Span & { name: string | null } } | null {
  const facts = release?.visit.facts;
  const match = facts && OWN_RELEASE.exec(source.text.slice(facts.from, facts.to));
  if (!release || !match) return null;
  const repeat = match[1] ? layout.byName.get(match[1]) : undefined;
  // With Tone, code that has gained names is changed call by call, as anybody's is.
  return repeat || [attack, release].every((run) => isPlain(source, run)) ? { repeat } : null;
}

const isPlain = (source: Source, run: Run) =>
  run.calls.every(({ call }) => call.items.slice(1).every((each) => OWN_ARGUMENTS.test(source.words(each))));

function rewritten(
  source: Source,
  layout: Layout,
  run: Run,
  kept: number,
  texts: readonly string[],
): Replacement[] {
  if (!isPlain(source, run))
    throw new Refusal("its calls have names, which the function that repeats the attack would lose");
  const editor = new CallEditor(source, layout, run);
  const old = run.calls.slice(kept);
  old.forEach((each, index) =>
    editor.replace(each, texts.slice(index, index === old.length - 1 ? undefined : index + 1)),
  );
  if (!old.length) editor.append(texts);
  return editor.changes;
}

export function rewriteOwnCode(
  source: Source,
  layout: Layout,
  note: Required<Note>,
  wanted: Envelope,
  pen: Pen,
): Replacement[] {
  const { repeat } = ownCodeOf(source, layout, note) ?? {};
  const envelope = prepared(wanted, AUTOMATION, pen);
  const { sticky } = envelope;
  if (sticky === null)
    throw new Refusal("the function that ends the note needs a sticky point to release from");
  const opening = (run: Run) => run.calls.findIndex(({ method }) => method !== "cancel");
  return [
    ...rewritten(source, layout, note.attack, opening(note.attack), attackCalls(envelope, pen)),
    ...rewritten(
      source,
      layout,
      note.release,
      opening(note.release) + 1,
      calls(envelope, sticky, lastIndex(envelope), true, pen),
    ),
    ...(repeat
      ? [{ from: repeat.from, to: repeat.to, text: attackFunction(envelope, sticky, repeat.name ?? "", pen) }]
      : []),
  ];
}

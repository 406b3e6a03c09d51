/** Write-back: edited envelopes go into the text that they came from, and nothing else changes. */
import { checked, type Envelope, playedShape, pointAt, Refusal } from "../envelope/envelope.ts";
import { sameShape } from "../envelope/shape.ts";
import { inSeconds, NATURAL_TIMING } from "../envelope/timing.ts";
import type { Format } from "./format.ts";
import { type Entry, type ReadEntry, type Reading, readSource } from "./read.ts";
import { readerOf } from "./readers.ts";
import { decodeText, replaceInBytes } from "./text/bytes.ts";
import { type Replacement, Source, type Span } from "./text/source.ts";
import { prepared } from "./write.ts";
import { compare, inWords } from "./writing/losses.ts";
import { Pen } from "./writing/pen.ts";

export interface SourceEdit {
  /** As `readText` gave it for this same text. */
  readonly entry: Entry;
  readonly envelope: Envelope;
}

const titleOf = ({ name, line }: Entry) => (name === null ? `Line ${line}` : `${name} (line ${line})`);

const sameCurve = (a: Envelope, b: Envelope) =>
  a.sticky === b.sticky &&
  a.loop === b.loop &&
  a.points.length === b.points.length &&
  a.points.every(({ x, y }, index) => {
    const other = pointAt(b, index);
    return (
      x === other.x && y === other.y && (!index || sameShape(playedShape(a, index), playedShape(b, index)))
    );
  });

/** Returns a function that finds an entry's reading at an offset, and reads once for each set of options. */
function rereader(source: Source): (entry: ReadEntry, from: number) => Reading | undefined {
  const known = new Map<string, Map<number, Reading>>();
  return ({ options }, from) => {
    const key = JSON.stringify(options);
    const readings =
      known.get(key) ?? new Map(readSource(source, options).map((each) => [each.found.from, each]));
    known.set(key, readings);
    return readings.get(from);
  };
}

function applied(text: string, replacements: readonly Replacement[]): string {
  const kept = (index: number) => text.slice(replacements[index - 1]?.to ?? 0, replacements[index]?.from);
  return replacements.map((each, index) => kept(index) + each.text).join("") + kept(replacements.length);
}

function holdsComment(source: Source, { from, to }: Span, format: Format): boolean {
  const comments = readerOf(format)?.comments;
  const wordsOf = (text: string) => text.slice(from, to).replace(/[^\p{L}\p{N}]+/gu, "");
  return comments !== undefined && wordsOf(source.text) !== wordsOf(source.without(comments));
}

function changeFor({ found, computed }: Reading, envelope: Envelope, source: Source) {
  const target = found.target ?? found.format.target;
  const pen = new Pen();
  const wanted = target.timed ? inSeconds(checked(envelope), NATURAL_TIMING) : checked(envelope);
  const result = prepared(wanted, target, pen);
  const replacements = found.rewrite?.(result, pen) ?? [
    { from: found.from, to: found.to, text: found.format.write(result, pen) },
  ];
  const replaced = computed.filter((span) =>
    replacements.some(({ from, to }) => span.from < to && from < span.to),
  );
  const sums = [...new Set(replaced.map((span) => source.quote(span)))];
  const shown = sums.length > 6 ? [...sums.slice(0, 5), `${sums.length - 5} more`] : sums;
  if (sums.length)
    pen.notices.add(`${inWords(shown)} will become ${sums.length > 1 ? "numbers" : "a number"}`);
  if (replacements.some((span) => holdsComment(source, span, found.format)))
    pen.notices.add("the comments among its points will be lost");
  return { wanted, target, replacements, notices: [...pen.notices] };
}

function plan(text: string, edits: readonly SourceEdit[]) {
  const source = new Source(text);
  const before = rereader(source);
  const changes = edits
    .flatMap(({ entry, envelope }) => {
      if (entry.status !== "read")
        throw new Refusal(`${titleOf(entry)} was not read, so it cannot be updated`);
      const reading = before(entry, entry.from);
      if (reading?.entry.status !== "read" || !sameCurve(reading.entry.envelope, entry.envelope)) {
        throw new Refusal(`${titleOf(entry)} is no longer in the text as it was read`);
      }
      return sameCurve(entry.envelope, envelope) ? [] : [{ entry, ...changeFor(reading, envelope, source) }];
    })
    .sort((a, b) => a.entry.from - b.entry.from);

  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  const replacements = changes
    .flatMap((change) => change.replacements)
    .map((each) => ({ ...each, text: each.text.replaceAll("\n", lineEnd) }))
    .sort((a, b) => a.from - b.from);
  const clash = replacements.find((each, index) => each.from < (replacements[index - 1]?.to ?? 0));
  if (clash) throw new Refusal(`Two edited envelopes share the text at line ${source.lineAt(clash.from)}`);
  const updated = applied(text, replacements);

  // The losses come from reading the result, so they hold whatever form an envelope was written in.
  const after = rereader(new Source(updated));
  let [shift, passed] = [0, 0];
  const notices = changes.flatMap(({ entry, wanted, target, notices: told }) => {
    for (let each; (each = replacements[passed]) && each.from < entry.from; passed++) {
      shift += each.text.length - (each.to - each.from);
    }
    const result = after(entry, entry.from + shift)?.entry;
    if (result?.status !== "read") {
      const cause = result ? `: ${result.error.cause}` : "";
      throw new Refusal(`${titleOf(entry)} cannot be written in the form that it has there${cause}`);
    }
    return [
      ...told,
      ...compare(wanted, target.timed ? inSeconds(result.envelope, NATURAL_TIMING) : result.envelope, target)
        .losses,
    ].map((each) => `${titleOf(entry)}: ${each}`);
  });
  return { text: updated, notices, replacements };
}

/**
 * `text` with the edited envelopes in place of the old ones, each in the form that it was found in. The
 * notices say which names and sums become numbers and what is lost: show them before saving.
 */
export function updateSource(
  text: string,
  edits: readonly SourceEdit[],
): { text: string; notices: string[] } {
  const { text: updated, notices } = plan(text, edits);
  return { text: updated, notices };
}

/** `updateSource` for a file whose entries came from `decodeText(bytes)`. Every other byte is kept. */
export const updateSourceBytes = (bytes: Uint8Array, edits: readonly SourceEdit[]): Uint8Array =>
  replaceInBytes(bytes, plan(decodeText(bytes), edits).replacements);

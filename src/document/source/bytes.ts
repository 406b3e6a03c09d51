/** Between a source's text and its file, whose encoding and line ends are kept. */
import { decodeText, replaceInBytes } from "../../formats/text/bytes.ts";
import { countWhile } from "../../formats/text/source.ts";
import { changesBetween } from "./changes.ts";

export const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, "\n");

export const textOf = (bytes: Uint8Array): string => withLineFeeds(decodeText(bytes));

/**
 * `text` as a change to the file that holds `original`. All else is copied byte for byte, and a new line ends
 * as its neighbour does. Refuses a character that the file's encoding lacks.
 */
export function bytesOf(text: string, original: Uint8Array): Uint8Array<ArrayBuffer> {
  const raw = decodeText(original);
  // Where the text has one character for the file's two.
  const pairs = Array.from(raw.matchAll(/\r\n/g), ({ index }, earlier) => index - earlier);
  const inRaw = (offset: number) => offset + countWhile(pairs, (pair) => pair < offset);
  const nextEnd = /\r\n?|\n/g;
  const firstEnd = raw.match(nextEnd)?.[0] ?? "\n";
  const replacements = changesBetween(withLineFeeds(raw), text).map((change) => {
    const from = (nextEnd.lastIndex = inRaw(change.from));
    return {
      from,
      to: inRaw(change.to),
      text: change.text.replaceAll("\n", nextEnd.exec(raw)?.[0] ?? firstEnd),
    };
  });
  return replaceInBytes(original, replacements);
}

export const sameBytes = (a: Uint8Array, b: Uint8Array): boolean =>
  a.length === b.length && a.every((byte, index) => byte === b[index]);

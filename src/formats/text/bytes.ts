/** Between a file's bytes and its text. */
import { Refusal } from "../../envelope/envelope.ts";
import { MAX_TEXT_SIZE, type Replacement, tooMuchText } from "./source.ts";

const CODE_PAGES = { "windows-1252": "Windows-1252", macintosh: "Mac Roman" };
type CodePage = keyof typeof CODE_PAGES;
type Encoding = "utf-8" | "utf-16le" | "utf-16be" | CodePage;

// Bytes 0x80 to 0x9f of Windows-1252, which some releases of Node decode as Latin-1.
const WINDOWS_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const decodeAs = (label: string, bytes: Uint8Array, fatal = false) =>
  new TextDecoder(label, { fatal, ignoreBOM: true }).decode(bytes);

const decodeCodePage = (page: CodePage, bytes: Uint8Array) =>
  decodeAs(page, bytes).replace(/[\x80-\x9f]/g, (control) =>
    WINDOWS_EXTRAS.charAt(control.charCodeAt(0) - 0x80),
  );

function utf16Order(bytes: Uint8Array): Encoding | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // With no mark: code is mostly ASCII, so every other byte is zero.
  const start = bytes.subarray(0, 400);
  const mostlyZero = (parity: number) =>
    start.filter((byte, index) => byte === 0 && index % 2 === parity).length > start.length / 4;
  return mostlyZero(1) ? "utf-16le" : mostlyZero(0) ? "utf-16be" : null;
}

/** Counts accented letters in words, and punctuation outside them: what the right code page gives more of. */
const plausibility = (text: string) =>
  text.match(/[a-z][ß-ÿ]|[ß-ÿ][a-z]|[ÄÉÖÜ][a-z]|\u00a0|’|(?<![a-z])[‘“–—°µ]|[”–—](?![a-z])/g)?.length ?? 0;

function decode(bytes: Uint8Array): { text: string; encoding: Encoding } {
  if (bytes.length > MAX_TEXT_SIZE) throw tooMuchText();
  const order = utf16Order(bytes);
  if (order) return { text: decodeAs(order, bytes), encoding: order };
  try {
    return { text: decodeAs("utf-8", bytes, true), encoding: "utf-8" };
  } catch {
    const [mac, windows] = [decodeCodePage("macintosh", bytes), decodeCodePage("windows-1252", bytes)];
    const isMac = plausibility(mac) > plausibility(windows);
    // A stray byte after a UTF-8 mark must not turn the mark into letters.
    const text = (isMac ? mac : windows).replace(/^(?:ï»¿|Ôªø)/, "   ");
    return { text, encoding: isMac ? "macintosh" : "windows-1252" };
  }
}

/** The text of a file in UTF-8, UTF-16, Windows-1252 or Mac Roman. A byte-order mark is left out. */
export const decodeText = (bytes: Uint8Array): string => decode(bytes).text.replace(/^\ufeff/, "");

function encodeCodePage(text: string, page: CodePage): Uint8Array {
  const characters = decodeCodePage(
    page,
    Uint8Array.from({ length: 256 }, (_, byte) => byte),
  );
  return Uint8Array.from(text, (character) => {
    const byte = characters.indexOf(character);
    if (byte < 0) throw new Refusal(`The file is in ${CODE_PAGES[page]}, which has no "${character}"`);
    return byte;
  });
}

function encode(text: string, encoding: Encoding): Uint8Array {
  if (encoding === "utf-8") return new TextEncoder().encode(text);
  if (encoding === "macintosh" || encoding === "windows-1252") return encodeCodePage(text, encoding);
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let index = 0; index < text.length; index++) {
    view.setUint16(2 * index, text.charCodeAt(index), encoding === "utf-16le");
  }
  return new Uint8Array(view.buffer);
}

/**
 * Makes `replacements` (in order, placed in the text that `decodeText` gives) in the file's own
 * encoding. All other bytes are copied, never decoded and encoded again.
 */
export function replaceInBytes(
  bytes: Uint8Array,
  replacements: readonly Replacement[],
): Uint8Array<ArrayBuffer> {
  const { text, encoding } = decode(bytes);
  const mark = text.startsWith("\ufeff") ? 1 : 0;
  const sizeOf = (from: number, to: number) =>
    encoding in CODE_PAGES ? to - from : encode(text.slice(from, to), encoding).length;
  const parts: Uint8Array[] = [];
  let [offset, byte] = [0, 0];
  for (const { from, to, text: added } of replacements) {
    const start = byte + sizeOf(offset, from + mark);
    parts.push(bytes.subarray(byte, start), encode(added, encoding));
    [offset, byte] = [to + mark, start + sizeOf(from + mark, to + mark)];
  }
  parts.push(bytes.subarray(byte));
  const result = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let filled = 0;
  for (const part of parts) {
    result.set(part, filled);
    filled += part.length;
  }
  return result;
}

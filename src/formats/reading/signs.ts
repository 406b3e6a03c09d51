/** Which languages a text may be in. A comment or a string is no sign, whichever language it belongs to. */
import { type Reader, Sign } from "../reader.ts";
import { anyOf } from "../text/scanner.ts";
import { blanked, Source } from "../text/source.ts";

// Each look behind comes after its mark, so that it is not tried at every character.

/** A string before a colon is a key of JSON, and stays. */
const STRING = String.raw`"(?:[^"\\\n]|\\.){0,2000}"(?:\s{0,9}:)?|'(?<!\w')[^'\n(]{0,2000}'(?:\s{0,9}:)?`;
const TEMPLATE = String.raw`\x60(?<=[=(,]\s{0,9}\x60)(?!\()[^\x60]*\x60`;
const COMMENT = String.raw`\/\/.*|\/\*[^]*?(?:\*\/|$(?![^]))|#\|[^]*?(?:\|#|$(?![^]))|#(?<!\S#)#*[ \t].*`;
const HASH_LINE = String.raw`^[ \t]{0,99}#(?!define|include|if|else|end|undef|[A-Z] |[[(]|\w+\s*(?:,|\.{3}))\w.*`;
const NOT_CODE = anyOf(String.raw`^[ \t]{0,99};.*`, HASH_LINE, COMMENT, STRING, TEMPLATE);

const AFTER_SEMICOLON = /;.*/g;
const AFTER_LONE_SEMICOLON = /(?<=\s);.*/g;
/** What only the languages have in which a semicolon ends a statement. */
const STATEMENTS =
  /[\w)\]]\.[a-z]\w*\s*\(|\b(?:var|const|arg|SynthDef|Env|envelope)[\s.(]|\{\s*\||=>|^#N canvas/m;

const hidden = (text: string) =>
  /^["']/.test(text) ? (text.endsWith(":") ? text : `"${blanked(text.slice(2))}"`) : blanked(text);

/** A long text that is surely in one language by one of these lengths is searched for no other, unless that finds nothing. */
const OPENINGS = [2000, 16_000];

function readerOfOpening({ text }: Source, readers: readonly Reader[]): Reader | undefined {
  for (const length of OPENINGS.filter((each) => text.length > Math.max(20_000, 2 * each))) {
    const opening = signsIn(new Source(text.slice(0, text.lastIndexOf("\n", length) + 1)), readers);
    if (opening.isSure) return opening.readers.length === 1 ? opening.readers[0] : undefined;
  }
  return undefined;
}

/** The readers that `source` shows a sign of, the surest first. */
export function* likelyReaders(source: Source, readers: readonly Reader[]): Iterable<Reader> {
  const only = readerOfOpening(source, readers);
  if (only) yield only;
  yield* signsIn(source, readers).readers.filter((reader) => reader !== only);
}

function signsIn(source: Source, readers: readonly Reader[]): { readers: Reader[]; isSure: boolean } {
  const signs = readers.map((reader) => ({ reader, sign: reader.detect?.(source) ?? Sign.none }));
  const claims = signs.filter(({ sign }) => sign >= Sign.brackets);
  const code = claims.length ? source.text.replace(NOT_CODE, hidden) : "";
  const upheldIn = (text: string) => {
    const bare = text === source.text ? null : new Source(text);
    return claims
      .map(({ reader, sign }) => ({ reader, sign: bare ? (reader.detect?.(bare) ?? Sign.none) : sign }))
      .filter(({ sign }) => sign >= Sign.brackets);
  };
  const beforeSemicolons = code.replace(AFTER_SEMICOLON, blanked);
  const hasStatements = STATEMENTS.test(beforeSemicolons);
  const upheld = upheldIn(hasStatements ? code : beforeSemicolons);
  // The brackets of what is surely a program are not another language's lists.
  const sure = upheld.filter(({ sign }) => sign >= Sign.program);
  // The stray numbers of a program that has no envelope are not a table.
  const isCode = upheld.some(({ sign }) => sign >= Sign.keyword);
  const weak = isCode ? [] : signs.filter(({ sign }) => sign >= Sign.numbers && sign < Sign.brackets);
  // In `a = 1; Env.perc(a)` nothing before the semicolon says that it starts no comment.
  const late = isCode || hasStatements ? [] : upheldIn(code.replace(AFTER_LONE_SEMICOLON, blanked));
  const bySign = (list: typeof signs) => list.sort((a, b) => b.sign - a.sign).map(({ reader }) => reader);
  if (sure.length) return { readers: bySign(sure), isSure: true };
  return { readers: [...new Set([...bySign([...upheld, ...weak]), ...bySign(late)])], isSure: false };
}

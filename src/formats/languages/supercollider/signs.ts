/** How SuperCollider is told from the other languages, without parsing. */
import { Sign } from "../../reader.ts";
import { anyOf, C_COMMENT, STRING } from "../../text/scanner.ts";
import type { Source } from "../../text/source.ts";
import { MAKERS } from "./forms/makers.ts";

/** Characters, comments and strings. */
export const IGNORED = anyOf("\\$\\\\?[^]", C_COMMENT, STRING);

const SURE = new RegExp(
  [
    String.raw`\bEnv(?:\s{0,99}\.(?:${Object.keys(MAKERS).join("|")})\b|\(|\s{1,99}\(\s{0,99}#?\[)`,
    String.raw`\b[A-Z]\w{0,99}\.(?:[ak]r\b|new\()`,
    String.raw`\{\s{0,99}(?:\|\s?[a-z]\w*\s?[|,= ]|arg\s+[a-z])`,
    String.raw`[(,[]\s{0,99}\\[a-z]\w*\s?[,)]`,
    String.raw`\bP(?:bind|def|mono|seq)\(|\bs\.(?:boot|waitForBoot)\b|[\w)]\.[a-z][a-zA-Z]{0,40}_\(`,
    String.raw`\.post(?:ln|cs)\b|\bclassvar\s|\^this\b|^[ \t]{0,99}~[a-z]\w*\s?=`,
  ].join("|"),
  "m",
);

export function detect(source: Source): number {
  const code = source.without(IGNORED);
  // Another language may have an Env too, whose methods are none of the makers.
  return SURE.test(code) ? Sign.program : /\bEnv\.[a-z]/.test(code) ? Sign.brackets : Sign.none;
}

/** A SuperCollider program is parsed one region or top-level statement at a time. */
import { createParse, faultlessly } from "../../../program/parsing.ts";
import { parser } from "../parser.ts";
import { IGNORED } from "../signs.ts";

const parseFaultless = faultlessly(parser);

/** Comments nest, which no pattern can follow, and the grammar lets the last one stay open. */
const mayEndInComment = (part: string) =>
  part.includes("/*") && part.split("/*").length > part.split("*/").length;

export const parse = createParse({
  landmarks: new RegExp(
    String.raw`${IGNORED.source}|'[^'\n]*'|[()[\]{}]|\n(?=[A-Z(~])(?<=[;)}]\s{1,9})`,
    "g",
  ),
  parsePart: (part) => (mayEndInComment(part) ? null : parseFaultless(part)),
  parseRest: (rest) => parser.parse(rest),
});

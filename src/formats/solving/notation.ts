/** How a language writes numbers and arithmetic, for the few that the solver adds. */
import type { Span } from "../text/source.ts";

export type Sign = "+" | "-" | "*" | "/";

export interface Notation {
  /** Respells a plain decimal, as with a decimal comma. `was` is the literal that it replaces, or empty. */
  readonly respell?: (decimal: string, was: string) => string;
  /** `left sign right` as an expression. Absent where the language has no arithmetic. */
  readonly combine?: (left: string, sign: Sign, right: string) => string;
  /** What to put before and after the expression at `site` of `text` to multiply it by `number`, or add that. */
  readonly wrap?: (text: string, site: Span, sign: Sign, number: string) => readonly [string, string];
  /** Whether operators stand between their operands. */
  readonly isInfix?: boolean;
}

export const NO_ARITHMETIC: Notation = {};

/** `text` without what its brackets and strings hold. */
function outerLevel(text: string): string {
  let depth = 0;
  const isOuter = (char: string) =>
    ("([{".includes(char) ? depth++ : ")]}".includes(char) ? --depth : depth) === 0;
  return [...text.replace(/"[^"]*"|(?<=\d)e[-+]/gi, "0")].filter(isOuter).join("");
}

const isAtom = (text: string) => /^-?[^-+*/%^?<>=&|!\s]+$/.test(outerLevel(text));
const isProduct = (text: string) => /^-?[^-+?<>=&|!]+$/.test(outerLevel(text));

/** The characters on either side of `site`, past spaces. */
export function neighbours(text: string, { from, to }: Span): [before: string, after: string] {
  const before = text.slice(Math.max(0, from - 200), from).replace(/[ \t]+$/, "");
  return [
    before.slice(-1),
    text
      .slice(to, to + 200)
      .replace(/^[ \t]+/, "")
      .replace(/^\/[/*]/, ";")
      .charAt(0),
  ];
}

/** Arithmetic with the usual precedence, or as in SuperCollider, where every operator works from left to right. */
export function infix({ leftToRight = false } = {}): Notation {
  const needsBrackets = (left: string, sign: Sign) =>
    "*/".includes(sign) ? !isProduct(left) : /[?<>=&|!]/.test(outerLevel(left));
  return {
    isInfix: true,
    combine(left, sign, right) {
      const isLoose = leftToRight || "*/".includes(sign) ? !isAtom(right) : !isProduct(right);
      return `${needsBrackets(left, sign) ? `(${left})` : left} ${sign} ${isLoose ? `(${right})` : right}`;
    },
    wrap(text, site, sign, number) {
      const [before, after] = neighbours(text, site);
      const bindsTighter = leftToRight ? /[-+*/%^<>&!]/ : sign === "*" ? /[/%^]/ : /[-*/%^]/;
      const isHeld = bindsTighter.test(before) || (sign === "*" ? /[.[^%]/ : /[.[^%*/]/).test(after);
      const [open, close] = needsBrackets(text.slice(site.from, site.to), sign) ? ["(", ")"] : ["", ""];
      return [`${isHeld ? "(" : ""}${open}`, `${close} ${sign} ${number}${isHeld ? ")" : ""}`];
    },
  };
}

export const PREFIX: Notation = {
  combine: (left, sign, right) => `(${sign} ${left} ${right})`,
  wrap: (_text, _site, sign, number) => [`(${sign} `, ` ${number})`],
};

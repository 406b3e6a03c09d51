/**
 * Lezer searches its packed tables afresh at every step, which is over a third of the time of a parse. A quick parser
 * remembers the answers. That takes members that Lezer does not publish, so package.json names one version of it.
 */
import type { PartialParse } from "@lezer/common";
import { LRParser, type ParserConfig } from "@lezer/lr";

interface Tables {
  readonly maxTerm: number;
  getGoto(state: number, term: number, isLoose?: boolean): number;
  dynamicPrecedence(term: number): number;
}

interface Tokens {
  /** Each action, followed by its token and the token's end. */
  readonly actions: number[];
  /** Adds the actions for `token` from `index` on, and returns where they end. */
  addActions: (
    this: Tokens,
    stack: { readonly state: number },
    token: number,
    end: number,
    index: number,
  ) => number;
}

/** For each state, a row with a place for each term. A row is made when its state is first met. */
class Answers<Answer> {
  private readonly rows: ((Answer | undefined)[] | null)[] = [];
  private readonly terms: number;

  constructor(terms: number) {
    this.terms = terms;
  }

  rowOf(state: number): (Answer | undefined)[] {
    // A wide gap would make a dictionary of the array.
    while (this.rows.length <= state) this.rows.push(null);
    return (this.rows[state] ??= new Array<Answer | undefined>(this.terms));
  }
}

function rememberingActions(terms: number): (parse: PartialParse) => PartialParse {
  const answers = new Answers<readonly number[]>(terms);
  let search: Tokens["addActions"];
  const addActions: Tokens["addActions"] = function (stack, token, end, start) {
    // Those of a second token depend on what the first has added.
    if (start) return search.call(this, stack, token, end, start);
    const { actions } = this;
    const row = answers.rowOf(stack.state);
    const known = (row[token] ??= actions
      .slice(0, search.call(this, stack, token, end, 0))
      .filter((_, index) => index % 3 === 0));
    let index = 0;
    for (const action of known) {
      actions[index++] = action;
      actions[index++] = token;
      actions[index++] = end;
    }
    return index;
  };
  return (parse) => {
    const { tokens } = parse as PartialParse & { tokens: Tokens };
    search = tokens.addActions;
    tokens.addActions = addActions;
    return parse;
  };
}

/** Gives the same trees as `parser.configure(config)`. */
export function quickParser(parser: LRParser, config: Omit<ParserConfig, "wrap"> = {}): LRParser {
  const tables = parser as LRParser & Tables;
  const terms = tables.maxTerm + 1;
  const gotos = new Answers<number>(terms);
  const precedences = Array.from({ length: terms }, (_, term) => tables.dynamicPrecedence(term));
  const quick: Tables = {
    // `configure` gives an object that V8 keeps as a dictionary. A copy of it is read much faster.
    ...(parser.configure({ ...config, wrap: rememberingActions(terms) }) as LRParser & Tables),
    getGoto: (state, term, isLoose) =>
      isLoose
        ? (gotos.rowOf(state)[term] ??= tables.getGoto(state, term, true))
        : tables.getGoto(state, term),
    dynamicPrecedence: (term) => precedences[term] ?? 0,
  };
  return Object.setPrototypeOf(quick, LRParser.prototype) as LRParser;
}

/** SuperCollider programs. */
import { walk } from "../../program/term.ts";
import { NIL, termsIn } from "../../program/value.ts";
import { type Found, type Reader, type Setting } from "../../reader.ts";
import { infix } from "../../solving/notation.ts";
import { countWhile, type Source, type Span } from "../../text/source.ts";
import { MOST_AT_ONE_PLACE, type Playing } from "./evaluating/catalogue.ts";
import { Interpreter } from "./evaluating/interpreter.ts";
import { supercollider } from "./format.ts";
import { programOf } from "./parsing/expressions.ts";
import { parse } from "./parsing/parts.ts";
import { readPoints } from "./reading/points.ts";
import { Statement } from "./reading/statement.ts";
import { reshape } from "./rewriting/reshape.ts";
import { detect } from "./signs.ts";

const NOTATION = infix({ leftToRight: true });

/** The first of the `faults`, which are in order, that is in `span` or at its end. */
function faultIn(faults: readonly Span[], { from, to }: Span, reach = 0): Span | undefined {
  const fault = faults[countWhile(faults, (each) => each.from <= from - reach)];
  return fault && fault.from < to + reach ? fault : undefined;
}

function isBroken({ graph, fields, scaling }: Playing, faults: readonly Span[]): boolean {
  const { levelScale = NIL, levelBias = NIL, timeScale = NIL } = scaling;
  let isFound = graph.span !== null && faultIn(faults, graph.span) !== undefined;
  for (const each of termsIn([...Object.values(fields), levelScale, levelBias, timeScale])) {
    walk(each, (term) => {
      if (term.kind === "unknown") isFound ||= faultIn(faults, term, 1) !== undefined;
    });
  }
  return isFound;
}

function* find(source: Source, { values }: Setting): Iterable<Found> {
  const program = programOf(parse(source.text).tree, source);
  const interpreter = new Interpreter(source, values);
  interpreter.walk(program);
  for (const all of interpreter.catalogue.places()) {
    for (const [index, playing] of all.slice(0, MOST_AT_ONE_PLACE).entries()) {
      const { env, generator, graph, signal } = playing;
      const statement = new Statement(playing, interpreter.lineage);
      const label = env.maker.label ?? generator?.label ?? null;
      const fault = [statement.span, generator ?? env.maker]
        .map((span) => faultIn(program.faults, span, 0.5))
        .find(Boolean);
      yield {
        name: label !== null && all.length > 1 ? `${label}[${index}]` : label,
        from: statement.span.from,
        to: statement.span.to,
        format: supercollider,
        instrument: graph.instrument,
        role: signal.role,
        broken: fault !== undefined || (program.faults.length > 0 && isBroken(playing, program.faults)),
        notation: NOTATION,
        read(draft) {
          if (fault)
            throw source.error(
              fault.to > fault.from ? `${source.quote(fault)} is out of place` : "something is missing here",
              fault,
            );
          readPoints(draft, statement);
          if (all.length > MOST_AT_ONE_PLACE)
            draft.notices.add(`Only the first ${MOST_AT_ONE_PLACE} envelopes made here are listed`);
        },
        reshape: (plan, pen) => reshape(source, statement, plan, pen),
      };
    }
  }
}

export const supercolliderReader: Reader = {
  format: supercollider,
  detect,
  find,
};

import type { Found } from "../reader.ts";
import type { Scanner } from "../text/scanner.ts";
import { LimitError, TextError } from "../text/source.ts";

/**
 * What `parse` finds at the cursor. If its syntax is wrong, that is an envelope which is refused, so that
 * the search goes on from the fault and one bad envelope does not hide the others.
 */
export function parseFound(
  scanner: Scanner,
  start: Pick<Found, "name" | "format" | "from" | "notation">,
  parse: () => Pick<Found, "read" | "reshape" | "target">,
): Found {
  try {
    return { ...start, ...parse(), to: scanner.at };
  } catch (error) {
    if (!(error instanceof TextError) || error instanceof LimitError) throw error;
    const read = () => {
      throw error;
    };
    return { ...start, read, to: Math.max(scanner.at, error.to) };
  }
}

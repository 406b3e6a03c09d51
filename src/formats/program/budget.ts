import { MAX_POINTS } from "../../envelope/envelope.ts";
import { LimitError, type Source, type Span } from "../text/source.ts";
import { isWritten } from "./term.ts";

/** The work that a text may cause. Names that refer to names could otherwise make a short one cost any amount. */
export class Budget {
  left: number;
  private readonly source: Source;

  constructor(source: Source) {
    this.source = source;
    this.left = 10 * MAX_POINTS + 8 * source.text.length;
  }

  spend(steps: number, span: Span): void {
    if ((this.left -= steps) >= 0) return;
    const place = isWritten(span) ? span : { from: 0, to: 0 };
    throw this.source.error("the names in this text expand to too much arithmetic", place, LimitError);
  }
}

/** Code with its macros expanded, and the way back from it to the file. */
import { countWhile, type Span } from "../../../text/source.ts";

/** One use of a macro, of a macro's parameter, or of `#include`. */
export interface Use {
  /** Of a macro without parameters, with its `$`. */
  readonly name: string | null;
  /** Where it is written; null if that is in another file. */
  readonly site: Span | null;
  readonly within: Use | null;
  readonly depth: number;
}

/** A run of the expanded code that is written in one place. */
interface Piece {
  readonly at: number;
  /** Its offset in the file; null if it comes from elsewhere. */
  readonly origin: number | null;
  readonly use: Use | null;
}

export class Expansion {
  text = "";
  private readonly pieces: Piece[] = [];
  /** The piece that was last looked for, which the next search most often wants too. */
  private latest = 0;
  /** The stretches of `text` that macros without parameters fill, by where they start. */
  private readonly named = new Map<number, { readonly to: number; readonly use: Use }[]>();

  append(text: string, origin: number | null, use: Use | null): void {
    if (!text) return;
    const last = this.pieces.at(-1);
    const at = this.text.length;
    const continues =
      last?.use === use && origin === (last.origin === null ? null : last.origin + at - last.at);
    if (!continues) this.pieces.push({ at, origin, use });
    this.text += text;
  }

  noteUse(use: Use, { from, to }: Span): void {
    this.named.set(from, [...(this.named.get(from) ?? []), { to, use }]);
  }

  /** The outermost macro without parameters that expands to exactly this stretch. */
  macroFilling(from: number, to: number): Use | undefined {
    return this.named.get(from)?.findLast((each) => each.to === to)?.use;
  }

  /** The smallest stretch of the file that holds `from` to `to` whole; null if that is in another file. */
  placeOf(from: number, to: number): Span | null {
    const first = this.pieceAt(from);
    const last = this.pieceAt(Math.max(from, to - 1));
    if (!first || !last) return null;
    if (first === last && first.origin !== null)
      return { from: first.origin + from - first.at, to: first.origin + to - first.at };
    let [start, startUse] = [first.origin === null ? null : first.origin + from - first.at, first.use];
    let [end, endUse] = [last.origin === null ? null : last.origin + to - last.at, last.use];
    while (startUse !== endUse) {
      if (startUse && startUse.depth >= (endUse?.depth ?? 0)) {
        [start, startUse] = [startUse.site?.from ?? null, startUse.within];
      } else if (endUse) [end, endUse] = [endUse.site?.to ?? null, endUse.within];
    }
    return start !== null && end !== null ? { from: start, to: end } : null;
  }

  private pieceAt(offset: number): Piece | undefined {
    const { pieces, latest } = this;
    const isSame =
      (pieces[latest]?.at ?? Infinity) <= offset && offset < (pieces[latest + 1]?.at ?? Infinity);
    if (!isSame) this.latest = countWhile(pieces, ({ at }) => at <= offset) - 1;
    return pieces[this.latest];
  }
}

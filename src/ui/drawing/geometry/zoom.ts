import { clamp } from "../../../envelope/numbers.ts";

/** A stretch of one axis, as shares of its limits: 0 is the lower limit and 1 the upper. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export type Axis = "x" | "y";
export type View = Readonly<Record<Axis, Span>>;

export const WHOLE: Span = { from: 0, to: 1 };
export const WHOLE_VIEW: View = { x: WHOLE, y: WHOLE };

const NARROWEST = 1e-6;

/** The nearest span to the one asked for that lies within the limits. */
export function spanOf(from: number, wantedSize: number): Span {
  const size = clamp(wantedSize, NARROWEST, 1);
  const start = clamp(from, 0, 1 - size);
  return size === 1 ? WHOLE : { from: start, to: start + size };
}

/** Magnifies by `factor`, keeping still what lies `anchor` of the way along the span. */
export function zoomed({ from, to }: Span, factor: number, anchor: number): Span {
  const size = clamp((to - from) / factor, NARROWEST, 1);
  return spanOf(from + anchor * (to - from - size), size);
}

/** Moves by a share of the span's own size. */
export const panned = ({ from, to }: Span, share: number): Span =>
  spanOf(from + share * (to - from), to - from);

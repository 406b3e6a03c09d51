import { curve, exponentialIsDefined, LINEAR } from "../../../envelope/shape.ts";
import type { Draft } from "../../reading/draft.ts";
import { spanOf } from "../../text/source.ts";
import type { Expression } from "../../text/expression.ts";
import type { Layout } from "./segments.ts";

export function refuseZeroCrossing(draft: Draft, y: number, place: Expression): void {
  if (!Number.isNaN(y) && !exponentialIsDefined(draft.points.at(-1)?.y || y, y)) {
    throw draft.source.error("an exponential segment in Csound cannot touch or cross zero", place);
  }
}

/** Reads `value, time, value, ...`. After an earlier part, the first value is the point already there. */
export function readSegments(draft: Draft, items: readonly Expression[], { shape, absolute }: Layout): void {
  const width = shape ? 2 : 3;
  const start = draft.end;
  const valueOf = (item: Expression) => {
    const y = draft.number(item);
    if (shape?.kind === "exponential") refuseZeroCrossing(draft, y, item);
    return y;
  };
  if (items[0]) {
    const first = valueOf(items[0]);
    if (first !== draft.points.at(-1)?.y) draft.add(start, first, items[0], LINEAR);
  }
  for (let index = 1; index < items.length; index += width) {
    const [time, bend, value] = [items[index], items[index + 1], items[index + width - 1]];
    const place = spanOf(items.slice(index, index + width));
    if (!time || !bend || !value) throw draft.source.error("the last segment has no value to end on", place);
    const when = draft.number(time);
    const curvature = shape ? 0 : draft.number(bend);
    const own = shape ?? (curvature === 0 ? LINEAR : curve(curvature));
    if (absolute) draft.add(start + when, valueOf(value), place, own);
    else draft.addAfter(when, valueOf(value), place, own);
  }
}

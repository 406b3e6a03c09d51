/** The arguments of CLM's `make-env`, beyond its points. */
import { curve, HOLD, LINEAR } from "../../../envelope/shape.ts";
import { lookUp } from "../../reading/arithmetic.ts";
import type { Draft } from "../../reading/draft.ts";
import type { Expression } from "../../text/expression.ts";
import { asCode, headOf, type List, nameOf } from "./syntax.ts";

const MAKE_ENV_PARAMETERS = ["envelope", "scaler", "duration", "offset", "base", "end", "length"];

/** CLM bends the whole y range by the base, which gives each segment a curvature of its own. */
function applyBase(draft: Draft, base: number): void {
  const points = draft.points.splice(0);
  const low = points.reduce((least, { y }) => Math.min(least, y), Infinity);
  const high = points.reduce((most, { y }) => Math.max(most, y), -Infinity);
  const bent = (y: number) => Math.log1p(((base - 1) * (y - low)) / (high - low));
  points.forEach(({ x, y }, index) => {
    const curvature = bent(y) - bent(points[index - 1]?.y ?? y);
    draft.add(x, y, { from: 0, to: 0 }, base === 0 ? HOLD : curvature ? curve(curvature) : LINEAR);
  });
}

export function readSettings(draft: Draft, settings: ReadonlyMap<string, Expression>): void {
  const constant = (key: string) => {
    const form = settings.get(key);
    const value = form ? draft.constant(asCode(form)) : null;
    if (form && value === null) {
      draft.notices.add(`:${key} ${draft.source.quote(form)} is not a constant, and is passed over`);
    }
    return value;
  };
  const [scaler, offset, duration, base] = [
    constant("scaler"),
    constant("offset"),
    constant("duration"),
    constant("base"),
  ];
  if (scaler !== null || offset !== null)
    draft.range = { atZero: offset ?? 0, atOne: (offset ?? 0) + (scaler ?? 1) };
  if (duration !== null && duration > 0) draft.length = duration;
  for (const key of ["end", "length"].filter((each) => settings.has(each))) {
    draft.notices.add(`:${key} counts samples, and is passed over`);
  }
  const place = settings.get("base");
  if (!place || base === null || base === 1) return;
  if (base < 0) throw draft.source.error(`the base ${base} is negative`, place);
  applyBase(draft, base);
}

export function settingsOf({ items }: List): Map<string, Expression> {
  const settings = new Map<string, Expression>();
  for (let index = 1; index < items.length; index++) {
    const keyword = /^:(.+)|(.+):$/.exec(nameOf(items[index]));
    const value = items[keyword ? ++index : index];
    const key = keyword?.[1] ?? keyword?.[2] ?? MAKE_ENV_PARAMETERS[settings.size];
    if (key && value) settings.set(key.toLowerCase(), value);
  }
  return settings;
}

/** For Snd's other functions that take a base: the place of the envelope, and of the base. */
const BASE_PLACES: Readonly<Record<string, readonly [number, number]>> = {
  "define-envelope": [2, 3],
  "envelope-interp": [2, 3],
  "env-sound": [1, 4],
  "env-selection": [1, 2],
  "env-channel-with-base": [1, 2],
};

/** The settings for a list that is item `index` of `call`. */
export function baseBeside(call: List | undefined, index: number): Map<string, Expression> {
  const [envelope, base = -1] = lookUp(BASE_PLACES, headOf(call)) ?? [];
  const form = index === envelope ? call?.items[base] : undefined;
  return new Map(form && nameOf(form) !== "#f" ? [["base", form]] : []);
}

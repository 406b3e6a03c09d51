import { Refusal } from "../envelope/envelope.ts";
import type { Format } from "./format.ts";
import { csound, csoundTable } from "./languages/csound/format.ts";
import { tone, webaudio } from "./languages/javascript/format.ts";
import { lisp, lispCommas, lispPairs } from "./languages/lisp/format.ts";
import { commaPairs, commaTriples, pairs, triples } from "./languages/lists/format.ts";
import { max } from "./languages/max/format.ts";
import { musickit, scorefile } from "./languages/musickit/format.ts";
import { pd } from "./languages/pd/format.ts";
import { supercollider } from "./languages/supercollider/format.ts";
import { csv } from "./languages/tables/format.ts";

/** Every format, in the order of the menu: the original's eight come first. */
export const TABLE = [
  musickit,
  lisp,
  lispCommas,
  pairs,
  commaPairs,
  lispPairs,
  commaTriples,
  triples,
  scorefile,
  csound,
  csoundTable,
  supercollider,
  pd,
  max,
  webaudio,
  tone,
  csv,
] as const;

export type FormatId = (typeof TABLE)[number]["id"];

export interface FormatInfo {
  readonly id: FormatId;
  readonly label: string;
  readonly example: string;
  /** For a file of this text, without the dot. */
  readonly extension: string;
  /** Every format is read, and so is the text that it writes. */
  readonly canRead: true;
  readonly readsBack: true;
  /** Whether x is written as the time since note-on, with the timing and range applied. */
  readonly timed: boolean;
}

export const FORMATS: readonly FormatInfo[] = TABLE.map(({ id, label, example, extension, ...format }) => ({
  id,
  label,
  example,
  extension,
  canRead: true,
  readsBack: true,
  timed: format.target.timed ?? false,
}));

export function formatById(id: FormatId): Format {
  const format = TABLE.find((each) => each.id === id);
  if (!format) throw new Refusal(`There is no format "${id}"`);
  return format;
}

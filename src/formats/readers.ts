import type { Format } from "./format.ts";
import { csoundReader, csoundTableReader } from "./languages/csound/reader.ts";
import { toneReader, webaudioReader } from "./languages/javascript/reader.ts";
import { lispCommasReader, lispPairsReader, lispReader } from "./languages/lisp/reader.ts";
import {
  commaPairsReader,
  commaTriplesReader,
  pairsReader,
  triplesReader,
} from "./languages/lists/reader.ts";
import { maxReader } from "./languages/max/reader.ts";
import { musickitReader, scorefileReader } from "./languages/musickit/reader.ts";
import { pdReader } from "./languages/pd/reader.ts";
import { supercolliderReader } from "./languages/supercollider/reader.ts";
import { csvReader } from "./languages/tables/reader.ts";
import type { Reader } from "./reader.ts";

/** Every reader. Of two that are equally sure of a text, the earlier is asked first. */
export const READERS: readonly Reader[] = [
  musickitReader,
  lispReader,
  lispCommasReader,
  pairsReader,
  commaPairsReader,
  lispPairsReader,
  commaTriplesReader,
  triplesReader,
  scorefileReader,
  csoundReader,
  csoundTableReader,
  supercolliderReader,
  pdReader,
  maxReader,
  webaudioReader,
  toneReader,
  csvReader,
];

export const readerOf = (format: Format): Reader | undefined =>
  READERS.find((each) => each.format === format);

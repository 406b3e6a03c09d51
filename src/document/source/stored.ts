/** What version 2 of a stored document adds to version 1: its source, and each envelope's place in it. */
import * as v from "valibot";
import { Refusal } from "../../envelope/envelope.ts";
import { FORMATS } from "../../formats/index.ts";
import type { Document, Lane, Source } from "../document.ts";
import { finite } from "../schema.ts";

/** The newest version of the file, the autosave and the recent copy. */
export const VERSION = 2;

/** The oldest version that holds the documents, so that earlier releases open all that they can. */
export const versionOf = (...documents: readonly Document[]): 1 | 2 =>
  documents.some(({ source }) => source) ? 2 : 1;

const count = (least: number) =>
  v.pipe(
    v.number(),
    v.integer("it must be a whole number"),
    v.minValue(least, `it must be at least ${least}`),
  );

// Rows, since a program may well name something `constructor`, which a record's validation would drop.
const rowsOf = <T extends v.GenericSchema>(value: T) => v.array(v.strictTuple([v.string(), value]));

export const SOURCE = v.strictObject({
  name: v.nullable(v.string()),
  format: v.nullable(v.string()),
  text: v.pipe(v.string(), v.excludes("\r", "its lines must end in a line feed alone")),
  files: rowsOf(v.string()),
  note: v.nullable(count(1)),
  values: rowsOf(finite),
});
type StoredSource = v.InferOutput<typeof SOURCE>;

/** For each envelope, its offsets in the text, or null. */
export const PLACES = v.array(v.nullable(v.strictTuple([count(0), count(0)])));
type Places = v.InferOutput<typeof PLACES>;

export const storedSource = ({ name, format, text, files, note, values }: Source): StoredSource => ({
  name,
  format,
  text,
  files: Object.entries(files),
  note,
  values: Object.entries(values),
});

export function restoredSource({ format, files, values, ...rest }: StoredSource): Source {
  const known = FORMATS.find(({ id }) => id === format)?.id ?? null;
  if (known !== format) throw new Refusal(`At source.format, there is no format "${format}"`);
  return { ...rest, format: known, files: Object.fromEntries(files), values: Object.fromEntries(values) };
}

export const placesOf = (lanes: readonly Lane[]): Places =>
  lanes.map(({ place }) => (place ? [place.from, place.to] : null));

export function withPlaces(document: Document, source: Source, places: Places): Document {
  if (places.length !== document.lanes.length) throw new Refusal("At places, each envelope needs one");
  const lanes = document.lanes.map((lane, index) => {
    const place = places[index];
    if (!place) return lane;
    const [from, to] = place;
    if (from > to || to > source.text.length) throw new Refusal(`At places[${index}], it is not in the text`);
    return { ...lane, place: { from, to } };
  });
  return { ...document, lanes, source };
}

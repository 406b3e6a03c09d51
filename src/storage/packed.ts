/**
 * A document as the browser's storage holds it: its settings, and ids that name its bulky parts. The parts are
 * typed arrays, which are stored in one copy where a list of objects is cloned one by one.
 */
import * as v from "valibot";
import type { Document, Source } from "../document/document.ts";
import {
  atLeastOne,
  BEAT_ENTRIES,
  beatOf,
  LANE_ENTRIES,
  restoredLane,
  restoredTone,
  STORED_SHAPES,
  storedLane,
  storedShape,
  storedTone,
  TONE,
  validated,
} from "../document/schema.ts";
import {
  PLACES,
  placesOf,
  restoredSource,
  SOURCE,
  storedSource,
  withPlaces,
} from "../document/source/stored.ts";
import { point, type Point, Refusal } from "../envelope/envelope.ts";
import { shapeAmount } from "../envelope/shape.ts";
import { uniqueId } from "./database.ts";

export const PACKED = v.strictObject({
  id: v.string(),
  linkX: v.boolean(),
  ...BEAT_ENTRIES,
  envelopes: atLeastOne(v.strictObject({ ...LANE_ENTRIES, points: v.string() })),
  tone: TONE,
  // From version 2.
  source: v.optional(v.strictObject({ part: v.string(), places: PLACES })),
});
type Packed = v.InferOutput<typeof PACKED>;

/** Ids for values that never change. Reading an id back gives the same object, if this page still has it. */
export function createIds<T extends object>() {
  const ids = new WeakMap<T, string>();
  const values = new Map<string, WeakRef<T>>();
  const collected = new FinalizationRegistry<string>((id) => values.get(id)?.deref() ?? values.delete(id));
  function register(id: string, value: T) {
    ids.set(value, id);
    values.set(id, new WeakRef(value));
    collected.register(value, id);
    return { id, value };
  }
  return {
    idOf: (value: T): string => ids.get(value) ?? register(uniqueId(), value).id,
    recall: (id: string, read: () => T): T => values.get(id)?.deref() ?? register(id, read()).value,
  };
}

const documents = createIds<Document>();
const pointLists = createIds<readonly Point[]>();
const sampleLists = createIds<Float32Array>();
const sources = createIds<Source>();

/** x, y, the shape's place in `STORED_SHAPES`, and its amount. */
const NUMBERS_A_POINT = 4;

function packPoints(points: readonly Point[]): Float64Array {
  const numbers = new Float64Array(points.length * NUMBERS_A_POINT);
  let at = 0;
  for (const { x, y, shape } of points) {
    numbers[at++] = x;
    numbers[at++] = y;
    numbers[at++] = STORED_SHAPES.indexOf(shape.kind);
    numbers[at++] = shapeAmount(shape);
  }
  return numbers;
}

function unpackPoints(numbers: unknown): Point[] {
  if (!(numbers instanceof Float64Array)) throw new Refusal("An envelope's points are missing");
  const points = [];
  let at = 0;
  const next = () => numbers[at++] ?? NaN;
  while (at < numbers.length) {
    const x = next();
    const y = next();
    const kind = STORED_SHAPES[next()];
    if (!kind) throw new Refusal(`Point ${points.length} has no shape`);
    points.push(point(x, y, storedShape(kind, next())));
  }
  return points;
}

function unpackSamples(samples: unknown): Float32Array {
  if (samples instanceof Float32Array) return samples;
  throw new Refusal("The sound file's samples are missing");
}

/** By id, how to make each part. Most are in storage already and need not be made. */
export type PartMakers = Map<string, () => object>;

/** Packs a document, and adds its parts to `parts`. */
export function pack(document: Document, parts: PartMakers): Packed {
  const envelopes = document.lanes.map((lane) => {
    const points = pointLists.idOf(lane.envelope.points);
    parts.set(points, () => packPoints(lane.envelope.points));
    return { ...storedLane(lane), points };
  });
  const tone = storedTone(document.tone, (samples) => {
    const id = sampleLists.idOf(samples);
    parts.set(id, () => samples);
    return id;
  });
  const packed = {
    id: documents.idOf(document),
    linkX: document.linkX,
    ...beatOf(document),
    envelopes,
    tone,
  };
  const { source } = document;
  if (!source) return packed;
  const part = sources.idOf(source);
  parts.set(part, () => storedSource(source));
  return { ...packed, source: { part, places: placesOf(document.lanes) } };
}

export function unpack(
  { id, linkX, envelopes, tone, source, ...beat }: Packed,
  parts: Record<string, unknown>,
): Document {
  return documents.recall(id, () => {
    const lanes = envelopes.map(({ points, ...settings }, index) =>
      restoredLane(
        settings,
        pointLists.recall(points, () => unpackPoints(parts[points])),
        index + 1,
      ),
    );
    const samplesOf = (part: string) => sampleLists.recall(part, () => unpackSamples(parts[part]));
    const document = { lanes, tone: restoredTone(tone, samplesOf), linkX, ...beatOf(beat) };
    if (!source) return document;
    const read = () => restoredSource(validated(SOURCE, parts[source.part]));
    return withPlaces(document, sources.recall(source.part, read), source.places);
  });
}

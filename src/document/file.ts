/** The document file: versioned JSON at full precision. docs/documents.md describes it. */
import * as v from "valibot";
import { Refusal } from "../envelope/envelope.ts";
import { fromBase64, toBase64 } from "./base64.ts";
import type { Document } from "./document.ts";
import { laneFromPlain, PLAIN_LANE, plainLane } from "./rows.ts";
import {
  atLeastOne,
  BEAT_ENTRIES,
  beatOf,
  refuseNewer,
  restoredTone,
  storedTone,
  TONE,
  validated,
} from "./schema.ts";
import {
  PLACES,
  placesOf,
  restoredSource,
  SOURCE,
  storedSource,
  VERSION,
  versionOf,
  withPlaces,
} from "./source/stored.ts";

const FORMAT = "stickpoint";

const COMMON = {
  format: v.literal(FORMAT),
  linkX: v.boolean(),
  ...BEAT_ENTRIES,
  envelopes: atLeastOne(PLAIN_LANE),
  tone: TONE,
};

const FILE = v.variant("version", [
  v.strictObject({ ...COMMON, version: v.literal(1) }),
  v.strictObject({ ...COMMON, version: v.literal(2), source: SOURCE, places: PLACES }),
]);

const SAMPLE_BYTES = Float32Array.BYTES_PER_ELEMENT;

function encodeSamples(samples: Float32Array): string {
  const view = new DataView(new ArrayBuffer(samples.byteLength));
  samples.forEach((sample, index) => view.setFloat32(index * SAMPLE_BYTES, sample, true));
  return toBase64(new Uint8Array(view.buffer));
}

function decodeSamples(text: string): Float32Array {
  const bytes = fromBase64(text);
  if (bytes && bytes.length % SAMPLE_BYTES === 0) {
    const view = new DataView(bytes.buffer);
    const samples = new Float32Array(bytes.length / SAMPLE_BYTES).map((_, index) =>
      view.getFloat32(index * SAMPLE_BYTES, true),
    );
    if (samples.every(Number.isFinite)) return samples;
  }
  throw new Refusal("At tone.soundFile.samples, expected finite 32-bit floats in base64");
}

const isNested = (value: unknown): value is object => typeof value === "object" && value !== null;

/** JSON with a line for each point, so that it reads and compares well. Unlike `JSON.stringify`, it keeps -0. */
function layOut(value: unknown, indent = ""): string {
  if (typeof value === "number") {
    if (!Number.isFinite(value)) throw new Refusal(`A document cannot hold the number ${value}`);
    return Object.is(value, -0) ? "-0" : String(value);
  }
  if (!isNested(value)) return JSON.stringify(value);
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const items = isList
    ? value.map((item) => layOut(item, inner))
    : Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}: ${layOut(item, inner)}`);
  const body = Object.values(value).some(isNested)
    ? `\n${inner}${items.join(`,\n${inner}`)}\n${indent}`
    : items.join(", ");
  return isList ? `[${body}]` : `{${body}}`;
}

/** The text of a document's file. */
export function serializeDocument(document: Document): string {
  const { lanes, linkX, tone, source } = document;
  const file = {
    format: FORMAT,
    version: versionOf(document),
    linkX,
    ...beatOf(document),
    envelopes: lanes.map(plainLane),
    tone: storedTone(tone, encodeSamples),
    ...(source && { source: storedSource(source), places: placesOf(lanes) }),
  };
  return `${layOut(file)}\n`;
}

/** Whether `text` is meant as a document, be it sound, damaged or newer. */
export const looksLikeDocument = (text: string): boolean =>
  /^\s*\{/.test(text) && /"format"\s*:\s*"stickpoint"/.test(text);

/** Runs `read`, and puts `context` before the cause of its failure. */
function explaining<T>(context: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Refusal || error instanceof SyntaxError)) throw error;
    throw new Refusal(`${context} ${error.message}`);
  }
}

/** Reads a document's file. Throws a `Refusal` with the reason if it is damaged, newer or something else. */
export function parseDocument(text: string): Document {
  if (!looksLikeDocument(text)) {
    throw new Refusal(`This is not a Stickpoint document, which is JSON with "format": "${FORMAT}"`);
  }
  const damaged = "The document is damaged.";
  // Trimming removes a byte order mark too.
  const data = explaining(damaged, () => JSON.parse(text.trim()) as unknown);
  refuseNewer("document", data, VERSION);
  return explaining(damaged, () => {
    const file = validated(FILE, data);
    const lanes = file.envelopes.map((plain, index) =>
      explaining(`In envelopes[${index}]:`, () => laneFromPlain(plain, index + 1)),
    );
    const document = {
      lanes,
      tone: restoredTone(file.tone, decodeSamples),
      linkX: file.linkX,
      ...beatOf(file),
    };
    return file.version === 1 ? document : withPlaces(document, restoredSource(file.source), file.places);
  });
}

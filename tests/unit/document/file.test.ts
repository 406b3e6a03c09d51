import { describe, expect, it } from "vitest";
import { createDocument } from "../../../src/document/document.ts";
import { looksLikeDocument, parseDocument, serializeDocument } from "../../../src/document/file.ts";
import { createEnvelope, MAX_POINTS, point, Refusal } from "../../../src/envelope/envelope.ts";
import { FIXTURE_DOCUMENT, storedFixture } from "../../support/documents.ts";

const VERSION_1 = storedFixture("version-1.stickpoint.json");
const reopened = (document) => parseDocument(serializeDocument(document));

function changed(change) {
  const data = JSON.parse(VERSION_1);
  change(data, data.envelopes[0]);
  return JSON.stringify(data);
}

describe("the document file", () => {
  it("reads version 1", () => expect(parseDocument(VERSION_1)).toEqual(FIXTURE_DOCUMENT));

  it("writes version 1", () => expect(serializeDocument(FIXTURE_DOCUMENT)).toBe(VERSION_1));

  it("is read after another program has sorted its keys and added a byte order mark", () => {
    const sorted = Object.fromEntries(Object.entries(JSON.parse(VERSION_1)).sort());
    expect(parseDocument(`\uFEFF${JSON.stringify(sorted)}`)).toEqual(FIXTURE_DOCUMENT);
  });

  it("keeps every bit of a number", () => {
    const values = [-0, Number.MIN_VALUE, 1 / 3, 1e21, 1e300];
    const document = createDocument([{ envelope: createEnvelope(values.map((each) => point(each, -each))) }]);
    expect(reopened(document)).toEqual(document);
  });

  it("holds the largest envelope and a long sound", () => {
    const points = Array.from({ length: MAX_POINTS }, (_, index) => point(index / 7, Math.sin(index)));
    const samples = new Float32Array(500_001).map((_, index) => Math.sin(index));
    const tone = { ...FIXTURE_DOCUMENT.tone, soundFile: { name: "long", sampleRate: 48000, samples } };
    const read = reopened({ ...createDocument([{ envelope: createEnvelope(points) }]), tone });
    expect(JSON.stringify(read.lanes[0].envelope.points) === JSON.stringify(points)).toBe(true);
    expect(Buffer.from(read.tone.soundFile.samples.buffer).equals(Buffer.from(samples.buffer))).toBe(true);
  });

  it("is not written with a number that it could not give back", () => {
    const document = createDocument([{ range: { atZero: 0, atOne: Infinity } }]);
    expect(() => serializeDocument(document)).toThrow("cannot hold the number Infinity");
  });

  it("is told from other text, even when cut short", () => {
    expect(looksLikeDocument(VERSION_1.slice(0, 60))).toBe(true);
    for (const text of ["", "[(0,0)(1,1)]", "{ EnvGen.kr(Env.perc) }", '{"format": "other"}']) {
      expect(looksLikeDocument(text)).toBe(false);
      expect(() => parseDocument(text)).toThrow("not a Stickpoint document");
    }
  });

  it("is refused wherever it is cut", () => {
    for (let length = 0; length < VERSION_1.trimEnd().length; length++) {
      expect(() => parseDocument(VERSION_1.slice(0, length))).toThrow(Refusal);
    }
  });

  it.each([
    ["newer Stickpoint: it is version 3", (file) => Object.assign(file, { version: 3, novelty: true })],
    ['At version, expected (1 | 2) but found "1"', (file) => (file.version = "1")],
    ["At envelopes, a document needs an envelope", (file) => (file.envelopes = [])],
    ["At tone, it is missing", (file) => delete file.tone],
    ["At envelopes[0].stiky, it does not belong here", (_, first) => (first.stiky = 1)],
    ["At envelopes[0].role, expected", (_, first) => (first.role = "volume")],
    ["At envelopes[0].limits, xmin must be less than xmax", (_, first) => (first.limits.xmin = 9)],
    ["At envelopes[0].timing.attack, it cannot be negative", (_, first) => (first.timing.attack = -1)],
    ["points[1][1], expected number but found null", (_, first) => (first.points[1][1] = null)],
    ["points[1], expected Array but found 3", (_, first) => (first.points[1] = 3)],
    ['points[1], the shapes "smoothed" and "curve" take', (_, first) => (first.points[1][2] = "curve")],
    ["In envelopes[0]: At point 2, x goes back", (_, first) => (first.points[2][0] = 0)],
    ["the smoothing -1 is negative", (_, first) => (first.points[2][3] = -1)],
    ["The sticky point 5 does not exist", (_, first) => (first.sticky = 5)],
    ["An envelope needs two points", (_, first) => (first.points.length = 1)],
    ["32-bit floats in base64", (file) => (file.tone.soundFile.samples = "AAA=")],
    ["32-bit floats in base64", (file) => (file.tone.soundFile.samples = "!")],
    ["32-bit floats in base64", (file) => (file.tone.soundFile.samples = "AADAfw==")],
  ])("is refused with the reason: %s", (reason, damage) => {
    expect(() => parseDocument(changed(damage))).toThrow(reason);
  });

  it("is refused for a number too large to hold", () => {
    expect(() => parseDocument(VERSION_1.replace("1e-7", "1e999"))).toThrow("must be a finite number");
  });
});

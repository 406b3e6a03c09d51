import { describe, expect, it } from "vitest";
import { createDocument } from "../../../src/document/document.ts";
import { parseDocument, serializeDocument } from "../../../src/document/file.ts";
import { FORMATS, writeEnvelope } from "../../../src/formats/index.ts";
import { HOSTILE_NAMES } from "../../support/documents.ts";
import { env } from "../../support/notation.ts";

const envelope = env("(0,0)(1,1)|(2,0)");

/** What gives a text its structure: all of it but the insides of words. */
const skeleton = (text) => text.replace(/\w+/g, "w");

describe.each(HOSTILE_NAMES)("the name %j", (name) => {
  it("comes back from the document file as it was", () => {
    expect(parseDocument(serializeDocument(createDocument([{ name }]))).lanes[0].name).toBe(name);
  });

  it.each(FORMATS)("is no more than a word, or a comment of one line, in $id", ({ id }) => {
    const { text } = writeEnvelope(envelope, id, { name });
    expect(skeleton(text)).toBe(skeleton(writeEnvelope(envelope, id, { name: "plain" }).text));
    const captioned = writeEnvelope(envelope, id, { name, caption: true }).text;
    const caption = captioned.slice(0, -text.length);
    expect(captioned).toBe(caption + text);
    expect(caption).toMatch(/^((#|;|\/\/) .*\n)?$/);
    // A spreadsheet knows no comments, and starts a cell at each separator.
    if (id === "csv") expect(caption).not.toMatch(/[,;\t]\s*"?[=+@-]/);
  });
});

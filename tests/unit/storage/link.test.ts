import { randomBytes } from "node:crypto";
import { deflateSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { serializeDocument } from "../../../src/document/file.ts";
import { readFragment, writeFragment } from "../../../src/storage/link.ts";
import { FIXTURE_DOCUMENT, storedFixture } from "../../support/documents.ts";

const VERSION_1 = storedFixture("version-1.link.txt").trim();
const fragmentOf = (bytes) => `stickpoint=1&data=${deflateSync(bytes).toString("base64url")}`;

describe("a link's fragment", () => {
  it("is read in version 1", async () => {
    expect(await readFragment(VERSION_1)).toEqual({ title: "Bell", document: FIXTURE_DOCUMENT });
  });

  it.each(["Example", "pad", "bell"])("that the first release made of %s holds its file", async (name) => {
    const { title, document } = await readFragment(
      storedFixture(`version-1-profile/${name}.link.txt`).trim(),
    );
    expect([title, serializeDocument(document)]).toEqual([
      name,
      storedFixture(`version-1-profile/${name}.stickpoint.json`),
    ]);
  });

  it("gives back the document and any title", async () => {
    const linked = { title: "a&b=c #1 + 100% é", document: FIXTURE_DOCUMENT };
    expect(await readFragment(await writeFragment(linked))).toEqual(linked);
  });

  it("is not made for a document that would not fit in an address", async () => {
    const soundFile = {
      name: "noise",
      sampleRate: 48000,
      samples: Float32Array.from(randomBytes(2_000_000)),
    };
    const document = { ...FIXTURE_DOCUMENT, tone: { ...FIXTURE_DOCUMENT.tone, soundFile } };
    expect(await writeFragment({ title: "", document })).toBeNull();
  });

  it.each([
    ["damaged or has been cut short", VERSION_1.slice(0, -20)],
    ["damaged or has been cut short", `${VERSION_1.slice(0, -3)}AAA`],
    ["damaged or has been cut short", "stickpoint=1&data=%%%"],
    ["damaged or has been cut short", "stickpoint=1"],
    ["from a newer Stickpoint", VERSION_1.replace("stickpoint=1", "stickpoint=2")],
    ["not a Stickpoint document", fragmentOf("hello")],
    ["more than 32 MB", fragmentOf(Buffer.alloc(33_000_000, " "))],
  ])("is refused with the reason: %s", async (reason, fragment) => {
    await expect(readFragment(fragment)).rejects.toThrow(reason);
  });
});

/** The files opened or saved last. Each has a copy, since most browsers cannot open a file a second time. */
import * as v from "valibot";
import type { Document } from "../document/document.ts";
import { refuseNewer, validated } from "../document/schema.ts";
import { VERSION, versionOf } from "../document/source/stored.ts";
import { atomically, withDatabase } from "./database.ts";
import { FILE_LINK, type FileLink, packLink, unpackLink } from "./file-link.ts";
import { pack, PACKED, type PartMakers, unpack } from "./packed.ts";

const MAX_RECENT = 10;

const RECORD = v.strictObject({
  version: v.picklist([1, VERSION]),
  usedAt: v.number(),
  file: FILE_LINK,
  document: PACKED,
  parts: v.record(v.string(), v.unknown()),
});

/** File names, the latest first. */
export const listRecent = (): Promise<string[]> =>
  withDatabase(async (database) => (await database.getAllKeysFromIndex("recent", "usedAt")).reverse());

export function addRecent(file: FileLink, document: Document): Promise<void> {
  const makers: PartMakers = new Map();
  const record: v.InferInput<typeof RECORD> = {
    version: versionOf(document),
    usedAt: Date.now(),
    file: packLink(file, makers),
    document: pack(document, makers),
    parts: Object.fromEntries(Array.from(makers, ([id, make]) => [id, make()])),
  };
  return withDatabase((database) => {
    const transaction = database.transaction("recent", "readwrite");
    return atomically(transaction, async () => {
      await transaction.store.put(record, file.name);
      const names = await transaction.store.index("usedAt").getAllKeys();
      for (const name of names.slice(0, -MAX_RECENT)) await transaction.store.delete(name);
    });
  });
}

export async function readRecent(name: string): Promise<{ file: FileLink; document: Document }> {
  const record = await withDatabase((database) => database.get("recent", name));
  if (record === undefined) throw new Error("It is no longer among the recent files");
  refuseNewer("copy", record, VERSION);
  const { file, document, parts } = validated(RECORD, record);
  return { file: unpackLink(file, parts), document: unpack(document, parts) };
}

export const clearRecent = (): Promise<void> => withDatabase((database) => database.clear("recent"));

/**
 * The open documents in storage, which every tab shares. A write names the revision that it builds on, and is
 * turned down if storage holds another, so no tab can overwrite work that it has not seen.
 */
import * as v from "valibot";
import type { Document } from "../document/document.ts";
import { refuseNewer, validated } from "../document/schema.ts";
import { VERSION, versionOf } from "../document/source/stored.ts";
import { atomically, type Database, uniqueId, withDatabase } from "./database.ts";
import { FILE_LINK, type FileLink, packLink, unpackLink } from "./file-link.ts";
import { pack, PACKED, type PartMakers, unpack } from "./packed.ts";

export interface Autosave {
  readonly title: string;
  readonly file: FileLink | null;
  readonly document: Document;
  /** What Revert returns to; `document` itself where nothing has been edited. */
  readonly saved: Document;
  /** Puts the documents in order. */
  readonly openedAt: number;
}

const RECORD = v.strictObject({
  version: v.picklist([1, VERSION]),
  revision: v.string(),
  title: v.string(),
  file: v.nullable(FILE_LINK),
  document: PACKED,
  saved: PACKED,
  openedAt: v.number(),
  writtenAt: v.number(),
});

/** A tab that sleeps for longer than this may bring a closed document back, which loses nothing. */
const REMEMBER_CLOSED_MS = 30 * 24 * 60 * 60 * 1000;

const revisionOf = (record: unknown): string => String((Object(record) as { revision?: unknown }).revision);
const partsOf = (key: string) => IDBKeyRange.bound([key], [key, []]);

/** The revision of every autosave, readable or not, and the keys of those that were closed. */
export const listAutosaves = () =>
  withDatabase(async (database) => {
    const transaction = database.transaction(["autosaves", "closed"]);
    const [keys, records, closed] = await atomically(transaction, () =>
      Promise.all([
        transaction.objectStore("autosaves").getAllKeys(),
        transaction.objectStore("autosaves").getAll(),
        transaction.objectStore("closed").getAllKeys(),
      ]),
    );
    const revisions = new Map(keys.map((key, index) => [key, revisionOf(records[index])]));
    return { revisions, closed: new Set(closed) };
  });

/** An autosave exactly as it is stored. */
export const readRaw = (key: string) =>
  withDatabase(async (database) => {
    const transaction = database.transaction(["autosaves", "parts"]);
    const [record, partKeys, parts] = await atomically(transaction, () =>
      Promise.all([
        transaction.objectStore("autosaves").get(key),
        transaction.objectStore("parts").getAllKeys(partsOf(key)),
        transaction.objectStore("parts").getAll(partsOf(key)),
      ]),
    );
    return { record, parts: Object.fromEntries(partKeys.map(([, id], index) => [id, parts[index]])) };
  });

export interface StoredAutosave extends Autosave {
  readonly revision: string;
  readonly writtenAt: number;
}

/** Null if it has gone. Throws the reason if it is damaged or newer. */
export async function readAutosave(key: string): Promise<StoredAutosave | null> {
  const { record, parts } = await readRaw(key);
  if (record === undefined) return null;
  refuseNewer("autosave", record, VERSION);
  const { document, saved, file, ...rest } = validated(RECORD, record);
  return {
    ...rest,
    file: file && unpackLink(file, parts),
    document: unpack(document, parts),
    saved: unpack(saved, parts),
  };
}

/** Runs `change` in one transaction, unless storage holds a revision other than `basis`. Says whether it ran. */
const unlessChanged = (key: string, basis: string | null, change: (stores: Stores) => Promise<unknown>) =>
  withDatabase((database) => {
    const { transaction, stores } = beginWrite(database);
    return atomically(transaction, async () => {
      const record = await stores.autosaves.get(key);
      if (record !== undefined && revisionOf(record) !== basis) return false;
      await change(stores);
      return true;
    });
  });

function beginWrite(database: Database) {
  const transaction = database.transaction(["autosaves", "parts", "closed"], "readwrite", {
    durability: "strict",
  });
  const stores = {
    autosaves: transaction.objectStore("autosaves"),
    parts: transaction.objectStore("parts"),
    closed: transaction.objectStore("closed"),
  };
  return { transaction, stores };
}
type Stores = ReturnType<typeof beginWrite>["stores"];

/** Gives the new revision, or null if another tab has written since `basis`. A failure leaves the old copy. */
export async function writeAutosave(key: string, basis: string | null, autosave: Autosave) {
  const needed: PartMakers = new Map();
  const record: v.InferInput<typeof RECORD> = {
    ...autosave,
    version: versionOf(autosave.document, autosave.saved),
    file: autosave.file && packLink(autosave.file, needed),
    revision: uniqueId(),
    document: pack(autosave.document, needed),
    saved: pack(autosave.saved, needed),
    writtenAt: Date.now(),
  };
  // What could not be read back must not replace what can.
  validated(RECORD, record);
  const written = await unlessChanged(key, basis, async ({ autosaves, parts, closed }) => {
    for (const [, id] of await parts.getAllKeys(partsOf(key))) {
      if (!needed.delete(id)) await parts.delete([key, id]);
    }
    for (const [id, make] of needed) await parts.put(make(), [key, id]);
    await closed.delete(key);
    await autosaves.put(record, key);
  });
  return written ? record.revision : null;
}

/** Removes an autosave, unless another tab has written since `basis`. Says whether it did. */
export const closeAutosave = (key: string, basis: string | null): Promise<boolean> =>
  unlessChanged(key, basis, async ({ autosaves, parts, closed }) => {
    await autosaves.delete(key);
    await parts.delete(partsOf(key));
    for await (const entry of closed) {
      if (entry.value < Date.now() - REMEMBER_CLOSED_MS) await entry.delete();
    }
    await closed.put(Date.now(), key);
  });

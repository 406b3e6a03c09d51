import { type DBSchema, type IDBPDatabase, openDB } from "idb";

/** Values are unknown until they are validated: a later release, or a failing disk, may have written them. */
interface Stores extends DBSchema {
  /** A small record for each open document. */
  autosaves: { key: string; value: unknown };
  /** The points and samples of the autosaves, apart, so that an edit rewrites only what it changed. */
  parts: { key: [autosave: string, part: string]; value: unknown };
  /** When each document was closed. It tells a closed document from one lost with the site's data. */
  closed: { key: string; value: number };
  /** The files opened or saved last, by name. */
  recent: { key: string; value: unknown; indexes: { usedAt: number } };
}

export type Database = IDBPDatabase<Stores>;

let connection: Promise<Database> | null = null;

const disconnect = () => (connection = null);

// With no version asked for, a database that a later release has added to still opens.
const connect = async (): Promise<Database> =>
  openDB<Stores>("stickpoint", undefined, {
    upgrade(created) {
      created.createObjectStore("autosaves");
      created.createObjectStore("parts");
      created.createObjectStore("closed");
      created.createObjectStore("recent").createIndex("usedAt", "usedAt");
    },
    blocking() {
      void connection?.then((open) => open.close());
      void disconnect();
    },
    terminated: () => void disconnect(),
  });

/** Runs `task` on the database. After a failure the next task connects afresh, as browsers drop connections. */
export async function withDatabase<T>(task: (database: Database) => Promise<T>): Promise<T> {
  const used = (connection ??= connect());
  try {
    return await task(await used);
  } catch (error) {
    if (connection === used) connection = null;
    used.then((open) => open.close()).catch(() => {});
    throw error;
  }
}

interface Transaction {
  readonly done: Promise<void>;
  readonly error: DOMException | null;
  abort(): void;
}

/** Commits all that `work` does or none of it: left alone, a transaction commits what came before a throw. */
export async function atomically<T>(transaction: Transaction, work: () => Promise<T>): Promise<T> {
  try {
    return (await Promise.all([work(), transaction.done]))[0];
  } catch (error) {
    const cause = transaction.error ?? error;
    try {
      transaction.abort();
    } catch {
      // It has ended already.
    }
    throw cause;
  }
}

/** An id that no other tab will make. `randomUUID` is missing from pages served by plain HTTP. */
export const uniqueId = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(3)), (word) => word.toString(36)).join("-");

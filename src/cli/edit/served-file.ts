import { createHash } from "node:crypto";
import { readFile, stat } from "node:fs/promises";
import { basename, resolve } from "node:path";
import { looksLikeDocument } from "../../document/file.ts";
import { Refusal } from "../../envelope/envelope.ts";
import { decodeText, MAX_TEXT_SIZE } from "../../formats/index.ts";
import { refuseReadOnly, writeWhole } from "../output.ts";
import { readCompanions } from "../companions.ts";

/** A file as it is now. */
export interface Snapshot {
  readonly bytes: Buffer;
  /** Differs whenever the bytes do. */
  readonly digest: string;
  readonly companions: ReadonlyMap<string, string>;
}

/** A file named on the command line: the only kind that the server writes. */
export interface ServedFile {
  readonly path: string;
  readonly name: string;
  read(): Promise<Snapshot>;
  /** Writes only if the file is missing or still has the digest `expected`, and says whether it did. */
  write(bytes: Uint8Array, expected: string | undefined): Promise<boolean>;
}

const CSOUND_FILE = /\.(udo|inc|orc|sco|csd)$/i;

export const digestOf = (content: Uint8Array | string): string =>
  createHash("sha256").update(content).digest("hex");

export const isMissing = (error: unknown): boolean => (error as NodeJS.ErrnoException).code === "ENOENT";

async function bytesAt(path: string): Promise<Buffer> {
  const found = await stat(path);
  if (!found.isFile()) throw new Refusal(`${path} is not an ordinary file`);
  if (found.size > MAX_TEXT_SIZE) throw new Refusal(`${path} is over the limit of 32 MB`);
  return readFile(path);
}

/** Throws the cause if the file cannot be read. */
export async function serveFile(given: string): Promise<ServedFile> {
  const path = resolve(given);
  const first = await bytesAt(given);
  if (first.includes(0) && decodeText(first).includes("\0")) throw new Refusal(`${given} is not a text file`);
  if (looksLikeDocument(first.toString())) {
    throw new Refusal(
      `${given} is a Stickpoint document, and no source. Run stickpoint, and use File › Open`,
    );
  }
  // The page can write an #include, and must not get any file that it likes by doing so.
  const includedAtStart = await readCompanions(path, decodeText(first));
  const mayRead = (name: string) => includedAtStart.has(name) || CSOUND_FILE.test(name);

  async function replace(bytes: Uint8Array, expected: string | undefined): Promise<boolean> {
    try {
      if (digestOf(await bytesAt(path)) !== expected) return false;
      await refuseReadOnly(path);
    } catch (error) {
      if (!isMissing(error)) throw error;
    }
    await writeWhole(path, [bytes]);
    return true;
  }

  let writing: Promise<unknown> = Promise.resolve();
  return {
    path,
    name: basename(path),
    async read() {
      const bytes = await bytesAt(path);
      return {
        bytes,
        digest: digestOf(bytes),
        companions: await readCompanions(path, decodeText(bytes), mayRead),
      };
    },
    write(bytes, expected) {
      // In turn, or two tabs could both find the file unchanged.
      const written = writing.then(() => replace(bytes, expected));
      writing = written.catch(() => {});
      return written;
    },
  };
}

import * as v from "valibot";
import { Refusal } from "../envelope/envelope.ts";
import { createIds, type PartMakers } from "./packed.ts";

/** A file that `stickpoint edit` serves. */
export interface Served {
  /** Its full path, by which a later run of the command is known to serve the same file. */
  readonly path: string;
  /** What that run of the server asks of each request. */
  readonly secret: string;
}

/** The file that a document was opened from or saved to. */
export interface FileLink {
  readonly name: string;
  /** Null where the browser can only download, and for a file that is served. */
  readonly handle: FileSystemFileHandle | null;
  /** The file's time of change when Stickpoint last read or wrote it. */
  readonly lastModified: number;
  /** Set where the file is the document's source, and no document file: what it held when last read or written. */
  readonly bytes?: Uint8Array<ArrayBuffer>;
  readonly served?: Served;
}

export const FILE_LINK = v.strictObject({
  name: v.string(),
  handle: v.nullable(v.custom<FileSystemFileHandle>((handle) => handle instanceof FileSystemFileHandle)),
  lastModified: v.number(),
  // From version 2. `bytes` is the id of the part that holds them.
  bytes: v.optional(v.string()),
  served: v.optional(v.strictObject({ path: v.string(), secret: v.string() })),
});
type PackedLink = v.InferOutput<typeof FILE_LINK>;

const contents = createIds<Uint8Array<ArrayBuffer>>();

export function packLink({ bytes, ...link }: FileLink, parts: PartMakers): PackedLink {
  if (!bytes) return link;
  const id = contents.idOf(bytes);
  parts.set(id, () => bytes);
  return { ...link, bytes: id };
}

export function unpackLink({ bytes: id, ...link }: PackedLink, parts: Record<string, unknown>): FileLink {
  if (id === undefined) return link;
  const bytes = contents.recall(id, () => {
    if (parts[id] instanceof Uint8Array) return parts[id].slice();
    throw new Refusal("The file's bytes are missing");
  });
  return { ...link, bytes };
}

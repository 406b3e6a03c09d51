import * as v from "valibot";

/** The file that a document was opened from or saved to. */
export interface FileLink {
  readonly name: string;
  /** Null where the browser can only download. */
  readonly handle: FileSystemFileHandle | null;
  /** The file's time of change when Stickpoint last read or wrote it. */
  readonly lastModified: number;
}

export const FILE_LINK = v.strictObject({
  name: v.string(),
  handle: v.nullable(v.custom<FileSystemFileHandle>((handle) => handle instanceof FileSystemFileHandle)),
  lastModified: v.number(),
});

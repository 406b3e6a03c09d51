/** Document files on the user's disk: in place where the browser allows it, and otherwise as downloads. */
import { fileOpen, type FileWithHandle } from "browser-fs-access";
import type { Document } from "../document/document.ts";
import { looksLikeDocument, parseDocument, serializeDocument } from "../document/file.ts";
import { Refusal } from "../envelope/envelope.ts";
import { saveBlob } from "./download.ts";
import type { FileLink } from "./file-link.ts";

export type { FileWithHandle };

// The parts of the File System Access API that TypeScript does not declare.
declare global {
  interface Window {
    showSaveFilePicker?(options: object): Promise<FileSystemFileHandle>;
  }
  interface FileSystemHandle {
    requestPermission?(options: { mode: "read" | "readwrite" }): Promise<PermissionState>;
  }
}

const EXTENSION = ".stickpoint.json";
const MEDIA_TYPE = "application/json";
/** Half of the longest string that browsers can hold. */
const MAX_FILE_BYTES = 256_000_000;

export const titleOf = (fileName: string): string =>
  fileName.replace(/(\.stickpoint)?\.json$/i, "") || fileName;

/** Without the characters that some file system refuses. */
export const fileNameFor = (title: string): string =>
  titleOf(title).replace(/[\\/:*?"<>|\p{Cc}]/gu, "_") + EXTENSION;

/** Null where the user backed out of the browser's dialog. */
const unlessCancelled = <T>(picking: Promise<T>): Promise<T | null> =>
  picking.catch((error: unknown) => {
    if (error instanceof DOMException && error.name === "AbortError") return null;
    throw error;
  });

export const pickFiles = async (): Promise<FileWithHandle[]> =>
  (await unlessCancelled(fileOpen({ multiple: true, description: "Documents, text, sound and MIDI" }))) ?? [];

export const canSaveInPlace = (): boolean => window.showSaveFilePicker !== undefined;

export async function pickPlace(title: string): Promise<FileSystemFileHandle | null> {
  const types = [{ description: "Stickpoint document", accept: { [MEDIA_TYPE]: [".json"] } }];
  const picking = window.showSaveFilePicker?.({ suggestedName: fileNameFor(title), types });
  return picking ? unlessCancelled(picking) : null;
}

export async function pickSourcePlace(suggestedName: string): Promise<FileSystemFileHandle | null> {
  const picking = window.showSaveFilePicker?.({ suggestedName });
  return picking ? unlessCancelled(picking) : null;
}

/** The document in a file, or null if the file is of another kind. Refuses one that is damaged or newer. */
export async function readDocument(file: File): Promise<Document | null> {
  const isNamedAsOne = file.name.toLowerCase().endsWith(EXTENSION);
  if (!isNamedAsOne && !/^\s*\{/.test(await file.slice(0, 1024).text())) return null;
  if (file.size > MAX_FILE_BYTES) throw new Refusal("A document can be at most 256 MB");
  const text = await file.text();
  return isNamedAsOne || looksLikeDocument(text) ? parseDocument(text) : null;
}

export const linkTo = ({ name, lastModified, handle }: FileWithHandle): FileLink => ({
  name,
  handle: handle ?? null,
  lastModified,
});

/** A handle that has been through storage, or was only opened, needs the user's leave. */
export async function askLeave(handle: FileSystemFileHandle, mode: "read" | "readwrite"): Promise<void> {
  const answer = (await handle.requestPermission?.({ mode })) ?? "granted";
  if (answer !== "granted") throw new Refusal("The browser did not give access to the file");
}

export async function fileBehind(handle: FileSystemFileHandle): Promise<FileWithHandle> {
  await askLeave(handle, "read");
  return Object.assign(await handle.getFile(), { handle });
}

/** Whether the file is still as Stickpoint left it. */
export async function stateOnDisk(handle: FileSystemFileHandle, lastModified: number) {
  await askLeave(handle, "readwrite");
  const file = await handle.getFile().catch(() => null);
  return !file ? "gone" : file.lastModified === lastModified ? "unchanged" : "changed";
}

function blobOf(document: Document): Blob {
  const blob = new Blob([serializeDocument(document)], { type: MEDIA_TYPE });
  if (blob.size > MAX_FILE_BYTES) throw new Refusal("At over 256 MB, the file could not be opened again");
  return blob;
}

/** The browser writes beside the file and swaps at the end, so a failure leaves the old one whole. */
export async function writeInPlace(handle: FileSystemFileHandle, document: Document): Promise<FileLink> {
  await blobOf(document)
    .stream()
    .pipeTo(await handle.createWritable());
  return { name: handle.name, handle, lastModified: (await handle.getFile()).lastModified };
}

export function download(name: string, document: Document): FileLink {
  saveBlob(blobOf(document), name);
  return { name, handle: null, lastModified: Date.now() };
}

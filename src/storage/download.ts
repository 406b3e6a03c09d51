/** Long enough for a browser that asks where to save before it reads the blob. */
const BLOB_LIFETIME_MS = 300_000;

/** Hands `blob` to the browser as a download. */
export function saveBlob(blob: Blob, fileName: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), BLOB_LIFETIME_MS);
}

/** A document in a URL's fragment: `#stickpoint=1&title=…&data=…`, the data being its file, deflated. */
import { fromBase64, toBase64 } from "../document/base64.ts";
import type { Document } from "../document/document.ts";
import { parseDocument, serializeDocument } from "../document/file.ts";
import { refuseNewer } from "../document/schema.ts";
import { Refusal } from "../envelope/envelope.ts";

const VERSION = 1;
/** Firefox opens no URL over 1,048,576 characters. */
const MAX_FRAGMENT_LENGTH = 1_000_000;
const MAX_INFLATED_BYTES = 32_000_000;
const MAX_TITLE_LENGTH = 200;

const DAMAGED = "The link is damaged or has been cut short";

export interface Linked {
  readonly title: string;
  readonly document: Document;
}

/** The fragment, without its `#`; null if the document is too large for one. */
export async function writeFragment({ title, document }: Linked): Promise<string | null> {
  const file = new Blob([serializeDocument(document)]);
  if (file.size > MAX_INFLATED_BYTES) return null;
  const deflated = new Response(file.stream().pipeThrough(new CompressionStream("deflate")));
  const base64 = toBase64(new Uint8Array(await deflated.arrayBuffer()));
  const data = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  const fragment = new URLSearchParams({ stickpoint: String(VERSION), title, data }).toString();
  return fragment.length > MAX_FRAGMENT_LENGTH ? null : fragment;
}

/** Stops at the limit, since a few kilobytes can inflate to gigabytes. */
async function inflate(deflated: Uint8Array<ArrayBuffer>): Promise<string> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      size += chunk.length;
      if (size > MAX_INFLATED_BYTES) output.error();
      else output.enqueue(chunk);
    },
  });
  const source = inSlices(deflated).pipeThrough(new DecompressionStream("deflate"));
  try {
    return await new Response(source.pipeThrough(limit)).text();
  } catch {
    throw new Refusal(size > MAX_INFLATED_BYTES ? "The link holds more than 32 MB" : DAMAGED);
  }
}

const SLICE_BYTES = 4096;

/** A decompressor inflates all of a chunk before it hands on any, so the limit needs small ones. */
function inSlices(bytes: Uint8Array<ArrayBuffer>): ReadableStream<BufferSource> {
  let start = 0;
  return new ReadableStream({
    pull(output) {
      if (start >= bytes.length) output.close();
      else output.enqueue(bytes.subarray(start, (start += SLICE_BYTES)));
    },
  });
}

/** Throws a `Refusal` with the reason if the link is damaged or newer. */
export async function readFragment(fragment: string): Promise<Linked> {
  const fields = new URLSearchParams(fragment);
  const version = Number(fields.get("stickpoint"));
  refuseNewer("link", { version }, VERSION);
  const deflated = fromBase64((fields.get("data") ?? "").replaceAll("-", "+").replaceAll("_", "/"));
  if (version !== VERSION || !deflated) throw new Refusal(DAMAGED);
  const title = fields.get("title")?.trim().slice(0, MAX_TITLE_LENGTH) || "Untitled";
  return { title, document: parseDocument(await inflate(deflated)) };
}

/** A source's file on the user's disk, reached through `stickpoint edit` or through the browser's handle. */
import { fromBase64 } from "../document/base64.ts";
import { Refusal } from "../envelope/envelope.ts";
import type { Served } from "./file-link.ts";

export type Bytes = Uint8Array<ArrayBuffer>;

/** A file as it was found. */
export interface OnDisk {
  readonly bytes: Bytes;
  /** What it includes, where the server has read that. */
  readonly files?: Readonly<Record<string, string>>;
  /** Differs whenever the rest does. */
  readonly tag: string;
}

/** The file cannot be reached: it has gone, or the server has, or the browser wants the user's leave again. */
export class OutOfReach extends Refusal {
  readonly reason: "missing" | "server" | "permission";

  constructor(reason: OutOfReach["reason"], message: string) {
    super(message);
    this.reason = reason;
  }
}

export interface SourceFile {
  /** Gives `known` itself if the file has not changed since. */
  read(known?: OnDisk): Promise<OnDisk>;
  /** Writes only if the file still holds `expected`, and says whether it did. A failure leaves the old file. */
  write(bytes: Bytes, expected: Bytes): Promise<boolean>;
}

/** A server that is stopped with Ctrl+Z accepts a request and never answers. */
const PATIENCE_MS = 10_000;

const serverGone = () => new OutOfReach("server", "The server of stickpoint edit has stopped");

async function ask(path: string, secret: string, request: RequestInit = {}): Promise<Response> {
  const response = await fetch(path, {
    ...request,
    headers: { ...request.headers, Authorization: `Bearer ${secret}` },
    cache: "no-store",
    signal: AbortSignal.timeout(PATIENCE_MS),
  }).catch(() => null);
  if (response && (response.ok || response.status === 304 || response.status === 412)) return response;
  // Another run of the command may have the port by now, with its own secret and files.
  const { cause } = ((await response?.json().catch(() => null)) ?? {}) as { cause?: string };
  if (!response || !cause || response.status === 401 || response.status === 403) throw serverGone();
  throw response.status === 404 ? new OutOfReach("missing", cause) : new Refusal(cause);
}

/** The files that were named on the command line. */
export const listServed = async (secret: string) =>
  (await (await ask("sources", secret)).json()) as { path: string; name: string }[];

async function digestOf(bytes: Bytes): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function servedFile({ path, secret }: Served): SourceFile {
  const route = `sources/${encodeURIComponent(path)}`;
  return {
    async read(known) {
      const response = await ask(route, secret, { headers: known ? { "If-None-Match": known.tag } : {} });
      if (known && response.status === 304) return known;
      const body = (await response.json().catch(() => null)) as {
        bytes: string;
        files: [string, string][];
      } | null;
      const bytes = body && fromBase64(body.bytes);
      if (!bytes) throw serverGone();
      return { bytes, files: Object.fromEntries(body.files), tag: response.headers.get("ETag") ?? "" };
    },
    async write(bytes, expected) {
      const headers = { "If-Match": `"${await digestOf(expected)}"` };
      return (await ask(route, secret, { method: "PUT", headers, body: bytes })).ok;
    },
  };
}

/** The browser writes beside the file and swaps at the end. */
export const writeThrough = async (handle: FileSystemFileHandle, bytes: Bytes): Promise<void> =>
  new Blob([bytes]).stream().pipeTo(await handle.createWritable());

export function handledFile(handle: FileSystemFileHandle): SourceFile {
  async function read(known?: OnDisk): Promise<OnDisk> {
    try {
      const file = await handle.getFile();
      const tag = `${file.lastModified} ${file.size}`;
      return known?.tag === tag ? known : { bytes: new Uint8Array(await file.arrayBuffer()), tag };
    } catch (error) {
      const name = error instanceof DOMException && error.name;
      if (name === "NotFoundError") throw new OutOfReach("missing", `${handle.name} is no longer there`);
      if (name === "NotAllowedError")
        throw new OutOfReach("permission", "The browser needs your leave again");
      throw error;
    }
  }
  return {
    read,
    async write(bytes, expected) {
      if ((await digestOf((await read()).bytes)) !== (await digestOf(expected))) return false;
      await writeThrough(handle, bytes);
      return true;
    },
  };
}

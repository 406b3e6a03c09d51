/** How the page reaches the files of `stickpoint edit`. docs/command-line.md lists the routes and their guards. */
import { timingSafeEqual } from "node:crypto";
import type { IncomingMessage, RequestListener } from "node:http";
import { buffer } from "node:stream/consumers";
import { MAX_TEXT_SIZE } from "../../formats/index.ts";
import { causeOf } from "../terminal.ts";
import { digestOf, isMissing, type ServedFile } from "./served-file.ts";

interface Reply {
  readonly status: number;
  readonly body?: object;
  readonly headers?: Record<string, string>;
}

const ROUTE = /^\/sources(?:\/([^/?]+))?$/;

const refusal = (status: number, cause: string): Reply => ({ status, body: { cause } });

/** Another site's page is known by its Origin, or by its Host if it has pointed its own name at this machine. */
function isFromOwnPage({ headers: { host = "", origin }, socket }: IncomingMessage): boolean {
  const [, port = "80"] = /^(?:127\.0\.0\.1|localhost)(?::(\d+))?$/.exec(host) ?? [host, ""];
  return Number(port) === socket.localPort && (origin === undefined || origin === `http://${host}`);
}

function hasSecret({ headers }: IncomingMessage, secret: string): boolean {
  // Digests have one length, as the comparison in constant time needs.
  const hashed = (text: string) => Buffer.from(digestOf(text));
  return timingSafeEqual(hashed(headers.authorization ?? ""), hashed(`Bearer ${secret}`));
}

async function get(file: ServedFile, { headers }: IncomingMessage): Promise<Reply> {
  const { bytes, digest, companions } = await file.read();
  const files = [...companions];
  const tag = `"${digestOf(digest + JSON.stringify(files))}"`;
  if (headers["if-none-match"] === tag) return { status: 304 };
  return { status: 200, headers: { ETag: tag }, body: { bytes: bytes.toString("base64"), files } };
}

async function put(file: ServedFile, request: IncomingMessage): Promise<Reply> {
  const { "content-length": length, "if-match": expected } = request.headers;
  if (length === undefined) return refusal(411, "The request does not give its length");
  if (Number(length) > MAX_TEXT_SIZE) return refusal(413, "The text is over the limit of 32 MB");
  const isWritten = await file.write(await buffer(request), expected?.replaceAll('"', ""));
  return isWritten ? { status: 204 } : refusal(412, `${file.name} has changed on disk`);
}

async function answer(request: IncomingMessage, files: readonly ServedFile[], key?: string): Promise<Reply> {
  // A path from a request is only ever compared, never opened.
  const file = files.find(({ path }) => encodeURIComponent(path) === key);
  if (key !== undefined && !file) return refusal(403, "That file was not named on the command line");
  try {
    if (request.method === "PUT" && file) return await put(file, request);
    if (request.method !== "GET") return { status: 405, headers: { Allow: file ? "GET, PUT" : "GET" } };
    return file
      ? await get(file, request)
      : { status: 200, body: files.map(({ path, name }) => ({ path, name })) };
  } catch (error) {
    return refusal(isMissing(error) ? 404 : 500, causeOf(error) ?? String(error));
  }
}

/** Serves `files` to whoever has `secret`, and leaves all other paths to `site`. */
export const withSources =
  (site: RequestListener, files: readonly ServedFile[], secret: string): RequestListener =>
  (request, response) => {
    const send = ({ status, body, headers }: Reply) =>
      void response
        .writeHead(status, {
          "Content-Type": "application/json",
          "Cache-Control": "no-store",
          "X-Content-Type-Options": "nosniff",
          ...headers,
        })
        .end(body && JSON.stringify(body));
    const route = ROUTE.exec(request.url ?? "");
    if (!isFromOwnPage(request)) send(refusal(403, "Only Stickpoint's own page is answered"));
    else if (!route) site(request, response);
    else if (!hasSecret(request, secret))
      send(refusal(401, "Use the address that `stickpoint edit` printed"));
    else void answer(request, files, route[1]).then(send);
  };

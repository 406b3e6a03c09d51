import { type Command, InvalidArgumentError } from "commander";
import { once } from "node:events";
import { existsSync } from "node:fs";
import type { RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Refusal } from "../envelope/envelope.ts";

const EDITOR_FOLDER = fileURLToPath(new URL("../../editor", import.meta.url));
const LOOPBACK = "127.0.0.1";
/** A browser keeps autosaves and preferences by port, so a busy one is an error and never a cue to try another. */
const DEFAULT_PORT = 7420;
const HIGHEST_PORT = 65535;

/** The editor again. At its usual address, a browser may answer with an earlier release from its offline cache. */
export const UNCACHED_PAGE = "edit";

export interface ServeOptions {
  readonly port: number;
  readonly open: boolean;
}

/** What a command serves beyond the editor. */
interface Extension {
  /** What follows the slash in the address. */
  readonly page: string;
  readonly extend: (site: RequestListener) => RequestListener;
  /** What to do if Stickpoint itself has the port. */
  readonly ifBusy: string;
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= HIGHEST_PORT) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from 0 to ${HIGHEST_PORT}.`);
}

async function editorFiles(): Promise<RequestListener> {
  const { default: sirv } = await import("sirv");
  // `dev` looks each file up when it is asked for, so a running server outlives a rebuild.
  const send = sirv(EDITOR_FOLDER, { dev: true, etag: true });
  return (request, response) => {
    if (request.method !== "GET" && request.method !== "HEAD") {
      response.writeHead(405, { Allow: "GET, HEAD" }).end();
      return;
    }
    if (request.url === `/${UNCACHED_PAGE}`) request.url = "/";
    // Nothing here needs ranges, and sirv throws on a backward one.
    delete request.headers.range;
    response.setHeader("X-Content-Type-Options", "nosniff");
    send(request, response);
  };
}

function whyNot(port: number, { code, message }: NodeJS.ErrnoException, ifBusy?: string): string {
  if (code === "EADDRINUSE") {
    return (
      `Port ${port} is in use. ${ifBusy ?? `If Stickpoint is running already, it is at http://${LOOPBACK}:${port}/.`} ` +
      "Otherwise choose another with --port, or any free one with --port 0; the browser keeps separate autosaves for each."
    );
  }
  return `Port ${port} cannot be used: ${code === "EACCES" ? "permission was denied" : message}`;
}

/** Gives the editor's URL. */
async function listen(port: number, extension?: Extension): Promise<string> {
  if (!existsSync(join(EDITOR_FOLDER, "index.html"))) {
    throw new Refusal("The editor has not been built. Run `npm run build` first.");
  }
  // Loaded only here, so that the other commands start without them.
  const { createServer } = await import("node:http");
  const site = await editorFiles();
  const server = createServer(extension?.extend(site) ?? site).listen(port, LOOPBACK);
  await once(server, "listening").catch((error: NodeJS.ErrnoException) => {
    throw new Refusal(whyNot(port, error, extension?.ifBusy));
  });
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${extension?.page ?? ""}`;
}

async function openBrowser(url: string): Promise<void> {
  const launcher = await (await import("open")).default(url);
  const [status] = (await once(launcher, "exit")) as [number | null];
  if (status !== 0) throw new Error(`The launcher ended with status ${status}`);
}

/** Serves the editor, prints its address, and opens it. */
export async function serve({ port, open }: ServeOptions, extension?: Extension): Promise<void> {
  const url = await listen(port, extension);
  console.log(url);
  if (open)
    openBrowser(url).catch(() => console.error("No browser could be opened. Go to the address above."));
}

export const addServeOptions = (command: Command): Command =>
  command
    .option("--port <N>", "the port to serve the editor on; 0 takes any free one", parsePort, DEFAULT_PORT)
    .option("--no-open", "do not open a browser");

export function addServeCommand(program: Command): void {
  addServeOptions(program)
    .allowExcessArguments()
    .action(async (options: ServeOptions) => {
      const [word] = program.args;
      if (word === undefined) return serve(options);
      const commands = program.commands.map((command) => command.name()).join(", ");
      const advice = existsSync(word)
        ? `to open that file, run: stickpoint edit ${word}`
        : `there are ${commands}`;
      program.error(`error: unknown command '${word}'; ${advice}`);
    });
}

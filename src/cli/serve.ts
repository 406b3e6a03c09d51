import type { Command } from "commander";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import sirv from "sirv";

const EDITOR_FOLDER = fileURLToPath(new URL("../../editor", import.meta.url));

export function addServeCommand(program: Command): void {
  program
    .option("--port <N>", "the port to listen on", "7420")
    .option("--no-open", "do not open a browser")
    .action(async (options: { port: string; open: boolean }) => {
      const server = createServer(sirv(EDITOR_FOLDER, { etag: true })).listen(
        Number(options.port),
        "127.0.0.1",
      );
      await once(server, "listening");
      const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
      console.log(url);
      if (options.open) await (await import("open")).default(url);
    });
}

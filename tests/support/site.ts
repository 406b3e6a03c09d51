import { once } from "node:events";
import { cpSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join, sep } from "node:path";
import sirv from "sirv";

const BUILD = join(import.meta.dirname, "../../dist/editor");
const SUB_PATH = "tools/envelope editor/";

/** A copy of the build on a plain web server, two folders down. */
export async function hostSite() {
  const root = mkdtempSync(join(tmpdir(), "stickpoint-site-"));
  const folder = join(root, SUB_PATH);
  cpSync(BUILD, folder, { recursive: true });
  const server = createServer(sirv(root, { dev: true })).listen(0, "127.0.0.1");
  await once(server, "listening");
  return {
    url: new URL(SUB_PATH, `http://127.0.0.1:${server.address().port}`).href,
    folder,
    files: readdirSync(folder, { recursive: true })
      .filter((name) => name.includes("."))
      .map((name) => name.replaceAll(sep, "/")),
    stop() {
      server.close().closeAllConnections();
      rmSync(root, { recursive: true, force: true });
    },
  };
}

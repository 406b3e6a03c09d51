import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

export const BUILT_COMMAND = fileURLToPath(new URL("../../dist/node/cli/main.js", import.meta.url));

/** Serves the production build with the real `stickpoint` command. */
export async function serveEditor(command = BUILT_COMMAND, words = []) {
  const child = spawn(process.execPath, [command, "--port", "0", "--no-open", ...words], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [printed] = await Promise.race([once(child.stdout, "data"), once(child, "exit")]);
  const url = /http:\S+/.exec(String(printed))?.[0];
  if (!url) throw new Error("The server did not start. Has `npm run build` been run?");
  const exited = once(child, "exit");
  return { url, stop: () => (child.kill(), exited) };
}

// Takes Csound's WebAssembly out of @csound/browser, which embeds it in a script. We host the module ourselves
// (src/instrument/sandbox), and ship it as a file of its own, so that it can be replaced as its licence asks.
import { readFileSync } from "node:fs";
import { inflateSync } from "node:zlib";

export const CSOUND_FILE = "csound.wasm";

export function csoundBinary() {
  const script = readFileSync(
    new URL("../node_modules/@csound/browser/dist/csound.js", import.meta.url),
    "utf8",
  );
  const start = script.indexOf('"eN') + 1;
  const binary = inflateSync(Buffer.from(script.slice(start, script.indexOf('"', start)), "base64"));
  if (binary.toString("latin1", 0, 4) !== "\0asm") throw new Error("@csound/browser no longer embeds Csound");
  return binary;
}

export const csoundFile = {
  name: "csound-file",
  generateBundle() {
    this.emitFile({ type: "asset", fileName: CSOUND_FILE, source: csoundBinary() });
  },
  configureServer(server) {
    server.middlewares.use(`/${CSOUND_FILE}`, (_request, response) => response.end(csoundBinary()));
  },
};

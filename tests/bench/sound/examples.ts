import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { Refusal } from "../../../src/envelope/envelope.ts";
import { readText } from "../../../src/formats/sources.ts";
import { arrange } from "../../../src/instrument/arranging/arrange.ts";
import { OFFLINE_PATIENCE, Supervisor } from "../../../src/instrument/supervisor.ts";
import { peakOf } from "../../../src/instrument/wav.ts";

const FOLDER = process.env.STICKPOINT_CSOUND_EXAMPLES ?? "/usr/share/doc/csound-doc/html/examples";
const BUILT = join(import.meta.dirname, "../../../dist");
/** A name in quotes with an ending, outside comments and `<CsOptions>`. */
const OUTSIDE_FILE = /^[^;\n]*"[^"\n%]*\.[a-z][a-z\d]{1,7}"/im;
/** 80 dB down. */
const AUDIBLE = 1e-4;
const SECONDS = 5;

export const title = `The first envelope's instrument in each .csd of ${FOLDER} that has one and names no outside file.`;

function startThread(onReport, onError) {
  const worker = new Worker(join(BUILT, "node/cli/csound-worker.js"));
  worker.on("message", onReport).on("error", ({ message }) => onError(message));
  return { post: (order) => worker.postMessage(order), end: () => void worker.terminate() };
}

function firstEntry(text) {
  try {
    return readText(text, { from: "csound", assume: true }).entries.find(({ status }) => status === "read");
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}

export default async function measure() {
  const module = await WebAssembly.compile(readFileSync(join(BUILT, "editor/csound.wasm")));
  let supervisor;
  async function outcomeOf(text, entry) {
    if (!supervisor || supervisor.isClosed)
      supervisor = new Supervisor(startThread, module, { patience: OFFLINE_PATIENCE });
    try {
      const job = { arrangement: arrange(text, entry), notes: [{ start: 0, limit: SECONDS }] };
      return peakOf(await supervisor.record(job)) > AUDIBLE ? ["sounds"] : ["is silent"];
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return [
        /no opcode/.test(error.message) ? "lacks an opcode" : `fault: ${error.fault?.kind}`,
        error.message,
      ];
    }
  }

  const counts = {};
  const names = readdirSync(FOLDER, { recursive: true }).filter((name) => name.endsWith(".csd"));
  for (const name of names.sort()) {
    const text = readFileSync(join(FOLDER, name), "latin1").replace(/\r\n?/g, "\n");
    const code = /<CsInstruments>[^]*<\/CsoundSynthesi[sz]er>/.exec(text)?.[0] ?? text;
    const entry = OUTSIDE_FILE.test(code) ? undefined : firstEntry(text);
    if (!entry) continue;
    const [outcome, cause = ""] = await outcomeOf(text, entry);
    counts[outcome] = (counts[outcome] ?? 0) + 1;
    if (outcome !== "sounds") console.log(`${name} ${outcome} ${cause}`);
  }
  supervisor?.close();
  const total = Object.values(counts).reduce((sum, count) => sum + count, 0);
  return Object.fromEntries(
    Object.entries(counts).map(([outcome, files]) => [
      outcome,
      { files, share: `${((100 * files) / total).toFixed(1)}%` },
    ]),
  );
}

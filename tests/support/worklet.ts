import { once } from "node:events";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { build } from "vite";
import { PatchEncoder } from "../../src/synth/update.ts";

const ENTRY = fileURLToPath(new URL("../../worklets/stickpoint.worklet.ts", import.meta.url));

/** Runs in the page: the worklet's output for some messages, and the seconds that rendering it took. */
async function renderInWorklet({ messages, frames, sampleRate, channelCount }) {
  const context = new OfflineAudioContext(channelCount, frames, sampleRate);
  const start = performance.now();
  await context.audioWorklet.addModule("/worklet.js");
  const options = { numberOfInputs: 0, outputChannelCount: [channelCount], processorOptions: { messages } };
  new AudioWorkletNode(context, "stickpoint", options).connect(context.destination);
  const buffer = await context.startRendering();
  return { buffer, seconds: (performance.now() - start) / 1000 };
}

/** Opens an empty page that has `renderInWorklet`, with the worklet bundled as the editor's is. */
export async function openWorkletPage(browser) {
  const { output } = await build({
    configFile: false,
    logLevel: "error",
    build: { write: false, target: "es2023", rolldownOptions: { input: ENTRY } },
  });
  const server = createServer(({ url }, response) => {
    const isScript = url === "/worklet.js";
    response.setHeader("content-type", isScript ? "text/javascript" : "text/html");
    response.end(isScript ? output[0].code : `<script>${renderInWorklet}</script>`);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const page = await browser.newPage();
  page.on("close", () => server.close());
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  return page;
}

/** The messages that make the worklet play `events`, which have frames, on `patch`. */
export const messagesFor = (patch, events) => [
  { type: "patch", update: new PatchEncoder().encode(patch) },
  { type: "events", events },
];

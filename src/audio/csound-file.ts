/** Fetches Csound when it is first wanted, and keeps it for when there is no connection. */

const FILE = "csound.wasm";
const CACHE = "stickpoint-csound";
/** For the progress of a download whose server compresses it, and so does not say how long it is. */
const USUAL_SIZE = 5.8e6;

async function download(url: string, onProgress: (done: number) => void): Promise<Blob> {
  // The server is asked each time, so that a file that was replaced is noticed.
  const response = await fetch(url, { cache: "no-cache" });
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
  let received = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(part, stream) {
      onProgress(Math.min(1, (received += part.length) / USUAL_SIZE));
      stream.enqueue(part);
    },
  });
  return new Response(response.body.pipeThrough(counter)).blob();
}

export async function fetchCsound(onProgress: (done: number) => void): Promise<WebAssembly.Module> {
  const url = new URL(FILE, document.baseURI).href;
  // A private window may have no caches.
  const cache = await globalThis.caches?.open(CACHE).catch(() => undefined);
  try {
    const file = await download(url, onProgress);
    const module = await WebAssembly.compile(await file.arrayBuffer());
    await cache?.put(url, new Response(file)).catch(() => undefined);
    return module;
  } catch (error) {
    const kept = await cache?.match(url);
    if (!kept) throw error;
    return WebAssembly.compile(await kept.arrayBuffer());
  }
}

import { createRequire } from "node:module";
import { createDocument } from "../../../src/document/document.ts";
import { updatePoints } from "../../../src/envelope/edit.ts";

import { denseEnvelope, median, RATE, rounded, VOICES } from "./work.ts";

// From the build, and by Node itself: Vite's runner would slow every use of an imported name.
const built = createRequire(import.meta.url);
const { Synth } = built("../../../dist/node/synth/synth.js");
const { PatchEncoder } = built("../../../dist/node/synth/update.js");

export const title = "What one step of a drag costs while 128 voices sound, in Node: the median of 200.";

function costs(count) {
  const [synth, encoder] = [new Synth(RATE), new PatchEncoder()];
  const envelope = denseEnvelope(count, 10);
  const document = createDocument([{ envelope }]);
  synth.update(encoder.encode(document));
  synth.schedule(VOICES.map(({ note, channel }) => ({ type: "note-on", note, channel })));
  const steps = Array.from({ length: 200 }, (_, step) => {
    const lanes = [
      { ...document.lanes[0], envelope: updatePoints(envelope, [count / 2], () => ({ y: step / 200 })) },
    ];
    synth.render(new Float32Array(128));
    const start = performance.now();
    const update = encoder.encode({ ...document, lanes });
    const encoded = performance.now();
    synth.update(update);
    return [encoded - start, performance.now() - encoded, update.lanes[0].change.rows.byteLength];
  });
  const names = ["main thread (ms)", "audio thread (ms)", "rows sent (bytes)"];
  return Object.fromEntries(names.map((name, i) => [name, rounded(median(steps.map((step) => step[i])))]));
}

export default () =>
  Object.fromEntries([100, 10_000, 200_000].map((count) => [`${count} points`, costs(count)]));

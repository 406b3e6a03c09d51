import { MAX_UNDO_STEPS } from "../../../src/document/history.ts";
import { off, on } from "../../support/midi.ts";
import { phraseLogBytes } from "./phrase-log.ts";
import { onStage, secondsToRun, THREE_LANES, wiggle } from "./stage.ts";

export const title = `the page's memory while playing and editing; the aim is flat, apart from ${MAX_UNDO_STEPS} undo steps and the phrase log`;

const READINGS = 10;

async function reading(session) {
  await session.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize } = await session.send("Runtime.getHeapUsage");
  const { nodes, jsEventListeners } = await session.send("Memory.getDOMCounters");
  const megabytes = (bytes) => Number((bytes / 2 ** 20).toFixed(2));
  return {
    "heap, MB": megabytes(usedSize),
    "of that, the phrase log, kB": Math.round((await phraseLogBytes(session)) / 2 ** 10),
    "buffers, MB": megabytes(backingStorageSize),
    nodes,
    listeners: jsEventListeners,
  };
}

export default () =>
  onStage({ lanes: THREE_LANES, wave: "saw", record: false }, async (editor) => {
    const session = await editor.page.context().newCDPSession(editor.page);
    const start = performance.now();
    const elapsed = () => (performance.now() - start) / 1000;
    const rows = [];
    for (let edits = 1; rows.length < READINGS; edits++) {
      const chord = [0, 4, 7, 12].map((step) => 48 + (edits % 24) + step);
      await editor.keys.send(...chord.map((note) => on(note)));
      await wiggle(editor, 3, 0.15);
      await editor.keys.send(...chord.map((note) => off(note)));
      // Now and then a rest, in which the waveform is redrawn and the document is autosaved.
      if (edits % 5 === 0) await editor.page.waitForTimeout(300);
      if (elapsed() < (secondsToRun(600) * (rows.length + 1)) / READINGS) continue;
      rows.push({ seconds: Math.round(elapsed()), edits, ...(await reading(session)) });
    }
    return rows;
  });

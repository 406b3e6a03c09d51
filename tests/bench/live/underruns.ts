import { setTimeout as pause } from "node:timers/promises";
import { off, on } from "../../support/midi.ts";
import { onStage, secondsToRun, THREE_LANES, wiggle } from "./stage.ts";

export const title =
  "128 saw voices under amplitude, pitch and filter envelopes, live during a drag; the aim is no underrun";

const VOICES = 128;
const NOTES = Array.from({ length: VOICES }, (_, n) => ({ note: 36 + (n % 64), channel: n >> 6 }));
/** Chromium brings `playbackStats` up to date once a second. */
const STATS_LAG_MS = 1200;

async function stats(page) {
  await pause(STATS_LAG_MS);
  return page.evaluate(() => {
    const { playbackStats, baseLatency } = window.tap.context;
    if (!playbackStats) throw new Error("This Chromium has no AudioContext.playbackStats");
    return { ...playbackStats.toJSON(), baseLatency };
  });
}

async function duringDrag(editor, voices, seconds) {
  const { page } = editor;
  const before = await stats(page);
  const moves = await wiggle(editor, 3, seconds);
  const after = await stats(page);
  const playheads = await page.evaluate(
    () => document.querySelector(".playheads .lines")?.getAttribute("d") ?? "",
  );
  if (playheads.split("M").length - 1 !== voices) throw new Error(`${voices} voices did not last`);
  return {
    voices,
    seconds,
    "moves of the mouse": moves,
    "buffer, ms": Number((1000 * after.baseLatency).toFixed(1)),
    underruns: after.underrunEvents - before.underrunEvents,
    "lost, ms": Math.round(1000 * (after.underrunDuration - before.underrunDuration)),
  };
}

export default () =>
  onStage({ lanes: THREE_LANES, wave: "saw", record: false }, async (editor) => {
    await editor.keys.send(...NOTES.map(({ note, channel }) => on(note, 60, channel)));
    const loaded = await duringDrag(editor, VOICES, secondsToRun(60));
    await editor.keys.send(...NOTES.map(({ note, channel }) => off(note, channel)));
    // The same drag in silence shows what the machine loses by itself.
    return [loaded, await duringDrag(editor, 0, secondsToRun(60))];
  });

/** What is sounding, for the playheads, the meter and the keys. It asks once a frame, and not at all in silence. */
import { batch, createSignal } from "solid-js";
import type { Engine } from "../../../audio/engine.ts";
import type { SynthStatus } from "../../../synth/synth.ts";

/** The bottom of the meter, in dB. */
export const METER_FLOOR = -60;
const METER_FALL_DB_PER_MS = 0.08;
const SILENT: SynthStatus = { frame: 0, notes: [], lanes: [], hasQueuedEvents: false };

export function createMonitor() {
  const [voices, setVoices] = createSignal(SILENT);
  /** The peak level in dB, which falls slowly enough to be read. */
  const [level, setLevel] = createSignal(METER_FLOOR);

  let watched: Engine | null = null;
  /** Counts what was played, so that a note that came after the last question is not missed. */
  let wakings = 0;

  async function follow(engine: Engine): Promise<void> {
    let before = performance.now();
    while (watched === engine) {
      const asked = { wakings, isBusy: engine.isBusy };
      const status = await engine.status();
      const now = await new Promise(requestAnimationFrame);
      const fallen = level() - METER_FALL_DB_PER_MS * Math.max(0, now - before);
      before = now;
      batch(() => {
        setVoices(status);
        setLevel(Math.max(METER_FLOOR, fallen, 20 * Math.log10(engine.peak())));
      });
      const isSilent = status.notes.length === 0 && !status.hasQueuedEvents && level() === METER_FLOOR;
      if (isSilent && !asked.isBusy && asked.wakings === wakings) watched = null;
    }
  }

  /** Follows `engine` until it has fallen silent; null for one that has gone. */
  function watch(engine: Engine | null): void {
    wakings++;
    if (watched === engine) return;
    watched = engine;
    if (engine) return void follow(engine);
    setVoices(SILENT);
    setLevel(METER_FLOOR);
  }

  return { voices, level, watch };
}

export type Monitor = ReturnType<typeof createMonitor>;

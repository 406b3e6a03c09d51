/** The instrument rendered ahead of time, for the waveform and for Export. Neither holds up the live sound. */
import { createComputed } from "solid-js";
import { startCsoundThread } from "../../../audio/csound-thread.ts";
import type { Seconds } from "../../../envelope/timing.ts";
import { notesOf, type Recording, type RecordingJob } from "../../../instrument/playing/recording.ts";
import { OFFLINE_PATIENCE, Supervisor } from "../../../instrument/supervisor.ts";
import { remarksOn, wavOf } from "../../../instrument/wav.ts";
import type { TimedEvent } from "../../../synth/events.ts";
import type { BitDepth } from "../../../synth/wav.ts";
import { SOURCES } from "./notes.ts";

export function createRecorder(module: WebAssembly.Module, patience: Seconds, isChosen: () => boolean) {
  let previewer: Supervisor | undefined;
  let latest: { readonly job: string; readonly recording: Promise<Recording> } | undefined;

  createComputed(() => {
    if (isChosen()) return;
    previewer?.close();
    latest = undefined;
  });

  /** Graphs that ask for the same note share one recording. */
  function preview(job: RecordingJob): Promise<Recording> {
    const asked = JSON.stringify(job);
    if (latest?.job === asked) return latest.recording;
    if (!previewer || previewer.isClosed) previewer = new Supervisor(startCsoundThread, module, { patience });
    latest = { job: asked, recording: previewer.record(job) };
    return latest.recording;
  }

  /** After `cancel`, `result` never settles. */
  function startWav(job: RecordingJob, bits: BitDepth, onProgress?: (done: number) => void) {
    const supervisor = new Supervisor(startCsoundThread, module, { patience: OFFLINE_PATIENCE });
    const cancel = () => supervisor.close();
    const result = supervisor.record(job, onProgress).then((recording) => {
      const { gain, pieces } = wavOf(recording, bits);
      return { file: new Blob([...pieces], { type: "audio/wav" }), remarks: remarksOn(recording, gain) };
    });
    return { result: result.finally(cancel), cancel };
  }

  return {
    preview,
    startWav,
    notesOf: (events: readonly TimedEvent[]) => notesOf(events, SOURCES.transport),
  };
}

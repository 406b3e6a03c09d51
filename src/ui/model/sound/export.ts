/** Makes a WAV file with whatever is heard: the synth, or the document's own instrument. */
import { startWav } from "../../../audio/background.ts";
import type { WavJob } from "../../../audio/wav-job.ts";
import { DEFAULT_SAMPLE_RATE } from "../../../synth/offline.ts";
import type { BitDepth } from "../../../synth/wav.ts";
import type { Model } from "../model.ts";

export interface Export {
  /** It never settles after `cancel`. */
  readonly result: Promise<{ readonly file: Blob; readonly remarks: readonly string[] }>;
  readonly cancel: () => void;
}

export function startExport(
  model: Model,
  job: WavJob,
  bits: BitDepth,
  onProgress?: (done: number) => void,
): Export {
  const session = model.instrument.playing();
  if (!session || job.kind === "control") {
    const { file, cancel } = startWav(job, bits, onProgress);
    return { result: file.then((blob) => ({ file: blob, remarks: [] })), cancel };
  }
  const arrangement = session.arrangementOf(model.editor.liveDocument());
  const notes =
    job.kind === "note"
      ? [{ start: 0, note: job.note, velocity: job.velocity, hold: job.hold }]
      : session.notesOf(job.events);
  return session.startWav(
    { arrangement, notes, sampleRate: job.sampleRate ?? DEFAULT_SAMPLE_RATE },
    bits,
    onProgress,
  );
}

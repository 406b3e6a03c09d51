/** The slow work, off the main thread. `Background` is the other end. */
import { Refusal } from "../envelope/envelope.ts";
import type { Sample } from "../envelope/fit.ts";
import type { Seconds } from "../envelope/timing.ts";
import { DEFAULT_SAMPLE_RATE } from "../synth/offline.ts";
import type { SoundFile } from "../synth/patch.ts";
import { Synth } from "../synth/synth.ts";
import { measureLoudness, traceLoudness } from "../synth/trace.ts";
import type { PatchUpdate } from "../synth/update.ts";
import { NOTE_GAIN } from "../synth/constants.ts";
import { type BitDepth, wavPieces, wavSize } from "../synth/wav.ts";
import { columnsOf } from "./columns.ts";
import { renderingOf, type WavJob } from "./wav-job.ts";

export type Reply =
  | { readonly progress: number }
  | { readonly result: unknown }
  | { readonly error: string; readonly isRefusal: boolean };

const reply = (message: Reply) => postMessage(message);

const PROGRESS_STEPS = 100;
/** Longer than any fade that a stopped note leaves behind. */
const SETTLING: Seconds = 0.05;

let previewSynth: Synth | undefined;
let loudness: readonly Sample[] = [];

const tasks = {
  wav({ job, bits }: { job: WavJob; bits: BitDepth }): Blob {
    const rendering = renderingOf(job);
    const size = wavSize(rendering, bits);
    // Handed to the browser in parts, which it can keep on disk.
    const parts: Blob[] = [];
    let pieces: BlobPart[] = [];
    let done = 0;
    for (const piece of wavPieces(rendering, bits)) {
      pieces.push(piece);
      done += piece.length;
      if (done / size < (parts.length + 1) / PROGRESS_STEPS) continue;
      parts.push(new Blob(pieces));
      pieces = [];
      reply({ progress: done / size });
    }
    return new Blob([...parts, ...pieces], { type: "audio/wav" });
  },

  /** One note, in units of its amplitude. The updates come from one `PatchEncoder`. */
  preview(request: { update: PatchUpdate; note: number; hold: Seconds; edges: readonly Seconds[] }) {
    const { update, note, hold } = request;
    const synth = (previewSynth ??= new Synth(DEFAULT_SAMPLE_RATE));
    synth.cancel();
    synth.schedule([{ type: "sound-off" }]);
    synth.update(update);
    synth.render(new Float32Array(SETTLING * DEFAULT_SAMPLE_RATE));
    synth.schedule([
      { type: "note-on", note },
      { type: "note-off", note, frame: synth.frame + hold * DEFAULT_SAMPLE_RATE },
    ]);
    const edges = request.edges.map((time) => time * DEFAULT_SAMPLE_RATE);
    const samples = new Float32Array(Math.ceil(edges.at(-1) ?? 0) + 1);
    synth.render(samples);
    const { low, high } = columnsOf(samples, edges);
    return { low: low.map((level) => level / NOTE_GAIN), high: high.map((level) => level / NOTE_GAIN) };
  },

  /** Measures a recording for `trace`, and gives its picture in `count` columns. */
  measure({ sound, count }: { sound: SoundFile; count: number }) {
    loudness = measureLoudness(sound);
    const edges = Array.from({ length: count + 1 }, (_, edge) => (edge * sound.samples.length) / count);
    return columnsOf(sound.samples, edges);
  },

  trace: (tolerance: number) => traceLoudness(loudness, tolerance),
};

export type Tasks = typeof tasks;

onmessage = ({ data }: MessageEvent<{ task: keyof Tasks; input: never }>) => {
  try {
    reply({ result: tasks[data.task](data.input) });
  } catch (error) {
    reply({
      error: error instanceof Error ? error.message : String(error),
      isRefusal: error instanceof Refusal,
    });
  }
};

/** `render --wave instrument`: the only command that runs any of the user's code. */
import { readFile } from "node:fs/promises";
import { type MessagePort, Worker } from "node:worker_threads";
import { entryAt, filesOf } from "../document/source/reading.ts";
import { Refusal } from "../envelope/envelope.ts";
import type { Seconds } from "../envelope/timing.ts";
import { readText } from "../formats/sources.ts";
import type { Arrangement } from "../instrument/arrangement.ts";
import { arrange } from "../instrument/arranging/arrange.ts";
import { notesOf, type RecordingJob } from "../instrument/playing/recording.ts";
import { OFFLINE_PATIENCE, type StartThread, Supervisor } from "../instrument/supervisor.ts";
import { remarksOn, wavOf } from "../instrument/wav.ts";
import type { TimedEvent } from "../synth/events.ts";
import type { Hertz } from "../synth/patch.ts";
import type { BitDepth } from "../synth/wav.ts";
import type { Input, InputOptions } from "./input.ts";
import { notify } from "./terminal.ts";

/** The editor's copy, so that there is one file to replace. */
const CSOUND_FILE = "../../editor/csound.wasm";

export interface InstrumentOptions extends InputOptions {
  readonly sampleRate?: Hertz;
  readonly bits: BitDepth;
  readonly note?: number;
  readonly hold?: Seconds;
  /** To be played in place of one note. */
  readonly events?: readonly TimedEvent[];
}

const startThread: StartThread = (onReport, onError) => {
  const worker = new Worker(new URL("csound-worker.js", import.meta.url));
  worker.on("message", onReport).on("error", ({ message }) => onError(message));
  return {
    post: (order, transfer) => worker.postMessage(order, transfer as unknown as MessagePort[]),
    end: () => void worker.terminate(),
  };
};

function arrangementOf(
  { document, items, text, files }: Input,
  { set, scoreNote }: InputOptions,
): Arrangement {
  const [source, lane] = [document?.source, document?.lanes.find(({ place }) => place)];
  if (source?.format === "csound" && lane?.place) {
    const setting = {
      files: filesOf(source),
      values: { ...source.values, ...set },
      scoreNote: scoreNote ?? source.note ?? undefined,
    };
    return arrange(source.text, entryAt(source, lane) ?? lane.place, setting);
  }
  const [item] = items;
  if (!item?.entry?.format.startsWith("csound"))
    throw new Refusal("The wave instrument needs a Csound source");
  // Csound finds its own random and MIDI values, so the envelope need not be readable without them.
  const setting = { files, values: set, scoreNote };
  const code = text.replace(/\r\n?/g, "\n");
  const { entries } = readText(code, { ...setting, from: "csound", assume: true });
  const arrangement = arrange(code, entries[item.number - 1] ?? item.entry, setting);
  if (items.some(({ entry }) => entry?.instrument !== item.entry?.instrument)) {
    notify(`Took instr ${arrangement.note.instrument}, which has the first envelope; --pick takes another`);
  }
  return arrangement;
}

function jobOf(
  arrangement: Arrangement,
  { note, hold, events, sampleRate }: InstrumentOptions,
): RecordingJob {
  const { pitch, takesMidi, holds } = arrangement;
  if ((note !== undefined || events) && !pitch && !takesMidi) {
    const cause = `No p-field of instr ${arrangement.note.instrument} is recognised as its pitch`;
    throw new Refusal(`${cause}. Leave out --note and --midi, and set it yourself, as with --set p5=440`);
  }
  if (events) return { arrangement, notes: notesOf(events), sampleRate };
  const duration = holds ? arrangement.note.duration : (hold ?? arrangement.note.duration);
  return {
    arrangement: { ...arrangement, note: { ...arrangement.note, duration } },
    notes: [{ start: 0, note, hold }],
    sampleRate,
  };
}

/** The pieces of the WAV file. */
export async function renderInstrument(
  input: Input,
  options: InstrumentOptions,
): Promise<Iterable<Uint8Array>> {
  const job = jobOf(arrangementOf(input, options), options);
  const module = await WebAssembly.compile(await readFile(new URL(CSOUND_FILE, import.meta.url)));
  const supervisor = new Supervisor(startThread, module, { patience: OFFLINE_PATIENCE });
  const recording = await supervisor.record(job).finally(() => supervisor.close());
  const { gain, pieces } = wavOf(recording, options.bits);
  for (const remark of remarksOn(recording, gain)) notify(remark);
  return pieces;
}

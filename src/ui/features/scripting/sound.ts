/** Playing and rendering for `window.stickpoint`. */
import type { WavJob } from "../../../audio/wav-job.ts";
import { Refusal } from "../../../envelope/envelope.ts";
import type { Seconds } from "../../../envelope/timing.ts";
import type { Hertz } from "../../../synth/patch.ts";
import type { BitDepth } from "../../../synth/wav.ts";
import type { Model } from "../../model/model.ts";
import { LONGEST_DURATION } from "../../model/sound/audition.ts";
import { SOURCES } from "../../model/sound/notes.ts";

export interface PlayOptions {
  /** A MIDI note number; by default 69, the A of 440 Hz. */
  readonly note?: number;
  /** Up to 127, the default. */
  readonly velocity?: number;
  /** From note-on to note-off; by default half a second past the sticky point. */
  readonly hold?: Seconds;
}

export interface WavOptions extends PlayOptions {
  /** Renders the current envelope's control signal instead of a note. */
  readonly control?: boolean;
  readonly sampleRate?: Hertz;
  /** By default 24 for a note, and "32f" for a control signal. */
  readonly bits?: BitDepth | 16 | 24;
}

function checked({ note = 69, velocity, hold }: PlayOptions) {
  const limits = [
    ["note", note, 127],
    ["velocity", velocity, 127],
    ["hold", hold, LONGEST_DURATION],
  ] as const;
  for (const [name, value, most] of limits) {
    if (value === undefined || (typeof value === "number" && value >= 0 && value <= most)) continue;
    throw new Refusal(`${name} must be a number from 0 to ${most}, not ${String(value)}`);
  }
  return { note, velocity, hold };
}

export function playNote(model: Model, options: PlayOptions = {}): void {
  const { hold = model.instrument.playing()?.duration(), ...key } = checked(options);
  // With no key given, the document's own instrument plays the chosen note, as it does for Space.
  const isPlain = model.instrument.isChosen() && options.note === undefined && options.velocity === undefined;
  const shot = { ...key, hold, source: isPlain ? SOURCES.transport : SOURCES.script };
  model.sound.withSound((engine, delay) => engine.playShot(shot, delay));
}

export async function renderWav(model: Model, options: WavOptions = {}): Promise<Blob> {
  const { control, sampleRate, bits: wanted = control ? "32f" : "24" } = options;
  const settings = { ...checked(options), sampleRate };
  const { envelope, timing } = model.editor.lane();
  const patch = model.editor.liveDocument();
  const [{ startExport }, { BIT_DEPTHS }] = await Promise.all([
    import("../../model/sound/export.ts"),
    import("../../../synth/wav.ts"),
  ]);
  const bits = BIT_DEPTHS.find((depth) => depth === String(wanted));
  if (!bits) throw new Refusal(`bits must be 16, 24 or "32f", not ${wanted}`);
  const job: WavJob = control
    ? { kind: "control", envelope, timing, ...settings }
    : { kind: "note", patch, ...settings, note: options.note };
  return (await startExport(model, job, bits).result).file;
}

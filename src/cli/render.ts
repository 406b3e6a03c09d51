import { type Command, InvalidArgumentError, Option } from "commander";
import { createReadStream } from "node:fs";
import { createDocument, type Document, UNIT_RANGE } from "../document/document.ts";
import { defaultRange, spanOf, SUITS } from "../document/roles.ts";
import { type Envelope, Refusal } from "../envelope/envelope.ts";
import { LONGEST_LIKELY, NATURAL_TIMING, pointTimes, type Seconds, type Timing } from "../envelope/timing.ts";
import type { Range } from "../envelope/range.ts";
import { LARGEST_MIDI_FILE, readMidiFile } from "../synth/midi/file.ts";
import {
  DEFAULT_SAMPLE_RATE,
  HIGHEST_SAMPLE_RATE,
  LOWEST_SAMPLE_RATE,
  renderControl,
  renderEvents,
  type Rendering,
  renderNote,
} from "../synth/offline.ts";
import { type Hertz, type Patch, type Wave, WAVES } from "../synth/patch.ts";
import { BIT_DEPTHS, type BitDepth, passingWavPieces } from "../synth/wav.ts";
import { addInputOptions, firstEnvelope, type Input, type InputOptions, readInput } from "./input.ts";
import { refuseOverwriting, writeWhole } from "./output.ts";
import { notify, numberThat } from "./terminal.ts";

interface RenderOptions extends InputOptions {
  readonly output: string;
  readonly control?: boolean;
  readonly rate: Hertz;
  readonly bits?: BitDepth;
  readonly hold?: Seconds;
  readonly length?: Seconds;
  readonly note?: number;
  readonly wave?: Wave | "instrument";
  readonly midi?: string;
}

/** A MIDI note number, or a name such as A4, C#3 or Bb2. */
function parseNote(text: string): number {
  const [, letter, accidental, octave] = /^([a-g])([#b]?)(-?\d)$/i.exec(text) ?? [];
  const note = letter
    ? 12 * (Number(octave) + 1) +
      "c d ef g a b".indexOf(letter.toLowerCase()) +
      (accidental ? (accidental === "#" ? 1 : -1) : 0)
    : Number(text.trim() || NaN);
  if (note >= 0 && note <= 127) return note;
  throw new InvalidArgumentError("It must be a MIDI note number from 0 to 127, or a name such as A4 or C#3.");
}

const stretched = (timing: Timing, { length }: RenderOptions): Timing =>
  length === undefined ? timing : { ...NATURAL_TIMING, length };

/** The envelope that is played alone, with its timing. */
function soleEnvelope(input: Input, options: RenderOptions) {
  const item = firstEnvelope(input);
  const timing = stretched(item.timing, options);
  if (input.items.length > 1)
    notify(`Took the first of ${input.items.length} envelopes; --pick takes another`);
  const end = pointTimes(item.envelope, timing).at(-1)!;
  if (end > LONGEST_LIKELY && timing.length === null && !input.document) {
    notify(`x is taken as seconds, so the envelope lasts ${end} s; --length SECONDS stretches it`);
  }
  return { ...item, timing };
}

/** `given` if that makes a sensible gain of `envelope`, else a range that does. */
function gainRange(envelope: Envelope, given: Range | null): Range {
  const range = given ?? UNIT_RANGE;
  const span = spanOf(envelope, range);
  if (SUITS.amplitude(span)) return range;
  notify(`Levels from ${span.low} to ${span.high} do not suit a gain, so they are scaled to peak at 1`);
  return defaultRange("amplitude", envelope);
}

function documentOf(input: Input, options: RenderOptions): Document {
  if (!input.document) {
    const { envelope, timing, range } = soleEnvelope(input, options);
    return createDocument([{ envelope, timing, range: gainRange(envelope, range) }]);
  }
  const lanes = input.document.lanes.map((lane) => {
    const timed = { ...lane, timing: stretched(lane.timing, options) };
    if (options.pick === undefined) return timed;
    // An envelope that is picked is meant to be heard.
    if (lane.role !== "none") return { ...timed, muted: false };
    return { ...timed, muted: false, role: "amplitude" as const, range: gainRange(lane.envelope, null) };
  });
  return { ...input.document, lanes };
}

function patchOf(input: Input, options: RenderOptions): Patch {
  const { lanes, tone } = documentOf(input, options);
  const wave = WAVES.find((each) => each === options.wave) ?? tone.wave;
  if (wave === "sample" && !tone.soundFile)
    throw new Refusal("The wave sample needs a document with a sound file in it");
  return { lanes, tone: { ...tone, wave } };
}

// One byte past the limit is enough to refuse it by.
const eventsIn = async (file: string) =>
  readMidiFile(
    Buffer.concat((await createReadStream(file, { end: LARGEST_MIDI_FILE }).toArray()) as Buffer[]),
  );

async function soundOf(input: Input, options: RenderOptions): Promise<Rendering> {
  const { rate: sampleRate, midi, note, hold } = options;
  const patch = patchOf(input, options);
  if (midi === undefined) return renderNote(patch, { sampleRate, note, hold });
  return renderEvents(patch, await eventsIn(midi), { sampleRate });
}

async function instrumentOf(input: Input, options: RenderOptions, hasRate: boolean) {
  const { rate, midi, bits = "32f", length } = options;
  if (length !== undefined)
    throw new Refusal("--length cannot stretch an instrument; --set p3=SECONDS sets its note's");
  const { renderInstrument } = await import("./instrument.ts");
  const events = midi === undefined ? undefined : await eventsIn(midi);
  return renderInstrument(input, { ...options, bits, events, sampleRate: hasRate ? rate : undefined });
}

function controlOf(input: Input, options: RenderOptions): Rendering {
  const { rate: sampleRate, hold, bits = "32f" } = options;
  const { envelope, timing } = soleEnvelope(input, options);
  if (bits !== "32f" && spanOf(envelope).peak > 1) {
    notify(`y goes beyond -1 to 1, where ${bits} bits clip it; --bits 32f keeps it`);
  }
  return renderControl(envelope, { sampleRate, hold, timing });
}

async function render(file: string, options: RenderOptions, command: Command): Promise<void> {
  const { output, control, midi, bits = control ? "32f" : "24" } = options;
  if (output === "-" && process.stdout.isTTY) throw new Refusal("A WAV file cannot be written to a terminal");
  await refuseOverwriting(file, output);
  if (midi !== undefined) await refuseOverwriting(midi, output);
  const input = await readInput(file, options);
  if (options.wave === "instrument") {
    const hasRate = command.getOptionValueSource("rate") !== "default";
    return writeWhole(output, await instrumentOf(input, options, hasRate));
  }
  const rendering = control ? controlOf(input, options) : await soundOf(input, options);
  await writeWhole(output, passingWavPieces(rendering, bits));
}

export function addRenderCommand(program: Command): void {
  const rate = numberThat(
    `a whole number from ${LOWEST_SAMPLE_RATE} to ${HIGHEST_SAMPLE_RATE}`,
    (hertz) => Number.isInteger(hertz) && hertz >= LOWEST_SAMPLE_RATE && hertz <= HIGHEST_SAMPLE_RATE,
  );
  addInputOptions(program.command("render"))
    .description(
      "write a WAV file: a document played with its roles, or an envelope as the amplitude of a sine",
    )
    .requiredOption("-o, --output <OUT.wav>", "the file to write; - for standard output")
    .addOption(
      new Option("--control", "write the envelope's own y, not a tone").conflicts(["note", "wave", "midi"]),
    )
    .option("--rate <HZ>", "the sample rate", rate, DEFAULT_SAMPLE_RATE)
    .addOption(
      new Option("--bits <BITS>", "24 unless given, or 32f with --control or an instrument").choices(
        BIT_DEPTHS,
      ),
    )
    .option(
      "--hold <SECONDS>",
      "the time from note-on to note-off (default: 0.5 past the sticky point, or the envelope's length)",
      numberThat("0 or more", (time) => time >= 0),
    )
    .option(
      "--length <SECONDS>",
      "stretch each envelope to this long",
      numberThat("more than 0", (time) => time > 0),
    )
    .option("--note <NOTE>", "a MIDI note number, or a name such as C#3 (default: A4)", parseNote)
    .addOption(
      new Option(
        "--wave <WAVE>",
        "the tone, in place of the sine or the document's; instrument runs the file's own Csound code, at its own rate unless --rate is given",
      ).choices([...WAVES, "instrument"]),
    )
    .addOption(
      new Option("--midi <FILE.mid>", "play a Standard MIDI File, not one note").conflicts(["note", "hold"]),
    )
    .action(render);
}

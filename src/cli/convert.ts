import { type Command, Option } from "commander";
import { createDocument, type Document } from "../document/document.ts";
import { serializeDocument } from "../document/file.ts";
import { extentOf } from "../envelope/curve.ts";
import { Refusal } from "../envelope/envelope.ts";
import { LONGEST_LIKELY, NATURAL_TIMING } from "../envelope/timing.ts";
import { type FormatId, FORMATS, MIN_TOLERANCE, writeEnvelope } from "../formats/index.ts";
import {
  addInputOptions,
  firstEnvelope,
  type Input,
  type InputOptions,
  notifyAbout,
  type ReadItem,
  readInput,
} from "./input.ts";
import { refuseOverwriting, writeWhole } from "./output.ts";
import { notify, numberThat } from "./terminal.ts";

interface ConvertOptions extends InputOptions {
  readonly to: FormatId | "json";
  readonly output?: string;
  readonly decimals?: number;
  readonly matchCurve?: number;
  readonly length?: number;
  readonly names?: boolean;
}

function asDocument(items: readonly ReadItem[], { document }: Input): Document {
  if (document)
    return {
      ...document,
      lanes: document.lanes.map((lane, index) => ({ ...lane, timing: items[index]?.timing ?? lane.timing })),
    };
  return createDocument(
    items.map(({ name, envelope, timing, range }) => ({
      envelope,
      timing,
      ...(name && { name }),
      ...(range && { range }),
    })),
  );
}

function asText(items: readonly ReadItem[], input: Input, to: FormatId, options: ConvertOptions): string {
  const { decimals, matchCurve, names } = options;
  const taken = new Set<string>();
  const identifiers = items.length > 1 ? new Set<string>() : undefined;
  let isOff = false;
  const texts = items.map((item) => {
    const own = item.name ?? (items.length > 1 ? `env${item.number}` : undefined);
    // Names repeat in a source file, where the number tells them apart.
    const name = own !== undefined && taken.has(own) ? `${own}_${item.number}` : own;
    if (name !== undefined) taken.add(name);
    const { envelope, timing, range } = item;
    const settings = { decimals, matchCurve, timing, range: range ?? undefined };
    const written = writeEnvelope(envelope, to, { ...settings, name, identifiers, caption: names });
    notifyAbout(item, input, [...written.losses, ...written.notices]);
    // More points do not bring back a loop.
    const withoutLoop =
      envelope.loop === null ? written : writeEnvelope({ ...envelope, loop: null }, to, settings);
    isOff ||= withoutLoop.error > 1e-3;
    return written.text;
  });
  if (isOff && matchCurve === undefined && decimals === undefined)
    notify("--match-curve 0.001 adds points until the curve is within 0.1%");
  const long = items.filter(({ envelope, timing }) => {
    const { xmin, xmax } = extentOf(envelope);
    return xmax - xmin > LONGEST_LIKELY && Object.values(timing).every((time) => time === null);
  });
  if (long.length && FORMATS.some(({ id, timed }) => id === to && timed)) {
    notify(
      `x is taken as seconds, which makes ${long.length} of these last over ${LONGEST_LIKELY} s; --length SECONDS stretches them`,
    );
  }
  // SuperCollider's expressions need parting; any other text is whole as it is.
  const ended = to === "supercollider" && texts.length > 1 ? texts.map((text) => `${text};`) : texts;
  return `${ended.join(texts.some((text) => text.includes("\n")) ? "\n\n" : "\n")}\n`;
}

async function convert(file: string, options: ConvertOptions): Promise<void> {
  const { to, output = "-", length } = options;
  if (file !== "-" && output !== "-") await refuseOverwriting(file, output);
  const input = await readInput(file, options);
  if (input.items.length === 1) firstEnvelope(input);
  else
    for (const item of input.items) notifyAbout(item, input, item.envelope ? item.notices : [item.problem]);
  const items = input.items
    .filter((item) => item.envelope !== null)
    .map((item) => (length === undefined ? item : { ...item, timing: { ...NATURAL_TIMING, length } }));
  if (items.length) {
    const text =
      to === "json" ? serializeDocument(asDocument(items, input)) : asText(items, input, to, options);
    await writeWhole(output, [Buffer.from(text)]);
  }
  const failed = input.items.length - items.length;
  if (failed)
    throw new Refusal(
      `Converted ${items.length} of ${input.items.length} envelopes; ${failed} could not be read, as said above`,
    );
}

export function addConvertCommand(program: Command): void {
  addInputOptions(program.command("convert"))
    .description("write the envelopes of a file in another format")
    .addOption(
      new Option("--to <FORMAT>", "the format to write")
        .choices([...FORMATS.map(({ id }) => id), "json"])
        .makeOptionMandatory(),
    )
    .option("-o, --output <OUT>", "write to this file, not to standard output")
    .option(
      "--decimals <N>",
      "write every number with this many decimals",
      numberThat(
        "a whole number from 0 to 20",
        (count) => Number.isInteger(count) && count >= 0 && count <= 20,
      ),
    )
    .option(
      "--match-curve <TOLERANCE>",
      "add points until the result plays within this share of the y range, such as 0.001",
      numberThat("from 0.00001 to 1", (share) => share >= MIN_TOLERANCE && share <= 1),
    )
    .option(
      "--length <SECONDS>",
      "stretch each envelope to this long, in the formats whose x is time",
      numberThat("more than 0", (time) => time > 0),
    )
    .option("--names", "put each envelope's name in a comment above it")
    .action(convert);
}

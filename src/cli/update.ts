import { type Command, Option } from "commander";
import { extentOf } from "../envelope/curve.ts";
import { Refusal } from "../envelope/envelope.ts";
import { FORMATS, type ReadEntry, type SourceEdit } from "../formats/index.ts";
import { replaceInBytes } from "../formats/text/bytes.ts";
import {
  addInputOptions,
  firstEnvelope,
  type InputOptions,
  itemOf,
  type ReadItem,
  readInput,
} from "./input.ts";
import { refuseOverwriting, refuseReadOnly, writeWhole } from "./output.ts";
import { notify } from "./terminal.ts";

interface UpdateOptions extends InputOptions {
  readonly with: string;
  readonly output?: string;
  readonly inPlace?: boolean;
}

/** The edited envelope. The names that it leaves open, such as p3, have the values that they have for `entry`. */
async function readEdited(file: string, entry: ReadEntry): Promise<ReadItem> {
  const input = await readInput(file, {});
  const [item, second] = input.items;
  if (second) throw new Refusal(`The edit must be one envelope, but --with has ${input.items.length}`);
  const own = item?.entry;
  const open =
    own?.status === "needs-values" ? own.names : Object.keys(own?.status === "read" ? own.assumed : {});
  const known = entry.knobs.filter(({ name }) => open.includes(name));
  if (!known.length) return firstEnvelope(input);
  const { readText } = await import("../formats/sources.ts");
  const values = Object.fromEntries(known.map(({ name, value }) => [name, value]));
  return firstEnvelope({
    ...input,
    items: readText(input.text, { values, files: input.files }).entries.map(itemOf),
  });
}

/** A language whose x is time says what is heard, which the source may state through a length and a range. */
function editFor(entry: ReadEntry, { envelope, timing, range, entry: own }: ReadItem): SourceEdit {
  if (!FORMATS.some(({ id, timed }) => id === own?.format && timed))
    return { entry, envelope, timing, range: range ?? undefined };
  const [old, heard] = [extentOf(entry.envelope), extentOf(envelope)];
  const length = timing.length ?? heard.xmax - heard.xmin;
  const scale = entry.length === null || !length ? 1 : (old.xmax - old.xmin) / (heard.xmax - heard.xmin);
  const points = envelope.points.map((each) => ({ ...each, x: old.xmin + (each.x - heard.xmin) * scale }));
  return {
    entry,
    envelope: { ...envelope, points },
    timing: { ...timing, length: length || null },
    range: range ?? { atZero: 0, atOne: 1 },
  };
}

async function update(file: string, options: UpdateOptions, command: Command): Promise<void> {
  const { output = "-", inPlace } = options;
  if (file === "-" && options.with === "-")
    command.error("error: FILE and EDITED cannot both be standard input");
  if (file === "-" && inPlace) command.error("error: --in-place needs a file, not standard input");
  if (file !== "-" && output !== "-") await refuseOverwriting(file, output);
  const input = await readInput(file, options);
  if (input.items.length > 1 && !input.document) {
    throw new Refusal(
      `${file} has ${input.items.length} envelopes: choose one with --pick; \`stickpoint list\` shows them`,
    );
  }
  const { entry } = firstEnvelope(input);
  if (entry?.status !== "read")
    throw new Refusal(`${file} is a Stickpoint document, not the source of an envelope`);
  const edit = editFor(entry, await readEdited(options.with, entry));
  const { updateSource } = await import("../formats/sources.ts");
  const { replacements, notices } = updateSource(input.text, [edit]);
  const bytes = replaceInBytes(input.bytes, replacements);
  if (!inPlace) await writeWhole(output, [bytes]);
  else if (replacements.length) await refuseReadOnly(file).then(() => writeWhole(file, [bytes]));
  notices.forEach((each) => notify(each));
}

export function addUpdateCommand(program: Command): void {
  addInputOptions(program.command("update"))
    .description("write an edited envelope back into the file that it came from, by the fewest changes")
    .requiredOption(
      "--with <EDITED>",
      "a file with the one edited envelope, in any format; - for standard input",
    )
    .option("-o, --output <OUT>", "write to this file, not to standard output")
    .addOption(new Option("--in-place", "replace FILE").conflicts("output"))
    .action(update);
}

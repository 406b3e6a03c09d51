import type { Command } from "commander";
import { addInputOptions, type InputOptions, notifyAbout, readInput } from "./input.ts";
import { printable } from "./terminal.ts";

/** A spreadsheet would run a cell that starts like a formula. */
const cell = (name: string | null | undefined) =>
  typeof name !== "string" ? "-" : printable(name).replace(/^(?=\s*[=+@"-])/, "'");

async function list(file: string, options: InputOptions): Promise<void> {
  const input = await readInput(file, options);
  const rows = input.items.map(({ number, name, line, envelope, entry, role }) =>
    [
      number,
      cell(name),
      line ?? "-",
      envelope?.points.length ?? "-",
      cell(entry?.instrument),
      cell(role),
    ].join("\t"),
  );
  process.stdout.write(`${rows.join("\n")}\n`);
  for (const item of input.items) if (!item.envelope) notifyAbout(item, input, [item.problem]);
}

export function addListCommand(program: Command): void {
  addInputOptions(program.command("list"))
    .description(
      "list the envelopes in a file: number, name, line, points, instrument and role, between tabs",
    )
    .action(list);
}

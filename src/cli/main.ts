#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { readFileSync } from "node:fs";
import { addConvertCommand } from "./convert.ts";
import { addEditCommand } from "./edit/command.ts";
import { addListCommand } from "./list.ts";
import { addRenderCommand } from "./render.ts";
import { addServeCommand } from "./serve.ts";
import { causeOf, notify } from "./terminal.ts";
import { addUpdateCommand } from "./update.ts";

const BAD_INPUT = 1;
const BAD_USAGE = 2;

/** Tells the user what went wrong and returns the exit status. A fault of the program itself is thrown on. */
function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_USAGE;
  const cause = causeOf(error);
  if (cause === undefined) throw error;
  notify(cause);
  return BAD_INPUT;
}

// A reader that has seen enough, such as `head`, closes the pipe. That is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) =>
  process.exit(error.code === "EPIPE" ? 0 : report(error)),
);
process.stderr.on("error", () => {});

const { version } = JSON.parse(readFileSync(new URL("../../../package.json", import.meta.url), "utf8")) as {
  version: string;
};

const program = new Command("stickpoint")
  .description("An envelope workstation. With no command, it serves the editor.")
  .version(version)
  .helpCommand(true)
  .showHelpAfterError("(--help shows the usage)")
  .exitOverride();
addEditCommand(program);
addListCommand(program);
addConvertCommand(program);
addUpdateCommand(program);
addRenderCommand(program);
// Last, because a command inherits the settings that the program has when it is added.
addServeCommand(program);

// Not awaited: a part that is loaded later may import from this file, and would wait for it for ever.
void program.parseAsync().catch((error: unknown) => (process.exitCode = report(error)));

import type { Command } from "commander";
import { addServeOptions, serve, type ServeOptions, UNCACHED_PAGE } from "../serve.ts";

const SECRET_BYTES = 24;

export function addEditCommand(program: Command): void {
  const command = program
    .command("edit")
    .description("open source files in the editor, which saves them in place")
    .argument("<FILE...>", "programs or patches with envelopes in them");
  addServeOptions(command).action(async (paths: string[]) => {
    // Only now, as every other command would start the later for them.
    const { randomBytes } = await import("node:crypto");
    const { withSources } = await import("./routes.ts");
    const { serveFile } = await import("./served-file.ts");
    const files = await Promise.all(paths.map(serveFile));
    const secret = randomBytes(SECRET_BYTES).toString("base64url");
    // The program has the same options, and takes them wherever they stand.
    await serve(program.opts<ServeOptions>(), {
      // In the fragment, which a browser neither sends nor passes on as a referrer.
      page: `${UNCACHED_PAGE}#secret=${secret}`,
      extend: (site) => withSources(site, files, secret),
      ifBusy: "If that is another Stickpoint, stop it with Ctrl+C, or name all the files in one command.",
    });
  });
}

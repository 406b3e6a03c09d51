// Compiles the kernel, and each Lezer grammar to a module beside it, unless they are up to date.
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import "./kernel.js";

const LANGUAGES = join(import.meta.dirname, "../src/formats/languages");
const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

for (const name of readdirSync(LANGUAGES, { recursive: true }).filter((each) => each.endsWith(".grammar"))) {
  const grammar = join(LANGUAGES, name);
  const stem = grammar.replace(/\.grammar$/, "");
  if (changedAt(`${stem}.generated.ts`) > changedAt(grammar)) continue;
  const { buildParserFile } = await import("@lezer/generator");
  const { parser, terms } = buildParserFile(readFileSync(grammar, "utf8"), {
    fileName: grammar,
    typeScript: true,
    warn: (message) => {
      throw new Error(message);
    },
  });
  writeFileSync(`${stem}.terms.generated.ts`, terms);
  writeFileSync(`${stem}.generated.ts`, parser);
}

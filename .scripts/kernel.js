// Compiles the folder `kernel` to WebAssembly, inside a module that runs anywhere, unless that is up to date.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const ROOT = join(import.meta.dirname, "..");
const MODULE = join(ROOT, "src/synth/kernel.generated.ts");
const SOURCES = [
  ".scripts/kernel.js",
  "src/envelope/settling.ts",
  "src/synth/constants.ts",
  ...readdirSync(join(ROOT, "kernel"), { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => join("kernel", name)),
];

const FLAGS = [
  ["-O3", "--enable", "simd"],
  // It collects only when it is told to, and an index is checked as little as in C.
  ["--runtime", "minimal", "--noAssert", "--uncheckedBehavior", "always", "--use", "abort="],
  // About passing vectors to JavaScript, which no export does.
  ["--disableWarning", "112"],
].flat();

async function compile() {
  const { default: asc } = await import("assemblyscript/asc");
  let binary;
  const { error, stderr } = await asc.main(
    ["kernel/index.ts", "--baseDir", ROOT, "-o", "out.wasm", ...FLAGS],
    {
      writeFile: (_, bytes) => (binary = bytes),
    },
  );
  if (error) throw new Error(`The kernel does not compile:\n${stderr}`);
  return binary;
}

/** Two letters from a to p for each byte. A worklet can neither fetch a file nor decode base64. */
const toLetters = (bytes) =>
  Array.from(bytes, (byte) => String.fromCharCode(97 + (byte >> 4), 97 + (byte & 15))).join("");

const hash = createHash("sha1");
for (const path of SOURCES) hash.update(readFileSync(join(ROOT, path)));
const heading = `// Compiled by .scripts/kernel.js from ${hash.digest("hex")}\n`;
if (!existsSync(MODULE) || !readFileSync(MODULE, "utf8").startsWith(heading)) {
  // By a draft, so that a build that runs beside this one never reads half of it.
  const draft = `${MODULE}.${process.pid}`;
  writeFileSync(draft, `${heading}export const LETTERS: string = "${toLetters(await compile())}";\n`);
  renameSync(draft, MODULE);
}

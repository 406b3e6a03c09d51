import { execFile } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { examplesIn } from "../support/examples.ts";
import { bell } from "../support/instrument.ts";
import { pitchOf, readWav } from "../support/samples.ts";
import { serveEditor } from "../support/server.ts";

const CHECKOUT = join(import.meta.dirname, "../..");
const INSTALL = ["install", "--prefer-offline", "--no-audit", "--no-fund"];

// The `npm run` that started the tests describes this checkout in variables that would mislead another npm.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|NODE_ENV|GIT_)/.test(name),
  ),
);

async function run(cwd, command, ...args) {
  const { stdout } = await promisify(execFile)(command, args, { cwd, env }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout.trim();
}

let scratch;
let source;

/** A repository whose one commit is the working tree as it is now, with nothing installed or built. */
beforeAll(async () => {
  scratch = mkdtempSync(join(tmpdir(), "stickpoint-package-"));
  source = join(scratch, "source");
  const files = await run(CHECKOUT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of files.split("\0")) {
    if (file && existsSync(join(CHECKOUT, file))) cpSync(join(CHECKOUT, file), join(source, file));
  }
  await run(source, "git", "init");
  await run(source, "git", "add", ".");
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  await run(source, "git", ...settings.flatMap((each) => ["-c", each]), "commit", "-m", "The working tree");
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

async function packed() {
  await run(source, "npm", "pack", "--pack-destination", scratch);
  return join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith(".tgz")),
  );
}

describe.each([
  ["npm pack", packed],
  ["a git URL", () => `git+${pathToFileURL(source)}`],
])("the package, installed from %s", (name, locate) => {
  let project;
  let command;
  beforeAll(async () => {
    project = join(scratch, name);
    command = join(project, "node_modules/.bin/stickpoint");
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), '{ "type": "module" }');
    await run(project, "npm", ...INSTALL, await locate());
  });

  it("serves every file of the editor", async () => {
    const server = await serveEditor(command);
    onTestFinished(() => void server.stop());
    const worker = await (await fetch(`${server.url}sw.js`)).text();
    const files = [...worker.matchAll(/url:"([^"]+)"/g)].map(([, file]) => file);
    expect(files).toContain("index.html");
    for (const file of files) expect((await fetch(server.url + file, { method: "HEAD" })).status).toBe(200);
  });

  it("renders", async () => {
    writeFileSync(join(project, "ramp.txt"), "(0 0 1 1)");
    await run(project, command, "render", "ramp.txt", "--control", "--rate", "8000", "-o", "ramp.wav");
    const wav = readFileSync(join(project, "ramp.wav"));
    expect(wav.readFloatLE(wav.indexOf("data") + 8 + 4 * 4000)).toBeCloseTo(0.5, 6);
  });

  it("plays a Csound instrument, and has Csound's notice", async () => {
    writeFileSync(join(project, "piece.csd"), bell(0.5));
    await run(project, command, "render", "piece.csd", "--wave", "instrument", "-o", "note.wav");
    const { channels, sampleRate } = readWav(readFileSync(join(project, "note.wav")));
    expect(pitchOf(channels[0], sampleRate)).toBeCloseTo(330, 1);
    const notice = join(project, "node_modules/stickpoint/dist/editor/csound-licence.txt");
    expect(readFileSync(notice, "utf8")).toContain("GNU LESSER GENERAL PUBLIC LICENSE");
  });

  it("compiles the docs' examples against its types, and runs them", async () => {
    const examples = examplesIn("library.md", "ts");
    const misuse = 'import { point } from "stickpoint/envelope";\n// @ts-expect-error\npoint("0", 0);\n';
    const files = [...examples.map(({ code }) => code), misuse].map((code, index) => {
      writeFileSync(join(project, `${index}.ts`), code);
      return `${index}.ts`;
    });
    const tools = join(CHECKOUT, "node_modules");
    const options = [
      "--strict",
      "--module",
      "nodenext",
      "--types",
      "node",
      "--typeRoots",
      join(tools, "@types"),
    ];
    await run(project, process.execPath, join(tools, "typescript/bin/tsc"), ...options, ...files);
    for (const [index, { prints }] of examples.entries()) {
      expect((await run(project, process.execPath, `${index}.js`)).split("\n")).toEqual(prints);
    }
  });
});

/** Keeps what an engine said of each program in the system's temporary folder, so that a second run is quick. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Engine, Program } from "./engine.ts";

const FOLDER = join(tmpdir(), "stickpoint-programs");

export function cached<Job extends "play" | "compiles">(engine: Engine, job: Job, programs: Program[]) {
  mkdirSync(FOLDER, { recursive: true });
  const code = ["", ...(engine.helpers ?? [])]
    .map((name) => readFileSync(new URL(name, engine.module), "utf8"))
    .join("");
  const fileOf = ({ path, text }: Program) =>
    join(FOLDER, `${createHash("sha1").update([code, job, path, text].join("\0")).digest("hex")}.json`);
  const missing = programs.filter((program) => !existsSync(fileOf(program)));
  for (let first = 0; first < missing.length; first += engine.batch) {
    const batch = missing.slice(first, first + engine.batch);
    engine[job](batch).forEach((result, index) =>
      writeFileSync(fileOf(batch[index]), JSON.stringify(result)),
    );
  }
  return programs.map((program) => JSON.parse(readFileSync(fileOf(program), "utf8"))) as ReturnType<
    Engine[Job]
  >;
}

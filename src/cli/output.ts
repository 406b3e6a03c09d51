import { closeSync, constants, openSync, rmSync, writeFileSync } from "node:fs";
import { access, chmod, chown, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { Refusal } from "../envelope/envelope.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export async function refuseOverwriting(file: string, output: string): Promise<void> {
  const [source, target] = await Promise.all([file, output].map((path) => stat(path).catch(() => null)));
  if (source?.isFile() && source.ino === target?.ino && source.dev === target.dev) {
    throw new Refusal(`${output} is the input: writing there would lose all else that it holds`);
  }
}

/** Renaming a draft over a file would get round its being read-only. */
export async function refuseReadOnly(path: string): Promise<void> {
  if (!((await stat(path)).mode & 0o222)) throw new Refusal(`${path} is read-only`);
  await access(path, constants.W_OK);
}

/** A stream holds on to what it has yet to write. */
function* copies(pieces: Iterable<Uint8Array>): Generator<Uint8Array, void> {
  for (const piece of pieces) yield new Uint8Array(piece);
}

/** On this thread, since waking another for each piece costs more than the write. Signals get in between pieces. */
async function writeDraft(path: string, pieces: Iterable<Uint8Array>, mode?: number): Promise<void> {
  const file = openSync(path, "w", mode);
  try {
    for (const piece of pieces) {
      writeFileSync(file, piece);
      await new Promise(setImmediate);
    }
  } finally {
    closeSync(file);
  }
}

/**
 * Streams `pieces` to the file `output`, or to standard output for `-`. The file appears only when it is
 * whole: after a failure or an interruption, whatever was there before is still there.
 * A piece need only last until the next is asked for.
 */
export async function writeWhole(output: string, pieces: Iterable<Uint8Array>): Promise<void> {
  if (output === "-") {
    const { pipeline } = await import("node:stream/promises");
    return pipeline(copies(pieces), process.stdout, { end: false });
  }
  const existing = await stat(output).catch(() => null);
  // A pipe or a device must not be replaced.
  if (existing && !existing.isFile()) return writeFile(output, pieces);

  const target = existing ? await realpath(output) : output;
  const draft = join(dirname(target), `.${basename(target).slice(0, 50)}.${process.pid}.part`);
  const interrupt = (signal: NodeJS.Signals) => {
    rmSync(draft, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, interrupt);
  try {
    await writeDraft(draft, pieces, existing?.mode);
    if (existing) {
      // Only root may give a file away; anyone else keeps the new one.
      await chown(draft, existing.uid, existing.gid).catch(() => {});
      // The umask has cut the mode that the draft was opened with.
      await chmod(draft, existing.mode);
    }
    await rename(draft, target);
  } catch (error) {
    await rm(draft).catch(() => {});
    throw Object.assign(error as Error, { path: output });
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}

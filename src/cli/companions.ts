/** The files that a source needs beside it: what it includes, and an orchestra's score. They are only read. */
import { readFile, realpath, stat } from "node:fs/promises";
import { basename, dirname, posix, resolve, sep } from "node:path";
import { decodeText, MAX_TEXT_SIZE } from "../formats/index.ts";

const MAX_COMPANIONS = 200;

// Csound takes any character as the quotes around the name.
const INCLUDE = /^[ \t]*#include(?:str)?[ \t]*([^\w\s])(.+?)\1/gm;

/** Null for what is missing, too large, no ordinary file, or outside `folder`, also by way of a link. */
async function textAt(folder: string, name: string): Promise<string | null> {
  const [inside, path] = await Promise.all(
    [folder, resolve(folder, name)].map((each) => realpath(each).catch(() => "")),
  );
  if (!inside || !path?.startsWith(inside.endsWith(sep) ? inside : inside + sep)) return null;
  const found = await stat(path).catch(() => null);
  return found?.isFile() && found.size <= MAX_TEXT_SIZE ? readFile(path).then(decodeText, () => null) : null;
}

/** Their texts, by their paths from the source's folder. `mayRead` is asked of each path. */
export async function readCompanions(
  path: string,
  text: string,
  mayRead: (name: string) => boolean = () => true,
): Promise<Map<string, string>> {
  const companions = new Map<string, string>();
  async function take(name: string): Promise<void> {
    if (companions.has(name) || companions.size >= MAX_COMPANIONS || !mayRead(name)) return;
    const included = await textAt(dirname(path), name);
    if (included === null) return;
    companions.set(name, included);
    await follow(included, posix.dirname(name));
  }
  async function follow(including: string, folder: string): Promise<void> {
    for (const [, , name = ""] of including.matchAll(INCLUDE)) {
      await take(posix.normalize(name));
      if (folder !== ".") await take(posix.join(folder, name));
    }
  }
  if (/\.orc$/i.test(path))
    await take(basename(path).replace(/orc$/i, (orc) => (orc === "ORC" ? "SCO" : "sco")));
  await follow(text, ".");
  return companions;
}

// Finds circles of imports in a folder: among files, and among the folders that share a parent.
// Imports of types, dynamic imports and workers all count, since a reader has to follow each of them.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import ts from "typescript";

const WORKER = /new URL\(\s*"(\.[^"]+)"/g;

/** Each import within `root` as `[from, to]`, the paths being relative to it. */
export function importsIn(root) {
  const files = readdirSync(root, { recursive: true }).filter((name) => /\.tsx?$/.test(name));
  return files.flatMap((name) => {
    const text = readFileSync(path.join(root, name), "utf8");
    const from = name.replaceAll(path.sep, "/");
    return [
      ...ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName),
      ...Array.from(text.matchAll(WORKER), ([, address]) => address),
    ]
      .filter((target) => target.startsWith("."))
      .map((target) => [from, path.posix.join(path.posix.dirname(from), target.split("?")[0])]);
  });
}

/** The two sibling folders that an import runs between, if there are such. */
function siblingsOf([from, to]) {
  const [ours, theirs] = [from, to].map((file) => file.split("/").slice(0, -1));
  const depth = ours.findIndex((name, index) => name !== theirs[index]);
  if (depth < 0 || depth >= theirs.length) return null;
  return [ours, theirs].map((names) => `${names.slice(0, depth + 1).join("/")}/`);
}

/** Each circle as the imports that make it. */
export function circlesAmong(imports) {
  const arrows = new Map();
  for (const each of imports) {
    for (const [from, to] of [each, siblingsOf(each)].filter(Boolean)) {
      arrows.set(from, (arrows.get(from) ?? new Map()).set(to, each.join(" imports ")));
    }
  }
  const circles = [];
  const done = new Set();
  function follow(node, trail) {
    const start = trail.findIndex((step) => step.node === node);
    if (start >= 0) return void circles.push(trail.slice(start).map(({ by }) => by));
    if (done.has(node)) return;
    for (const [next, by] of arrows.get(node) ?? []) follow(next, [...trail, { node, by }]);
    done.add(node);
  }
  for (const node of arrows.keys()) follow(node, []);
  return circles;
}

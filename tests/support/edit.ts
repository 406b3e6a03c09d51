import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { BUILT_COMMAND, serveEditor } from "./server.ts";

/** A folder that lasts for the test and holds `files`, given as contents by path. */
export function folderOf(files) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "stickpoint-edit-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const folder = {
    path: (name = "") => join(root, name),
    read: (name) => readFileSync(folder.path(name), "utf8"),
    write(name, content) {
      mkdirSync(dirname(folder.path(name)), { recursive: true });
      writeFileSync(folder.path(name), content);
    },
    /** Runs `stickpoint edit` on some of them, until the test ends. */
    async edit(names, ...options) {
      const server = await serveEditor(BUILT_COMMAND, ["edit", ...names.map(folder.path), ...options]);
      onTestFinished(server.stop);
      return server;
    },
  };
  for (const [name, content] of Object.entries(files)) folder.write(name, content);
  return folder;
}

import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { folderOf } from "./edit.ts";
import { it as base } from "./editor.ts";

export const example = (name) => readFileSync(new URL(`../../examples/${name}`, import.meta.url), "utf8");

/** The source pane of an `editor`. Only the lines near its view are in the page, so these are for short programs. */
export function paneOf({ page }) {
  const box = page.getByRole("textbox", { name: "source", exact: true });
  const marked = (kind) => page.locator(`.source .code-${kind}`).allInnerTexts();
  const text = async () => (await box.locator(".cm-line").allTextContents()).join("\n");
  return {
    box,
    text,
    marked,
    expect: () => expect.poll(text),
    outline: page.getByRole("listbox", { name: "Outline" }),
    trouble: page.locator(".source").getByRole("alert"),
  };
}

export const graphNames = ({ graphs }) => graphs.evaluateAll((all) => all.map((each) => each.ariaLabel));

/** Adds `edit(name, text)`, which runs `stickpoint edit` on a new file and opens the address that it prints. */
export const it = base.extend({
  edit: async ({ open }, use) =>
    use(async (name, text, options) => {
      const folder = folderOf({ [name]: text });
      const server = await folder.edit([name]);
      const editor = await open({ url: server.url, ...options });
      await paneOf(editor).box.waitFor();
      const file = {
        read: () => folder.read(name),
        write: (content) => folder.write(name, content),
        path: folder.path(name),
      };
      return { editor, pane: paneOf(editor), folder, file, server };
    }),
});

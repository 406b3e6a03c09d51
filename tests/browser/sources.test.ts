import { readFile } from "node:fs/promises";
import { describe, expect } from "vitest";
import { it } from "../support/editor.ts";
import { pointsOf } from "../support/graph.ts";

const ORCHESTRA = [
  "; café, in Windows-1252",
  "instr 1",
  "  kamp  linseg 0, 0.1, 1, p3-0.1, 0   ; loudness",
  "  kbend linseg 0, iglide, 2",
  "  kbad  linseg 0, -1, 1",
  "  kpan  linseg 0, 1, 1",
  "endin",
  "",
].join("\r\n");

const dropFile = (editor, name, bytes) =>
  editor.graphs.first().evaluate(
    (graph, file) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(file.bytes)], file.name));
      graph.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    { name, bytes: [...bytes] },
  );

describe("a whole source file", () => {
  it("is a searchable list with thumbnails, in which a bad envelope hides no other", async ({ editor }) => {
    await editor.paste(ORCHESTRA);
    const rows = editor.dialog("Paste").getByRole("listitem");
    await expect.poll(() => rows.count()).toBe(4);
    expect(await rows.locator("svg").count()).toBe(2);
    expect(await rows.nth(2).innerText()).toMatch(/kbad[^]*Line 5/);
    await editor.page.keyboard.type("pan");
    expect(await rows.count()).toBe(1);
    await editor.page.keyboard.press("Enter");
    await expect
      .poll(() => pointsOf(editor))
      .toEqual([
        [0, 0],
        [1, 1],
      ]);
  });

  it("asks for the names that it does not give", async ({ editor }) => {
    await editor.paste("kenv linseg 0, iatt, 1, iatt*2, 0");
    await editor.field("iatt").waitFor();
    expect(await editor.dialog("Paste").getByRole("button", { name: "Paste" }).isEnabled()).toBe(false);
    await editor.page.keyboard.type("0.25\n");
    await expect
      .poll(() => pointsOf(editor))
      .toEqual([
        [0, 0],
        [0.25, 1],
        [0.75, 0],
      ]);
  });

  it("can be read in a format other than the detected one", async ({ editor }) => {
    await editor.page.evaluate(() => navigator.clipboard.writeText("0, 1 100 2 200"));
    await editor.choose("Edit", "Paste Special…");
    await editor.field("read as").selectOption("max");
    await editor.dialog("Paste").getByRole("button", { name: "Paste" }).click();
    await expect
      .poll(() => pointsOf(editor))
      .toEqual([
        [0, 0],
        [0.1, 1],
        [0.3, 2],
      ]);
  });

  it("comes back from Update Source with every other byte kept, after a word on its arithmetic", async ({
    editor,
  }) => {
    await dropFile(editor, "piece.orc", Buffer.from(ORCHESTRA, "latin1"));
    const picker = editor.dialog("Open piece.orc");
    await picker.getByRole("checkbox", { name: "kpan" }).check();
    await picker.getByRole("checkbox", { name: "kamp" }).check();
    await picker.getByRole("button", { name: "Open" }).click();
    await expect.poll(() => editor.graphs.count()).toBe(2);
    await editor.type("point", 2);
    await editor.type("x", 2);

    await editor.button("Update Source").click();
    expect(await editor.dialog("Update Source").innerText()).toMatch(/p3-0.1.* will become a number/);
    const [download] = await Promise.all([
      editor.page.waitForEvent("download"),
      editor.button("Update").click(),
    ]);
    const lines = (await readFile(await download.path(), "latin1")).split("\r\n");
    expect(download.suggestedFilename()).toBe("piece.orc");
    expect(lines[2]).toBe("  kamp  linseg 0, 0.1, 1, 1.9, 0   ; loudness");
    expect(lines.toSpliced(2, 1)).toEqual(ORCHESTRA.split("\r\n").toSpliced(2, 1));
  });
});

describe("a pasted line of Csound", () => {
  it("keeps its own times, however long, and can go back in its own language and place", async ({
    editor,
  }) => {
    await editor.paste("aswell linseg 0, 60, 1 ; slowly");
    expect(await editor.copy()).toBe("aswell linseg 0, 60, 1 ; slowly");
    await editor.type("point", 1);
    await editor.type("y", 0.5);
    await editor.button("Update Source").click();
    await expect.poll(editor.clipboard).toBe("aswell linseg 0, 60, 0.5 ; slowly");
  });
});

import { describe, expect } from "vitest";
import { it } from "../../support/editor.ts";
import { examplesIn } from "../../support/examples.ts";
import { answer, expectTabs } from "../../support/workspace.ts";

const call = ({ page }, name, ...given) =>
  page.evaluate(([each, values]) => window.stickpoint[each](...values), [name, given]);

const names = async (editor) => (await call(editor, "list")).map(({ name }) => name);

describe("window.stickpoint", () => {
  it.for(examplesIn("library.md", "js"))(
    "runs example %$ of the docs",
    async ({ code, prints }, { editor }) => {
      const printed = await editor.page.evaluate(`(async () => {
      const lines = [];
      const console = { log: (value) => lines.push(String(value)) };
      ${code}
      return lines;
    })()`);
      expect(printed).toEqual(prints);
    },
  );

  it("makes one undo step of each edit, in the order of the calls", async ({ editor }) => {
    await editor.page.evaluate(() => {
      const fields = { name: "first" };
      window.stickpoint.add(fields);
      fields.name = "second";
      window.stickpoint.add(fields);
      window.stickpoint.set("first", "(0 0.25 1 1)");
      return window.stickpoint.delete(1);
    });
    expect(await names(editor)).toEqual(["first", "second"]);
    expect(await editor.value("y")).toBe(0.25);
    for (const expected of [
      "Amplitude,first,second",
      "Amplitude,first,second",
      "Amplitude,first",
      "Amplitude",
    ]) {
      await editor.button("Undo").click();
      expect(String(await names(editor))).toBe(expected);
    }
    await expectTabs(editor, "[Example]");
  });

  it("gives fields and text that it takes back unchanged", async ({ editor }) => {
    const fields = await call(editor, "get");
    expect(fields).toMatchObject({ name: "Amplitude", sticky: 3 });
    await call(editor, "set", 1, fields);
    await expectTabs(editor, "[Example]");
    const number = await call(editor, "add", await call(editor, "get", 1, "musickit"));
    expect(await call(editor, "get", number)).toMatchObject({ points: fields.points, sticky: 3 });
  });

  it("renders the curve that it was given", async ({ editor }) => {
    await call(editor, "set", 1, {
      points: [
        [0, 0],
        [1, 1, "linear"],
      ],
      sticky: null,
    });
    const rendering = async () => [
      ...new Uint8Array(
        await (await window.stickpoint.render({ control: true, sampleRate: 8000 })).arrayBuffer(),
      ),
    ];
    const wav = Buffer.from(await editor.page.evaluate(rendering));
    expect(wav.readFloatLE(wav.indexOf("data") + 8 + 4 * 2000)).toBeCloseTo(0.25, 6);
  });

  it("refuses bad input with the reason, and changes nothing", async ({ editor }) => {
    const refused = [
      ["There is no envelope 0", "get", 0],
      ["There is no format", "get", 1, "midi"],
      ["No envelope is named “Pitch”", "delete", "Pitch"],
      ["Give an envelope's name", "delete"],
      ["Give envelope text", "set", 1, [[0, 0]]],
      ["Line 1, column", "set", 1, "[(0, 0)(1,"],
      ["At volume, it does not belong here", "set", 1, { volume: 1 }],
      ["An envelope needs a name", "set", 1, { name: " " }],
      [
        "At points[1][1], expected number",
        "add",
        {
          points: [
            [0, 0],
            [1, NaN],
          ],
        },
      ],
      [
        "x goes back",
        "add",
        {
          points: [
            [1, 0],
            [0, 0],
          ],
        },
      ],
      ["note must be a number", "play", { note: "A4" }],
    ];
    for (const [reason, ...request] of refused)
      await expect(call(editor, ...request)).rejects.toThrow(reason);
    await expectTabs(editor, "[Example]");
  });

  it("can read but not edit behind a dialog", async ({ editor }) => {
    await editor.type("y", 0.25);
    await editor.choose("File", "Close");
    await editor.dialog("Close").waitFor();
    await expect(call(editor, "add")).rejects.toThrow("while a dialog or menu is open");
    expect(await names(editor)).toEqual(["Amplitude"]);
    await answer(editor, "Close", "Cancel");
    expect(await call(editor, "add")).toBe(2);
  });
});

import { chmodSync } from "node:fs";
import { describe, expect } from "vitest";
import { dragPoint, pointsOf, undoLabel } from "../../support/graph.ts";
import { it, paneOf } from "../../support/source.ts";
import { answer, expectTabs, reload } from "../../support/workspace.ts";

/** Each as a function of the level of point 1, and of a word on another line. */
const PROGRAMS = {
  "a.csd": (level, word) =>
    `<CsoundSynthesizer>\r\n<CsInstruments>\r\n; ${word}\r\ninstr 1\r\n  k1 linseg 0, 1, ${level}, 1, 1, p3 - 2, 0\r\n  out oscili(k1, 440)\r\nendin\r\n</CsInstruments>\r\n<CsScore>\r\ni1 0 4\r\n</CsScore>\r\n</CsoundSynthesizer>\r\n`,
  "a.scd": (level, word) =>
    `// ${word}\nSynthDef(\\a, {\n\tvar peak = ${level};\n\tOut.ar(0, Saw.ar * EnvGen.kr(Env([0, peak, 1, 0], [1, 1, 2])));\n}).add;\n`,
  "a.lisp": (level, word) =>
    `;; ${word}\n(definstrument a (dur)\n  (let ((amp (make-env '(0 0 1 ${level} 2 1 4 0) :duration 4)))\n    (run (outa 0 (env amp)))))\n`,
  "a.pd": (level, word) =>
    `#N canvas 0 0 450 300 12;\n#X msg 20 20 0 \\, ${level} 1000 \\, 1 1000 1000 \\, 0 2000 2000;\n#X obj 20 60 vline~;\n#X text 20 100 ${word};\n#X connect 0 0 1 0;\n`,
};

const save = ({ page }) => page.keyboard.press("ControlOrMeta+S");
const levelIn = async (editor) => (await pointsOf(editor))[1][1];

describe("stickpoint edit", () => {
  it.for(Object.keys(PROGRAMS))("does the whole job on %s", async (name, { edit, open }) => {
    const program = PROGRAMS[name];
    const shown = (...slots) => program(...slots).replaceAll("\r", "");
    const { editor, pane, file, server } = await edit(name, program(0.75, "first"));
    await expectTabs(editor, `[${name}]`);

    // The code follows a drag before it ends, and Ctrl+S writes that one number.
    await editor.type("x snap", 0.25);
    await editor.type("y snap", 0.25);
    await dragPoint(editor, 1, [1, 0.5], { release: false });
    await pane.expect().toBe(shown(0.5, "first"));
    await editor.page.mouse.up();
    expect(await pane.marked("changed")).toEqual(["0.5"]);
    expect(await pane.marked("lit")).toContain("0.5");
    await save(editor);
    await expect.poll(file.read).toBe(program(0.5, "first"));
    await expectTabs(editor, `[${name}]`);

    // An unsaved edit reaches a second tab and outlasts a reload, and either tab can save.
    await editor.type("y", 0.25);
    const second = await open({ context: editor.page.context(), url: server.url });
    await paneOf(second).expect().toBe(shown(0.25, "first"));
    await reload(editor);
    await expectTabs(editor, `[${name}*]`);
    await second.type("point", 1);
    await second.type("y", 0.3);
    await pane.expect().toBe(shown(0.3, "first"));

    // A change on disk is merged in both, as a step that can be undone.
    file.write(program(0.5, "second"));
    for (const tab of [editor, second]) await paneOf(tab).expect().toBe(shown(0.3, "second"));
    expect(await undoLabel(editor)).toBe("Undo Change on Disk");
    await save(second);
    await expect.poll(file.read).toBe(program(0.3, "second"));
    for (const tab of [editor, second]) await expectTabs(tab, `[${name}]`);
    await second.page.close();

    // A clash changes neither side until the user has chosen.
    await editor.type("point", 1);
    await editor.type("y", 0.4);
    file.write(program(0.9, "third"));
    await pane.trouble.getByText("clashes").waitFor();
    await save(editor);
    await answer(editor, "Save", "Cancel");
    expect([file.read(), await levelIn(editor)]).toEqual([program(0.9, "third"), 0.4]);
    await editor.button("Keep Mine").click();
    await pane.expect().toBe(shown(0.4, "third"));

    // A failed write leaves the file and the edit.
    chmodSync(file.path, 0o444);
    await save(editor);
    await expect.poll(editor.notices).toContain("read-only");
    await expectTabs(editor, `[${name}*]`);
    expect(file.read()).toBe(program(0.9, "third"));
    chmodSync(file.path, 0o644);
    await save(editor);
    await expect.poll(file.read).toBe(program(0.4, "third"));
  });

  it("keeps the edits when its server stops, and saves them through the next", async ({ edit, open }) => {
    const program = PROGRAMS["a.lisp"];
    const { editor, pane, file, folder, server } = await edit("a.lisp", program(0.75, "first"));
    await editor.type("point", 1);
    await editor.type("y", 0.5);
    await server.stop();
    await pane.trouble.getByText("The server has stopped").waitFor();
    await save(editor);
    await expect.poll(editor.notices).toContain("Save failed");

    const { port, origin } = new URL(server.url);
    const { url } = await folder.edit(["a.lisp"], "--port", port);
    await expectTabs(await open({ url: origin }), "[Example]");
    await expectTabs(await open({ context: editor.page.context(), url }), "[a.lisp*]");
    await pane.trouble.waitFor({ state: "detached" });
    await save(editor);
    await expect.poll(file.read).toBe(program(0.5, "first"));
  });
});

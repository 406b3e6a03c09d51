import { beforeEach, describe, expect, it, vi } from "vitest";
import { setPointY } from "../../../src/document/fields.ts";
import { setRole } from "../../../src/document/roles.ts";
import { listAutosaves, readRaw } from "../../../src/storage/autosaves.ts";
import { saveBlob } from "../../../src/storage/download.ts";
import { check, settleClash } from "../../../src/ui/model/documents/disk.ts";
import { openFiles, openRecent } from "../../../src/ui/model/documents/open.ts";
import { close, save, saveAs } from "../../../src/ui/model/documents/save.ts";
import { createTyping } from "../../../src/ui/model/text/source-typing.ts";
import { Handle } from "../../support/handle.ts";
import { createTab, expectTitles, expectY, visit } from "../../support/model.ts";

vi.mock("../../../src/storage/download.ts");

const lisp = (y, comment = "one") => `; ${comment}\r\n(define amp '(0 ${y} 1 1 2 0))\r\n`;
const shown = (...slots) => lisp(...slots).replaceAll("\r", "");

let picked;
beforeEach(() => {
  saveBlob.mockClear();
  vi.stubGlobal("FileSystemFileHandle", Handle);
  vi.stubGlobal("window", { showSaveFilePicker: async () => picked });
});

const onFront = (tab, act, ...rest) => act(tab.model, tab.workspace.activeDocumentId(), ...rest);
const textIn = (tab) => tab.editor.liveDocument().source.text;
const troubleIn = (tab) => tab.source.troubleOf(tab.workspace.activeDocumentId())?.kind;

async function opened(tab = createTab()) {
  const file = new Handle("a.scm", lisp(0));
  await openFiles(tab.model, [await file.getFile()]);
  const change = (...slots) => (file.put(lisp(...slots)), onFront(tab, check));
  return { tab, file, change };
}

describe("a source that the browser has opened", () => {
  it("is edited only by a change to its text, and is saved in place", async () => {
    const { tab, file } = await opened();
    tab.editor.apply(setRole("pan"));
    expect(tab.titles()).toEqual(["Example", "[a.scm]"]);
    tab.setY(0.5);
    expect(tab.titles()[1]).toBe("[a.scm*]");
    await onFront(tab, save);
    expect([file.text, tab.titles()[1], tab.asked]).toEqual([lisp(0.5), "[a.scm]", []]);
  });

  it("takes a change on disk as a step, whose undo is an edit", async () => {
    const { tab, change } = await opened();
    await change(0.25);
    expect([tab.y(), tab.titles()[1], tab.editor.undoName()]).toEqual([0.25, "[a.scm]", "Change on Disk"]);
    tab.editor.undo();
    await onFront(tab, check);
    expect([tab.y(), tab.titles()[1]]).toEqual([0, "[a.scm*]"]);
  });

  it("plays a move between frames at once, and shows it with the next", async () => {
    const { tab } = await opened();
    const played = () => tab.editor.playedDocument().source.text;
    const gesture = tab.editor.beginGesture();
    gesture.play(setPointY(0.25));
    gesture.play(setPointY(0.5));
    expect([textIn(tab), played()]).toEqual([shown(0.25), shown(0.5)]);
    gesture.show();
    expect(textIn(tab)).toBe(shown(0.5));
    gesture.play(setPointY(0.75));
    gesture.cancel();
    expect([textIn(tab), played()]).toEqual([shown(0), shown(0)]);
  });

  it("has the numbers catch up with a drag that rests, and follow a slider at once", async () => {
    const { tab } = await opened();
    const readOut = () => tab.editor.readOutState().document.source.text;
    const gesture = tab.editor.beginGesture();
    for (const y of [0.25, 0.5, 0.75]) {
      gesture.play(setPointY(y));
      gesture.show();
    }
    expect([textIn(tab), readOut()]).toEqual([shown(0.75), shown(0.25)]);
    await expect.poll(readOut).toBe(shown(0.75));
    gesture.update(setPointY(0.5));
    expect(readOut()).toBe(shown(0.5));
    gesture.cancel();
    expect(readOut()).toBe(shown(0));
  });

  it("lets a drag end before a change on disk arrives", async () => {
    const { tab, change } = await opened();
    const gesture = tab.editor.beginGesture();
    gesture.update(setPointY(0.5));
    await change(0, "two");
    gesture.approve();
    await onFront(tab, check);
    expect(textIn(tab)).toBe(shown(0.5, "two"));
  });

  it("merges at a save what it had not seen, and asks about a clash", async () => {
    const { tab, file } = await opened();
    tab.setY(0.5);
    file.put(lisp(0, "two"));
    await onFront(tab, save);
    expect([file.text, tab.asked]).toEqual([lisp(0.5, "two"), []]);
    tab.setY(0.75);
    file.put(lisp(0.25, "three"));
    expect([await onFront(tab, save), file.text]).toEqual([false, lisp(0.25, "three")]);
    tab.answers.push("Keep Mine");
    await onFront(tab, save);
    expect(file.text).toBe(lisp(0.75, "three"));
  });

  it("does not take a choice for a clash that the user has not seen, and drops one that is undone", async () => {
    const { tab, file, change } = await opened();
    tab.setY(0.5);
    await change(0.25);
    file.put(lisp(0.75));
    await onFront(tab, settleClash, "mine");
    expect([troubleIn(tab), tab.y()]).toEqual(["clash", 0.5]);
    tab.setY(0.25);
    await onFront(tab, check);
    expect([troubleIn(tab), tab.y()]).toEqual([undefined, 0.75]);
  });

  it("keeps the file and the edit when a write fails, and is saved elsewhere once the file has gone", async () => {
    const { tab, file } = await opened();
    tab.setY(0.5);
    file.failure = "Disk full";
    tab.answers.push("Save");
    await expect(onFront(tab, close)).rejects.toThrow("Disk full");
    expect([file.text, tab.titles()[1]]).toEqual([lisp(0), "[a.scm*]"]);
    file.put(null);
    await onFront(tab, check);
    expect(troubleIn(tab)).toBe("missing");
    picked = new Handle("b.scm");
    await onFront(tab, save);
    expect([picked.text, tab.titles()[1], troubleIn(tab)]).toEqual([lisp(0.5), "[b.scm]", undefined]);
  });
});

describe("a source with no handle", () => {
  const LATIN = (y) => Buffer.from(lisp(y, "café"), "latin1");

  it("is downloaded in its own encoding, reaches other tabs as version 2, and is among the recent files", async () => {
    const [tab, other] = [await visit(), await visit()];
    await openFiles(tab.model, [new File([LATIN(0)], "a.scm")]);
    await expectTitles(other, "[Example]", "a.scm");
    other.show(1);
    other.setY(0.5);
    await expectY(tab, 0.5);
    const records = await Promise.all([...(await listAutosaves()).revisions.keys()].map(readRaw));
    expect(records.map(({ record }) => record.version).sort()).toEqual([1, 2]);

    await onFront(tab, save);
    const [[blob, name]] = saveBlob.mock.calls;
    expect([name, Buffer.from(await blob.arrayBuffer())]).toEqual(["a.scm", LATIN(0.5)]);
    await onFront(tab, close);
    await openRecent(tab.model, "a.scm");
    expect([tab.titles()[1], textIn(tab)]).toEqual(["[a.scm]", shown(0.5, "café")]);
  });

  it("takes the score and the includes that are opened with it", async () => {
    const tab = createTab();
    const files = {
      "a.sco": "i1 0 4",
      "a.orc": '#include "b.inc"\ninstr 1\nk1 linseg 0, p3, giTop\nendin',
      "b.inc": "giTop = 7\n",
    };
    await openFiles(
      tab.model,
      Object.entries(files).map(([name, text]) => new File([text], name)),
    );
    expect([tab.titles(), tab.editor.lane().envelope.points[1]]).toMatchObject([
      ["Example", "[a.orc]"],
      { x: 4, y: 7 },
    ]);
  });
});

describe("text that is pasted or opened", () => {
  it("opens with knobs if a name has no value, and can then be saved as a file", async () => {
    const tab = createTab();
    await tab.pasting.pasteText("kenv linseg 0, iatt, 1\r\n");
    tab.setY(0.5);
    picked = new Handle("a.orc");
    await onFront(tab, saveAs);
    expect([tab.titles(), picked.text]).toEqual([["Example", "[a.orc]"], "kenv linseg 0.5, iatt, 1\n"]);
  });

  it("gives a lone envelope or a table, and offers its source", async () => {
    const tab = createTab();
    await tab.pasting.pasteText("(define amp '(0 0 1 1)) ; the swell at the end of the piece");
    expect(tab.titles()).toEqual(["[Example*]"]);
    await tab.takeOffer("Open as Source");
    await openFiles(tab.model, [new File(["0,0\n1,1\n2,0\n"], "a.csv")]);
    await tab.takeOffer("Open as Source");
    expect(tab.titles()).toEqual(["Example*", "Pasted", "a", "[a.csv]"]);
  });

  it("goes into the code when it is pasted over one of its envelopes", async () => {
    const { tab } = await opened();
    await tab.pasting.pasteText("0 1 3 0.5");
    expect([textIn(tab), tab.editor.lane().name]).toEqual(["; one\n(define amp '(0 1 3 0.5))\n", "amp"]);
  });
});

it("makes one step of a run of typing, until the cursor moves away", async () => {
  const { tab } = await opened();
  vi.useFakeTimers({ toFake: ["performance"] });
  const { type } = createTyping(tab.model);
  for (const [from, text] of [
    [5, "!"],
    [6, "!"],
    [2, "#"],
  ])
    type([{ from, to: from, text }], null);
  const comments = [1, 2, 3].map(() => [textIn(tab).split("\n")[0], tab.editor.undo()][0]);
  expect(comments).toEqual(["; #one!!", "; one!!", "; one"]);
});

it("reads a long source again only when the typing pauses, and keeps it if another tab has edited meanwhile", async () => {
  const tab = createTab();
  const text = shown(0, "x".repeat(20_000));
  await openFiles(tab.model, [new File([text], "a.scm")]);
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
  const { type } = createTyping(tab.model);
  const at = text.indexOf(" 1 1");
  [...".25"].forEach((key, index) => type([{ from: at + index, to: at + index, text: key }], at));
  expect([textIn(tab).slice(-19), tab.y()]).toEqual(["'(0 0.25 1 1 2 0))\n", 0]);
  vi.runAllTimers();
  expect([tab.y(), tab.editor.undoName()]).toEqual([0.25, "Typing"]);

  type([{ from: 0, to: 0, text: "; mine\n" }], 0);
  tab.setY(0.5);
  vi.runAllTimers();
  expect([textIn(tab).slice(0, 7), tab.y()]).toEqual(["; mine\n", 0.5]);
});

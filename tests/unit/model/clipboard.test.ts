import { readText } from "../../../src/formats/sources.ts";
import { describe, expect, it, vi } from "vitest";
import { addLane, setLimits, setTone } from "../../../src/document/commands.ts";
import { setPointX, setPointY } from "../../../src/document/fields.ts";
import { writeEnvelope } from "../../../src/formats/index.ts";
import { createTab } from "../../support/model.ts";
import { MANUAL_EXAMPLE } from "../../support/notation.ts";
import { spelled } from "../../support/text.ts";

vi.mock("../../../src/formats/write.ts", { spy: true });

async function pasted(text, options) {
  const tab = createTab(options);
  await tab.pasting.pasteText(text);
  return {
    ...tab,
    copy: () => tab.clipboard.clip().text,
    select: (...points) => tab.editor.selectPoints(tab.editor.lane().id, points),
    points: () => spelled(tab.editor.lane().envelope),
  };
}

describe("a paste", () => {
  it("goes to the envelope that it was meant for, though the readers are still loading", async () => {
    const tab = createTab();
    const pasting = tab.pasting.pasteText("0 0.5 1 0");
    expect(tab.status()).toBe("Reading…");
    tab.editor.apply(addLane());
    await pasting;
    expect(tab.editor.liveDocument().lanes[0].envelope.points[0].y).toBe(0.5);
  });

  it("gives the line, column and cause of bad text, and changes nothing", async () => {
    const tab = await pasted("0 0\n2 1\n1 0");
    expect(tab.notices()).toContain("Line 3, column 1: x goes back from 2 to 1");
    expect(tab.editor.undoName()).toBeUndefined();
  });

  it("turns show smooth off for a format without curves and on for one with", async () => {
    const tab = await pasted("(0 0 1 1)");
    expect(tab.editor.lane().envelope.showSmooth).toBe(false);
    await tab.pasting.pasteText(MANUAL_EXAMPLE);
    expect(tab.editor.lane().envelope.showSmooth).toBe(true);
  });

  it("asks which of a table's envelopes to take", async () => {
    const pickEntries = async (_, { text }) => readText(text).entries.slice(1);
    const tab = await pasted("time,a,b,c\n0,1,2,3\n1,4,5,6", { prompts: { pickEntries } });
    expect(tab.editor.liveDocument().lanes.map(({ name }) => name)).toEqual(["b", "c"]);
  });

  it("speaks of an omitted smoothing only to someone who writes scores", async () => {
    const text = "[(0,0)(1,1,0.2)(2,0)]";
    const tab = await pasted(text);
    expect([tab.notices(), tab.points()]).toEqual(["", "(0,0)(1,1,0.2)(2,0,1)"]);
    tab.output.setOutputFormat("scorefile");
    await tab.pasting.pasteText(text);
    expect(tab.notices()).toContain("a MusicKit score would repeat 0.2");
    await tab.takeOffer("Repeat the Smoothing");
    expect(tab.points()).toBe("(0,0)(1,1,0.2)(2,0,0.2)");
  });
});

describe("the output format", () => {
  it("follows the paste until the user picks one, and again once that is taken back", async () => {
    const tab = await pasted("(0 0 1 1 2 0)");
    expect([tab.output.outputFormat(), tab.notices()]).toEqual(["lisp", ""]);
    tab.output.setOutputFormat("pairs");
    await tab.pasting.pasteText("[(0,0)(1,1)]");
    expect(tab.output.outputFormat()).toBe("pairs");
    tab.output.setOutputFormat(null);
    expect(createTab().output.outputFormat()).toBe("musickit");
  });

  it.for(["( 0 0  1/2 1  1 0 )", "[(0,0) (.1,1,.5) | (1,0)]", "Env.perc(0.01, 2 * 0.4)"])(
    "gives %s back as it was written, until it is edited",
    async (text) => {
      const tab = await pasted(`${text}\n`);
      expect([tab.copy(), tab.liveText.writing().text, tab.liveText.writing().losses]).toEqual([
        text,
        text,
        [],
      ]);
      tab.setY(0.25);
      expect(tab.copy()).toContain(".25");
      tab.editor.undo();
      expect(tab.copy()).toBe(text);
    },
  );

  it("reads and writes each of the original's formats", async () => {
    const texts = {
      musickit: "[(0.000,0.000)(0.100,0.750)(3.000,0.000)]",
      lisp: "(0.000 0.000 0.100 0.750 3.000 0.000)",
      "lisp-commas": "(0.000,0.000,0.100,0.750,3.000,0.000)",
      pairs: "0.000 0.000 0.100 0.750 3.000 0.000",
      "comma-pairs": "0.000,0.000,0.100,0.750,3.000,0.000",
      "lisp-pairs": "((0.000 0.000)(0.100 0.750)(3.000 0.000))",
      "comma-triples": "0.000,0.000,1.000 0.100,0.750,1.000 3.000,0.000,1.000",
      triples: "0.000 0.000 1.000,0.100 0.750 1.000,3.000 0.000 1.000",
    };
    for (const [format, text] of Object.entries(texts)) {
      const tab = await pasted(text.replace("0.000", "0.050"));
      tab.editor.apply(setPointX(0));
      expect([tab.output.outputFormat(), tab.copy()]).toEqual([format, text]);
    }
  });
});

describe("a selected run of points", () => {
  const TEXT = "[(0,0)(1,1,2)(2,0.5,3)|(4,0.75,1)(8,0)]";
  const WHOLE = "(0,0)(1,1,2)(2,0.5,3)|(4,0.75,1)(8,0,1)";

  it("is copied by itself, from x = 0", async () => {
    const tab = await pasted(TEXT);
    tab.select(1, 2);
    expect(tab.copy()).toBe("[(0.000,1.000,2.000)(1.000,0.500,3.000)|]");
  });

  it("is cut out alone, and pasted back whole, whatever its format loses", async () => {
    const tab = await pasted(TEXT);
    tab.output.setOutputFormat("pairs");
    tab.select(1, 2);
    const { text, removal } = tab.clipboard.clip();
    tab.editor.apply(removal);
    expect(tab.points()).toBe("(0,0)(4,0.75,1)(8,0,1)");
    await tab.pasting.pasteText(text);
    expect([tab.points(), tab.editor.selection().points]).toEqual([WHOLE, [1, 2]]);
  });

  it("moves the later points where it does not fit before them", async () => {
    const tab = await pasted(TEXT);
    tab.select(2, 3);
    const text = tab.copy();
    tab.select(0);
    await tab.pasting.pasteText(text);
    expect(tab.points()).toBe("(0,0)(1,0.5,3)(3,0.75,1)(4,1,2)(5,0.5,3)|(7,0.75,1)(11,0,1)");
    expect(tab.editor.lane().limits.xmax).toBe(11);
  });

  it("is replaced by any pasted envelope, and the segments around it keep their lengths", async () => {
    const tab = await pasted(TEXT);
    tab.select(2, 3);
    await tab.pasting.pasteText("10 0.1 10.25 0.2 10.5 0.3");
    expect(tab.points()).toBe("(0,0)(1,1,2)(2,0.1)(2.25,0.2)(2.5,0.3)(6.5,0,1)");
  });
});

describe("the live text", () => {
  it("is written once for each change that it depends on, and for no other", () => {
    const tab = createTab();
    writeEnvelope.mockClear();
    tab.editor.apply(setLimits({ xmax: 5 }));
    tab.editor.apply(setTone("Set Tone", { wave: "saw" }));
    tab.editor.selectPoints(1, [2]);
    expect(writeEnvelope).not.toHaveBeenCalled();
    const gesture = tab.editor.beginGesture();
    gesture.update(setPointY(0.25));
    gesture.approve();
    expect(writeEnvelope).toHaveBeenCalledTimes(1);
    expect(tab.liveText.writing().text).toContain("(0.450,0.250)");
  });
});

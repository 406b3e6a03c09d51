import { array, unknown } from "valibot";
import { describe, expect, it } from "vitest";
import { createLane } from "../../../src/document/document.ts";
import { useShape } from "../../../src/document/shapes.ts";
import { createTab } from "../../support/model.ts";
import { env } from "../../support/notation.ts";

const names = (tab) => tab.shapes.ownShapes().map(({ name }) => name);
const WAH = createLane(1, {
  envelope: env("(0,200)(0.1,900,sine)|(1,200,c-3)"),
  role: "cutoff",
  timing: { length: 2, attack: null, release: null },
});

describe("the user's own shapes", () => {
  it("are there on the next visit, with their role and timing", () => {
    createTab().shapes.saveShape(WAH, " Wah ");
    const { editor, shapes } = createTab();
    editor.apply(useShape(shapes.ownShapes()[0]));
    expect(editor.lane()).toMatchObject({
      id: 2,
      name: "Wah",
      envelope: WAH.envelope,
      role: "cutoff",
      timing: WAH.timing,
    });
  });

  it("are never written over, and one that is deleted can be put back", () => {
    const [tab, other] = [createTab(), createTab()];
    tab.shapes.saveShape(WAH, "Wah");
    other.shapes.saveShape(WAH, "Wah");
    tab.shapes.deleteShape(tab.shapes.ownShapes()[0]);
    expect(names(other)).toEqual(["Wah 2"]);
    tab.takeOffer("Put It Back");
    expect(names(other)).toEqual(["Wah 2", "Wah"]);
  });

  it("keep a record that cannot be read, and show the rest", () => {
    const tab = createTab();
    const [records, setRecords] = tab.preferences.createPreference("shapes", array(unknown()), []);
    setRecords([{ from: "a later release" }]);
    const next = createTab();
    next.shapes.saveShape(WAH, "Wah");
    expect([names(next), records()[0]]).toEqual([["Wah"], { from: "a later release" }]);
  });
});

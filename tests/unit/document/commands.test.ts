import { describe, expect, it } from "vitest";
import * as commands from "../../../src/document/commands.ts";
import { createDocument, fittingLimits } from "../../../src/document/document.ts";
import { createHistory, MAX_UNDO_STEPS, redo, run, undo, undoName } from "../../../src/document/history.ts";
import { recalcLimits } from "../../../src/document/limits.ts";
import { createState, select } from "../../../src/document/state.ts";
import { removePoints } from "../../../src/envelope/edit.ts";
import { env } from "../../support/notation.ts";

const start = createState(createDocument([{ name: "amp", envelope: env("(0,0)(1,1)(2,0.5)|(3,0)") }]));
const after = (...steps) => steps.reduce(run, createHistory(start));
const names = (history) => history.present.document.lanes.map((lane) => lane.name);

describe("commands", () => {
  it("pass the selection from a removed point to the one before", () => {
    const remove = commands.editEnvelope("Delete Point", (envelope) => removePoints(envelope, [2]));
    expect(remove.apply(select(start, 1, [2, 3], 2)).selection).toEqual({
      lane: 1,
      point: 1,
      points: [1, 2],
    });
  });

  it("restore a deleted envelope to its place after later edits", () => {
    const history = after(
      commands.addLane({ name: "pitch" }),
      commands.deleteLane(1),
      commands.renameLane("bend"),
      commands.restoreDeletedLane(),
    );
    expect(names(history)).toEqual(["amp", "bend"]);
  });

  it("keep linked x limits in step", () => {
    const history = after(commands.addLane(), commands.setLinkX(true), commands.setLimits({ xmax: 9 }));
    expect(history.present.document.lanes.map((lane) => lane.limits.xmax)).toEqual([9, 9]);
  });

  it("give a flat envelope a usable range", () => {
    expect(fittingLimits(env("(0,0)(1,0)"))).toEqual({ xmin: 0, xmax: 1, ymin: 0, ymax: 1 });
    expect(fittingLimits(env("(2,-3)(2,-3)"))).toEqual({ xmin: 2, xmax: 4, ymin: -6, ymax: 0 });
  });
});

describe("history", () => {
  it("undoes to the very same document, and redoes", () => {
    const history = after(commands.renameLane("loudness"));
    expect(undoName(history)).toBe("Rename Envelope");
    expect(undo(history).present.document).toBe(start.document);
    expect(redo(undo(history))).toEqual(history);
  });

  it("makes no step of a command that changes nothing", () => {
    expect(after(commands.renameLane("amp"), recalcLimits()).past).toEqual([]);
  });

  it("is bounded", () => {
    const renames = Array.from({ length: MAX_UNDO_STEPS + 5 }, (_, n) => commands.renameLane(`amp ${n}`));
    expect(after(...renames).past).toHaveLength(MAX_UNDO_STEPS);
  });
});

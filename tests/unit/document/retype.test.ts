import { describe, expect, it } from "vitest";
import { createDocument } from "../../../src/document/document.ts";
import { retype } from "../../../src/document/retype.ts";
import { createState, currentLane } from "../../../src/document/state.ts";
import { NATURAL_TIMING } from "../../../src/envelope/timing.ts";
import { env } from "../../support/notation.ts";

function retyped(settings, before, after, timed = false) {
  const state = createState(createDocument([settings]));
  return currentLane(retype({ lane: currentLane(state), before, after, timed, decimals: 3 }).apply(state));
}
const straight = (text) => env(text, { showSmooth: false });

describe("an edit of an envelope's text", () => {
  const envelope = env("(0,0)(0.12345678,1,3)@(1,0.5,sine)|(2,0)");
  const asList = straight("(0,0)(0.123457,1)(1,0.5)(2,0)");

  it("keeps the shapes, marks and digits that the text does not carry", () => {
    expect(retyped({ envelope }, asList, straight("(0,0)(0.123457,1)(1,0.7)(2,0)")).envelope).toEqual(
      env("(0,0)(0.12345678,1,3)@(1,0.7,sine)|(2,0)"),
    );
  });

  it("carries them past a point that is typed in or taken out", () => {
    expect(
      retyped({ envelope }, asList, straight("(0,0)(0.123457,1)(0.5,0.1)(1,0.5)(2,0)")).envelope,
    ).toEqual(env("(0,0)(0.12345678,1,3)@(0.5,0.1)(1,0.5,sine)|(2,0)"));
    expect(retyped({ envelope }, asList, straight("(0,0)(1,0.5)(2,0)")).envelope).toEqual(
      env("(0,0)(1,0.5,sine)|(2,0)"),
    );
  });

  it("removes a mark that is taken out of the text", () => {
    const marked = env("(0,0)(1,1)|(2,0)");
    expect(retyped({ envelope: marked }, marked, env("(0,0)(1,1)(2,0)")).envelope.sticky).toBeNull();
  });

  it("turns show smooth on for a typed smoothing, and only for that", () => {
    const edit = (text) =>
      retyped({ envelope: straight("(0,0)(1,1)") }, env("(0,0)(1,1)"), env(text)).envelope;
    expect([edit("(0,0)(1,2)").showSmooth, edit("(0,0)(1,1,4)").showSmooth]).toEqual([false, true]);
  });

  it("takes a smoothed segment that was written as a curve at its word once it is changed", () => {
    const smooth = { envelope: env("(0,0)(1,1,5)(2,0,5)") };
    const before = env("(0,0)(1,0.669,c-1.105)(2,0.221,c-1.105)");
    expect(retyped(smooth, before, env("(0,0)(1,0.669,c-1.105)(2,0.1,c-1.105)"), true).envelope).toEqual(
      env("(0,0)(1,1,5)(2,0.1,c-1.105)"),
    );
  });

  it("does not stretch times again that the text gave stretched", () => {
    const stretched = { envelope: env("(0,0)(50,1,sine)(100,0)"), timing: { ...NATURAL_TIMING, length: 2 } };
    const lane = retyped(stretched, straight("(0,0)(1,1)(2,0)"), straight("(0,0)(1,1)(3,0)"), true);
    expect(lane).toMatchObject({
      envelope: env("(0,0)(1,1,sine)(3,0)"),
      timing: NATURAL_TIMING,
      limits: { xmax: 3 },
    });
  });
});

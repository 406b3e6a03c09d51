import { expect, it } from "vitest";
import {
  insertPoint,
  removePoints,
  toggleLoop,
  toggleSticky,
  updatePoints,
} from "../../../src/envelope/edit.ts";
import { point } from "../../../src/envelope/envelope.ts";
import { env } from "../../support/notation.ts";

const looping = env("(0,0)(1,1)@(2,0.5)|(3,0)");

it("carries the sticky and loop points past an added point", () => {
  expect(insertPoint(looping, point(0.5, 2)).envelope).toEqual(env("(0,0)(0.5,2)(1,1)@(2,0.5)|(3,0)"));
});

it("drops a mark with its point and carries the other", () => {
  expect(removePoints(looping, [1]).envelope).toEqual(env("(0,0)(2,0.5)|(3,0)"));
});

it("toggles the sticky point", () => {
  expect(toggleSticky(looping, 3).sticky).toBe(3);
  expect(toggleSticky(looping, 2).sticky).toBeNull();
});

it("refuses what would break an envelope, and says why", () => {
  expect(() => removePoints(looping, [0, 1, 2])).toThrow("at least two points");
  expect(() => updatePoints(looping, [2], () => ({ x: 0.5 }))).toThrow(
    "At point 2, x goes back from 1 to 0.5",
  );
  expect(() => updatePoints(looping, [1], () => ({ x: 2.5 }))).toThrow(
    "At point 2, x goes back from 2.5 to 2",
  );
  expect(() => updatePoints(looping, [0], () => ({ y: NaN }))).toThrow("y is not a finite number");
  expect(() => toggleLoop(looping, 3)).toThrow("before the sticky point");
});

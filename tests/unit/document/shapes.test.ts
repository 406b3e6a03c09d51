import { expect, it } from "vitest";
import { exampleDocument } from "../../../src/document/example.ts";
import { addShape, STARTING_SHAPES, useShape } from "../../../src/document/shapes.ts";
import { createState, currentLane } from "../../../src/document/state.ts";
import { activeLoop } from "../../../src/envelope/envelope.ts";

const shape = (name) => STARTING_SHAPES.find((each) => each.name === name);
const start = () => createState(exampleDocument());
const roles = (state) => state.document.lanes.map((lane) => lane.role);

it("starts and ends every amplitude shape in silence", () => {
  const gains = STARTING_SHAPES.filter(({ drives }) => !drives).map(({ envelope }) => envelope.points);
  expect(gains.flatMap((points) => [points[0].y, points.at(-1).y]).filter((y) => y !== 0)).toEqual([]);
});

it("joins the ends of every loop at one level", () => {
  const looped = STARTING_SHAPES.map(({ envelope }) => envelope).filter((each) => activeLoop(each) !== null);
  expect(looped).toHaveLength(4);
  for (const { points, loop, sticky } of looped) expect(points[loop].y).toBe(points[sticky].y);
});

it("puts a shape in the current lane, which keeps its name and role", () => {
  const lane = currentLane(useShape(shape("Bell")).apply(start()));
  expect(lane).toMatchObject({ name: "Amplitude", role: "amplitude", limits: { xmax: 5 } });
});

it("adds vibrato beside the amplitude, and then lets another pitch shape replace it", () => {
  const withVibrato = useShape(shape("Vibrato")).apply(start());
  expect(roles(withVibrato)).toEqual(["amplitude", "pitch-semitones"]);
  const withDrop = useShape(shape("Pitch Drop")).apply(withVibrato);
  expect(roles(withDrop)).toEqual(["amplitude", "pitch-semitones"]);
  expect(currentLane(withDrop).range.atOne).toBe(24);
});

it("does not give the amplitude to a second lane", () => {
  expect(roles(addShape(shape("Pluck")).apply(start()))).toEqual(["amplitude", "none"]);
});

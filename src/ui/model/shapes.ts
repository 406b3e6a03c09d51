/** The user's own shapes. They are a preference, so they outlast the visit and every tab has them. */
import { createMemo } from "solid-js";
import { array, unknown } from "valibot";
import type { Lane } from "../../document/document.ts";
import { laneFromPlain, PLAIN_LANE, plainLane } from "../../document/rows.ts";
import { validated } from "../../document/schema.ts";
import type { StartingShape } from "../../document/shapes.ts";
import { Refusal } from "../../envelope/envelope.ts";
import type { Messages } from "./messages.ts";
import type { Preferences } from "./preferences.ts";

/** Preferences share a few megabytes, and are written whole. */
const MOST_POINTS = 2000;

export interface OwnShape extends StartingShape {
  /** As it is stored. */
  readonly record: unknown;
}

/** None for a record that is damaged or from a later release, which stays in storage all the same. */
function readShape(record: unknown): OwnShape[] {
  try {
    const { name, envelope, role, range, timing } = laneFromPlain(validated(PLAIN_LANE, record), 0);
    const drives = role === "none" || role === "amplitude" ? undefined : { role, range };
    return [{ name, hint: "A shape of your own", envelope, timing, drives, record }];
  } catch (error) {
    if (error instanceof Refusal) return [];
    throw error;
  }
}

export function createShapes({ messages, preferences }: { messages: Messages; preferences: Preferences }) {
  const [records, setRecords] = preferences.createPreference("shapes", array(unknown()), []);
  const ownShapes = createMemo(() => records().flatMap(readShape));

  /** A name that is taken gets a number: no shape is ever written over. */
  function saveShape(lane: Lane, wanted: string): void {
    if (lane.envelope.points.length > MOST_POINTS)
      throw new Refusal("A shape can have at most 2,000 points. Simplify it first, or save the document");
    const base = wanted.trim() || lane.name;
    let name = base;
    for (let number = 2; ownShapes().some((shape) => shape.name === name); number++)
      name = `${base} ${number}`;
    setRecords([...records(), plainLane({ ...lane, name })]);
    messages.announce(`Saved the shape “${name}”`);
  }

  function deleteShape({ name, record }: OwnShape): void {
    setRecords(records().filter((each) => each !== record));
    messages.notify({
      topic: `shape ${name}`,
      kind: "info",
      text: `Deleted the shape “${name}”.`,
      offers: [{ label: "Put It Back", run: () => setRecords([...records(), record]) }],
    });
  }

  return { ownShapes, saveShape, deleteShape };
}

/** Between a document's lanes and the instrument that holds them. */
import { createLane, type Document, type Lane } from "../../../document/document.ts";
import { entryAt, filesOf } from "../../../document/source/reading.ts";
import { createEnvelope, point, Refusal } from "../../../envelope/envelope.ts";
import { pointTimes, type Seconds } from "../../../envelope/timing.ts";
import { type Arrangement, plainDuration } from "../../../instrument/arrangement.ts";
import { arrange } from "../../../instrument/arranging/arrange.ts";
import type { Patch } from "../../../synth/patch.ts";

/** No lane has it, nor has the synth's gate. */
const CLOCK_ID = -2;
const SHORTEST_RELEASE: Seconds = 0.01;

/** During a drag the text is not read again, so a lane's entry is the one that it had before. */
export interface Version {
  readonly document: Document;
  readonly beforeDrag: Document;
}

function entryOf({ beforeDrag: { source, lanes } }: Version, { id }: Lane) {
  const lane = lanes.find((each) => each.id === id);
  return source && lane && entryAt(source, lane);
}

/** The instrument of a lane, or if that is not from the source, of the first lane that is. */
export function arrangeLane(version: Version, laneId: number): Arrangement {
  const { source, lanes } = version.document;
  const lane = lanes.find(({ id, place }) => id === laneId && place) ?? lanes.find(({ place }) => place);
  if (!source || !lane?.place) throw new Refusal("No envelope of a Csound instrument is open");
  const setting = { files: filesOf(source), values: source.values, scoreNote: source.note ?? undefined };
  return arrange(source.text, { ...entryOf(version, lane), ...lane.place }, setting);
}

export function isLaneOf({ note, companions }: Arrangement, version: Version, lane: Lane): boolean {
  const instrument = entryOf(version, lane)?.instrument;
  const together = [note, ...companions.filter(({ isAlwaysOn }) => isAlwaysOn)];
  return lane.place !== undefined && (!instrument || together.some((each) => each.instrument === instrument));
}

function releaseOf({ envelope, timing }: Lane): Seconds {
  const times = pointTimes(envelope, timing);
  return envelope.sticky === null ? 0 : times.at(-1)! - times[envelope.sticky]!;
}

/** For the synth's silent voices, which move the playheads. One more lane makes each last as the real note does. */
export function playheadPatch(version: Version, arrangement: Arrangement): Patch {
  const { document } = version;
  const lanes = document.lanes.filter((lane) => isLaneOf(arrangement, version, lane));
  const release = Math.max(SHORTEST_RELEASE, ...lanes.map(releaseOf));
  const envelope = arrangement.holds
    ? createEnvelope([point(0, 1), point(release, 0)], { sticky: 0 })
    : createEnvelope([point(0, 1), point(Math.max(SHORTEST_RELEASE, plainDuration(arrangement.note)), 0)]);
  return {
    tone: { ...document.tone, wave: "sine", soundFile: null, mono: false },
    lanes: [
      ...lanes.map((lane) => ({ ...lane, role: "none" as const })),
      createLane(CLOCK_ID, { envelope, role: "amplitude" }),
    ],
  };
}

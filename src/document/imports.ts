/** Envelopes that were read from text become lanes, each with a sound that suits it. */
import { FORMATS, type ReadEntry } from "../formats/index.ts";
import { chooseSound } from "./audition.ts";
import { addLane, editLane, together } from "./commands.ts";
import {
  createDocument,
  createLane,
  type Document,
  fittingLimits,
  type Lane,
  type LaneSettings,
} from "./document.ts";
import { selectInLane } from "./points.ts";
import { createState, currentLane, type EditorState } from "./state.ts";
import { sharingTime } from "./time-axis.ts";

/** Settings for a lane of each entry, and sentences on the sounds chosen. The first takes the place of `current`. */
export function importLanes(entries: readonly ReadEntry[], present: readonly Lane[], current?: Lane) {
  const others = present.filter((lane) => lane !== current);
  const explanations: string[] = [];
  const lanes = entries.map((entry, index): LaneSettings => {
    const { envelope, name, range } = entry;
    const { explanation, ...sound } = chooseSound(envelope, {
      name,
      role: entry.role,
      length: entry.length,
      range,
      timed: FORMATS.find(({ id }) => id === entry.format)?.timed,
      current: index === 0 ? current : undefined,
      others,
      promised: entries.flatMap((other) => (other !== entry && other.role) || []),
    });
    if (explanation) explanations.push(entries.length > 1 && name ? `${name}: ${explanation}` : explanation);
    const settings = {
      ...sound,
      ...(name && { name }),
      envelope,
      limits: fittingLimits(envelope),
    };
    others.push(createLane(0, settings));
    return settings;
  });
  return { lanes, explanations };
}

/** Pastes the first entry over the current envelope, and adds the others below. */
export function pasteEntries(state: EditorState, entries: readonly ReadEntry[]) {
  const { lanes, explanations } = importLanes(entries, state.document.lanes, currentLane(state));
  const [first = {}, ...rest] = lanes;
  return {
    command: sharingTime(
      together("Paste", editLane("Paste", first), selectInLane([0]), ...rest.map(addLane)),
    ),
    explanations,
  };
}

export function documentOfEntries(entries: readonly ReadEntry[]): {
  document: Document;
  explanations: string[];
} {
  const { lanes, explanations } = importLanes(entries, []);
  const addOthers = sharingTime(together("Open", ...lanes.slice(1).map(addLane)));
  return { document: addOthers.apply(createState(createDocument(lanes.slice(0, 1)))).document, explanations };
}

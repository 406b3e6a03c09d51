/** The transforms as commands. Each acts on the selected points if there are several, and else on all. */
import type { Edit } from "../envelope/edit.ts";
import type { Envelope } from "../envelope/envelope.ts";
import { type Chosen, normalise } from "../envelope/transform.ts";
import { editEnvelope, setLimits, together } from "./commands.ts";
import { keepingInView } from "./points.ts";
import { type Command, currentLane, type EditorState } from "./state.ts";

function chosenPoints(state: EditorState): Chosen {
  const { points } = state.selection;
  return points.length > 1 ? points : [...currentLane(state).envelope.points.keys()];
}

export const transformCommand = (
  name: string,
  transform: (envelope: Envelope, chosen: Chosen) => Envelope | Edit,
): Command =>
  keepingInView(editEnvelope(name, (envelope, state) => transform(envelope, chosenPoints(state))));

/** When it is the whole envelope that is normalised, the y limits follow, or it might be lost in them. */
export const normaliseCommand = (low: number, high: number): Command => ({
  name: "Normalise",
  apply(state) {
    const command = transformCommand("", (envelope, chosen) => normalise(envelope, chosen, low, high));
    const isWhole = chosenPoints(state).length === currentLane(state).envelope.points.length;
    return (isWhole ? together("", command, setLimits({ ymin: low, ymax: high })) : command).apply(state);
  },
});

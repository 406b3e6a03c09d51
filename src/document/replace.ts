import type { Document } from "./document.ts";
import { type Command, createState, currentLane, select } from "./state.ts";

/** Puts another version in place of the whole document. The selection keeps its place where it can. */
export const replaceDocument = (name: string, document: Document): Command => ({
  name,
  apply(state) {
    const heir = document.lanes[state.document.lanes.indexOf(currentLane(state))];
    const fresh = createState(document);
    return heir ? select(fresh, heir.id, state.selection.points, state.selection.point) : fresh;
  },
});

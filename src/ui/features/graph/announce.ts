import type { Command } from "../../../document/state.ts";
import { lane, perform, selection } from "../../model/editor.ts";
import { announce } from "../../model/messages.ts";
import { describeSelection } from "./describe.ts";

/** Says what was done, and where that leaves the current point. */
export function announceSelection(deed = "Select"): void {
  const description = describeSelection(lane().envelope, selection());
  announce(deed === "Select" ? description : `${deed}: ${description}`);
}

export function performOnPoints(command: Command): void {
  if (perform(command)) announceSelection(command.name);
}

import type { Command } from "../../../document/state.ts";
import type { Model } from "../../model/model.ts";
import { describeSelection } from "./describe.ts";

/** Says what was done, and where that leaves the current point. */
export function announceSelection(model: Model, deed = "Select"): void {
  const { lane, selection } = model.editor;
  const { announce } = model.messages;
  const description = describeSelection(lane().envelope, selection());
  announce(deed === "Select" ? description : `${deed}: ${description}`);
}

export function performOnPoints(model: Model, command: Command): void {
  if (model.editor.perform(command)) announceSelection(model, command.name);
}

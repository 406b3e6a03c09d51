/** Actions on the current envelope as a whole. */
import * as commands from "../../../document/commands.ts";
import { recalcLimits } from "../../../document/limits.ts";
import { addStart, STARTS } from "../../../document/starts.ts";
import { sharingTime } from "../../../document/time-axis.ts";
import type { Action, Groups } from "../../kit/actions/action.ts";
import type { Model } from "../../model/model.ts";

export function envelopeActions(model: Model) {
  const { editorState, lane, liveDocument, perform } = model.editor;
  const { resetView } = model.views;

  const position = () => liveDocument().lanes.indexOf(lane());

  const addEnvelopeAction: Action = {
    label: "Add Envelope",
    hint: "Add a new envelope below the others, and choose what it starts as",
    keys: ["Shift+A"],
    run: () => perform(sharingTime(commands.addLane())),
  };

  const deleteEnvelopeAction: Action = {
    label: "Delete Envelope",
    hint: "Delete the current envelope",
    keys: ["Shift+Delete", "Shift+Backspace"],
    run: () => perform(commands.deleteLane()),
  };

  const recalcAction: Action = {
    label: "Recalc Limits",
    hint: "Fit the limits to the whole envelope",
    keys: ["Shift+R"],
    run() {
      resetView(lane().id);
      perform(recalcLimits());
    },
  };

  const linkXAction: Action = {
    label: "Link All X's",
    hint: "Give every envelope the x limits of the current one, and keep them so",
    checked: () => liveDocument().linkX,
    run: () => perform(commands.setLinkX(!liveDocument().linkX)),
  };

  const showSmoothAction: Action = {
    label: "Show Smooth",
    hint: "While off, this envelope is drawn, played and exported with straight segments",
    checked: () => lane().envelope.showSmooth,
    run: () =>
      perform(
        commands.editEnvelope("Show Smooth", (envelope) => ({
          ...envelope,
          showSmooth: !envelope.showSmooth,
        })),
      ),
  };

  const startActions = STARTS.map((start): Action => ({
    label: start.name,
    hint: start.hint,
    run: () => perform(addStart(start)),
  }));

  const envelopeGroups: Groups = [
    [
      addEnvelopeAction,
      { label: "Add as", groups: () => [startActions] },
      {
        label: "Duplicate Envelope",
        hint: "Add a copy of the current envelope",
        keys: ["Shift+D"],
        run: () => perform(commands.duplicateLane()),
      },
      deleteEnvelopeAction,
      {
        label: "Restore Deleted Envelope",
        hint: "Bring back the envelope deleted last, keeping the edits made since",
        enabled: () => editorState().deleted !== null,
        run: () => perform(commands.restoreDeletedLane()),
      },
    ],
    [
      {
        label: "Move Envelope Up",
        hint: "Swap the current envelope with the one above",
        keys: ["Shift+PageUp"],
        enabled: () => position() > 0,
        run: () => perform(commands.moveLane(-1)),
      },
      {
        label: "Move Envelope Down",
        hint: "Swap the current envelope with the one below",
        keys: ["Shift+PageDown"],
        enabled: () => position() < liveDocument().lanes.length - 1,
        run: () => perform(commands.moveLane(1)),
      },
    ],
    [showSmoothAction, recalcAction, linkXAction],
  ];

  return {
    addEnvelopeAction,
    deleteEnvelopeAction,
    recalcAction,
    linkXAction,
    showSmoothAction,
    envelopeGroups,
  };
}

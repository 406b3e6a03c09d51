/** The calls of `window.stickpoint`. Their arguments come from scripts, and may be anything. */
import { addLane, deleteLane, editLane, together } from "../../../document/commands.ts";
import { fittingLimits, type Lane, type LaneSettings } from "../../../document/document.ts";
import { pasteEntries } from "../../../document/imports.ts";
import { defaultRange } from "../../../document/roles.ts";
import { laneFromPlain, PLAIN_LANE, plainLane } from "../../../document/rows.ts";
import { validated } from "../../../document/schema.ts";
import { type Command, select } from "../../../document/state.ts";
import { Refusal } from "../../../envelope/envelope.ts";
import { type FormatId, writeEnvelope } from "../../../formats/index.ts";
import { onlyEntry } from "../../../formats/only.ts";
import { readText } from "../../../formats/sources.ts";
import { isBlocked } from "../../kit/focus.ts";
import type { Model } from "../../model/model.ts";
import { playNote, type PlayOptions, renderWav, type WavOptions } from "./sound.ts";

function withFields(lane: Lane, fields: object): LaneSettings {
  const { name, ...changed } = laneFromPlain(
    validated(PLAIN_LANE, { ...plainLane(lane), ...fields }),
    lane.id,
  );
  if (name.trim() === "") throw new Refusal("An envelope needs a name");
  const { role, limits, range } = changed;
  const hasPoints = "points" in fields;
  // Points that stay are shared with the history and the autosave.
  const envelope = hasPoints ? changed.envelope : { ...changed.envelope, points: lane.envelope.points };
  return {
    ...changed,
    name,
    envelope,
    limits: hasPoints && !("limits" in fields) ? fittingLimits(envelope) : limits,
    range: role !== lane.role && !("range" in fields) ? defaultRange(role, envelope) : range,
  };
}

/** Puts text or fields into the current lane. */
function fill(content: unknown): Command {
  if (typeof content === "string") {
    const entries = [onlyEntry(readText(content).entries)];
    return {
      name: "Paste",
      apply: (state) => pasteEntries(state, entries).command.apply(state),
    };
  }
  if (typeof content !== "object" || content === null || Array.isArray(content)) {
    throw new Refusal("Give envelope text, or an object of fields such as { name, points }");
  }
  return editLane("Set Fields", (lane) => withFields(lane, content));
}

export function createCalls(model: Model) {
  const { apply, liveDocument } = model.editor;
  const { announce } = model.messages;

  function findLane(which: unknown): Lane {
    const { lanes } = liveDocument();
    if (typeof which === "number") {
      const numbered = lanes[which - 1];
      if (!numbered) throw new Refusal(`There is no envelope ${which}: they run from 1 to ${lanes.length}`);
      return numbered;
    }
    if (typeof which !== "string") throw new Refusal("Give an envelope's name, or its number from 1");
    const [named, namesake] = lanes.filter(({ name }) => name === which);
    if (!named) throw new Refusal(`No envelope is named “${which}”`);
    if (namesake) throw new Refusal(`Several envelopes are named “${which}”. Give a number instead.`);
    return named;
  }

  function edit(command: Command): void {
    if (isBlocked()) throw new Refusal("The document cannot be changed while a dialog or menu is open");
    apply(command);
    announce(`${command.name}, by a script`);
  }

  const list = () =>
    liveDocument().lanes.map(({ name, role, envelope }, index) => ({
      number: index + 1,
      name,
      role,
      points: envelope.points.length,
    }));

  function get(which?: unknown, format?: FormatId) {
    const lane = which === undefined ? model.editor.lane() : findLane(which);
    const { envelope, name, timing } = lane;
    return format === undefined ? plainLane(lane) : writeEnvelope(envelope, format, { name, timing }).text;
  }

  function set(which: unknown, content: unknown): void {
    const { id } = findLane(which);
    const reach: Command = {
      name: "Select",
      apply: (state) => (state.selection.lane === id ? state : select(state, id, [0])),
    };
    edit(together("Set Envelope", reach, fill(content)));
  }

  function add(content: unknown = {}): number {
    edit(together("Add Envelope", addLane(), fill(content)));
    return liveDocument().lanes.length;
  }

  const remove = (which: unknown): void => edit(deleteLane(findLane(which).id));

  return {
    list,
    get,
    set,
    add,
    delete: remove,
    play: (options?: PlayOptions) => playNote(model, options),
    render: (options?: WavOptions) => renderWav(model, options),
  };
}

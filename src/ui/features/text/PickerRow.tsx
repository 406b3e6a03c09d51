import { Show } from "solid-js";
import type { Entry } from "../../../formats/index.ts";
import { Thumbnail } from "../../drawing/Thumbnail.tsx";
import { showCount } from "../../kit/controls/numbers.ts";

export const titleOf = ({ name }: Entry) => name ?? "unnamed";

/** Where it is and what it drives, as far as the text says: "line 12, instrument 1, cutoff". */
export const placeOf = ({ line, instrument, role }: Entry): string =>
  [`line ${line}`, instrument !== null && `instrument ${instrument}`, role].filter(Boolean).join(", ");

/** One of a text's envelopes: its picture, its place, and what keeps it from being read. */
export function PickerRow(props: {
  entry: Entry;
  chosen: boolean;
  onChoose: (alone: boolean) => void;
  onOpen: () => void;
}) {
  const read = () => (props.entry.status === "read" ? props.entry : null);
  const detail = () => {
    const entry = props.entry;
    if (entry.status === "refused") return entry.error.message;
    return entry.status === "read" ? `${showCount(entry.envelope.points.length)} points` : entry.error.cause;
  };
  return (
    <li classList={{ refused: props.entry.status === "refused" }}>
      <input
        type="checkbox"
        aria-label={`${titleOf(props.entry)}, ${placeOf(props.entry)}, ${detail()}`}
        title="Tick several to take them together"
        checked={props.chosen}
        disabled={props.entry.status === "refused"}
        onChange={() => props.onChoose(false)}
      />
      <div
        onClick={() => props.entry.status !== "refused" && props.onChoose(true)}
        onDblClick={() => props.onOpen()}
      >
        <span class="picker-thumbnail">
          <Show when={read()}>{(entry) => <Thumbnail envelope={entry().envelope} />}</Show>
        </span>
        <span>
          <b>{titleOf(props.entry)}</b> <span class="muted">{placeOf(props.entry)}</span>
          <br />
          <span class="muted">{detail()}</span>
        </span>
      </div>
    </li>
  );
}

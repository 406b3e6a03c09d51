/** The current envelope as text, kept in step without slowing a drag. */
import { createEffect, createMemo, createSignal, on, onCleanup } from "solid-js";
import { type Envelope, Refusal } from "../../../envelope/envelope.ts";
import type { Written } from "../../../formats/index.ts";
import type { Editor } from "../editor.ts";
import type { Output } from "./output.ts";

/** Up to this many points, writing fits in a frame of a drag. Above it, the text waits for the drag to end. */
const POINTS_WITHIN_A_FRAME = 200;
/** Above this many, writing is a pause that can be felt, so it is left until the user asks. */
const POINTS_WITHOUT_ASKING = 20_000;
const SETTLE_MS = 150;

export type Writing =
  | ({ readonly status: "written"; readonly envelope: Envelope } & Written)
  | { readonly status: "refused"; readonly cause: string }
  | { readonly status: "large" };

export function createLiveText({ editor, output }: { editor: Editor; output: Output }) {
  const { isGesturing, lane, liveDocument } = editor;
  const { decimals, matchCurve, outputFormat, showTarget, tolerance, writeLane } = output;

  const [writing, setWriting] = createSignal<Writing>({ status: "large" });

  let writtenFrom: unknown;

  function writeNow(): void {
    writtenFrom = inputs();
    try {
      setWriting({ status: "written", envelope: lane().envelope, ...writeLane(lane()) });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      setWriting({ status: "refused", cause: error.message });
    }
  }

  /** Roughly how much there is to write, in points. */
  function workload(): number {
    if (outputFormat() !== "json") return lane().envelope.points.length * (matchCurve() ? 10 : 1);
    const { lanes, tone } = liveDocument();
    return lanes.reduce(
      (sum, each) => sum + each.envelope.points.length,
      (tone.soundFile?.samples.length ?? 0) / 10,
    );
  }

  /** All that the text depends on. A change to anything else, such as a limit or another lane, writes nothing. */
  const inputs = createMemo(
    () => {
      const { envelope, name, timing } = lane();
      const whole = outputFormat() === "json" && liveDocument();
      return [envelope, name, timing, whole, outputFormat(), decimals(), matchCurve(), tolerance()];
    },
    [],
    { equals: (a, b) => a.every((input, index) => input === b[index]) && a.length === b.length },
  );
  const waitsForDrag = createMemo(() => isGesturing() && workload() > POINTS_WITHIN_A_FRAME);

  createEffect(
    on([inputs, waitsForDrag], () => {
      if (inputs() === writtenFrom) return;
      if (workload() <= POINTS_WITHIN_A_FRAME) writeNow();
      else if (workload() > POINTS_WITHOUT_ASKING) setWriting({ status: "large" });
      else if (!waitsForDrag()) {
        const timer = setTimeout(writeNow, SETTLE_MS);
        onCleanup(() => clearTimeout(timer));
      }
    }),
  );

  /** What the output format will play for the current envelope, while that overlay is on. */
  const targetCurve = createMemo(() => {
    const now = writing();
    return showTarget() && now.status === "written" && now.envelope === lane().envelope ? now.played : null;
  });

  return { writing, writeNow, targetCurve };
}

export type LiveText = ReturnType<typeof createLiveText>;

/** The output format and its settings, which are the same for all envelopes. */
import { createMemo } from "solid-js";
import { boolean, integer, maxValue, minValue, nullable, number, picklist, pipe } from "valibot";
import type { Lane } from "../../../document/document.ts";
import { serializeDocument } from "../../../document/file.ts";
import type { Envelope } from "../../../envelope/envelope.ts";
import type { Timing } from "../../../envelope/timing.ts";
import {
  type FormatId,
  FORMATS,
  MIN_TOLERANCE,
  type ReadEntry,
  writeEnvelope,
  type Written,
} from "../../../formats/index.ts";
import type { Editor } from "../editor.ts";
import type { Preferences } from "../preferences.ts";

export type OutputFormat = FormatId | "json";

export const OUTPUT_FORMATS: readonly { value: OutputFormat; label: string; extension: string }[] = [
  ...FORMATS.map(({ id, label, extension }) => ({ value: id, label, extension })),
  { value: "json", label: "Stickpoint document", extension: "json" },
];

export const formatLabel = (id: OutputFormat): string =>
  OUTPUT_FORMATS.find(({ value }) => value === id)?.label ?? id;

export const MAX_DECIMALS = 15;
/** As shares of the y range. */
export const TOLERANCES = { min: MIN_TOLERANCE, max: 1 };

export function createOutput({ editor, preferences }: { editor: Editor; preferences: Preferences }) {
  const { liveDocument } = editor;
  const { createPreference } = preferences;

  const known = picklist(OUTPUT_FORMATS.map(({ value }) => value));
  /** The format that the user has picked; null while it follows what comes in. */
  const [pickedFormat, setOutputFormat] = createPreference<OutputFormat | null>(
    "outputFormat",
    nullable(known),
    null,
  );
  const [pastedFormat, setPastedFormat] = createPreference<OutputFormat>("pastedFormat", known, "musickit");
  const outputFormat = createMemo(() => pickedFormat() ?? liveDocument().source?.format ?? pastedFormat());

  const [decimals, setDecimals] = createPreference(
    "decimals",
    nullable(pipe(number(), integer(), minValue(0), maxValue(MAX_DECIMALS))),
    null,
  );
  const [matchCurve, setMatchCurve] = createPreference("matchCurve", boolean(), false);
  const [tolerance, setTolerance] = createPreference(
    "matchTolerance",
    pipe(number(), minValue(TOLERANCES.min), maxValue(TOLERANCES.max)),
    0.005,
  );
  const [showTarget, setShowTarget] = createPreference("showTarget", boolean(), false);

  /** The text that each pasted envelope was. Any edit makes a new envelope, which has none. */
  const originals = new WeakMap<Envelope, { text: string; format: FormatId; timing: Timing }>();

  /** Notes what has come in. Give `text` where it is that envelope and no more. */
  function followPaste({ envelope, format }: ReadEntry, timing: Timing, text?: string): void {
    if (text !== undefined) originals.set(envelope, { text: text.trim(), format, timing });
    if (format !== pastedFormat()) setPastedFormat(format);
  }

  function originalOf({ envelope, timing }: Lane): string | undefined {
    const original = originals.get(envelope);
    const isAsItCame = original?.format === outputFormat() && original.timing === timing;
    return isAsItCame && decimals() === null ? original.text : undefined;
  }

  /** A lane in the output format. Its range belongs to the test tone, so y is written as the graph shows it. */
  function writeLane(lane: Lane): Written {
    const { envelope, name, timing } = lane;
    const exactly = (text: string) => ({ text, losses: [], error: 0, played: envelope, notices: [] });
    const format = outputFormat();
    if (format === "json") {
      return exactly(serializeDocument(liveDocument()));
    }
    const original = originalOf(lane);
    if (original !== undefined) return exactly(original);
    return writeEnvelope(envelope, format, {
      name,
      timing,
      decimals: decimals() ?? undefined,
      matchCurve: matchCurve() ? tolerance() : undefined,
    });
  }

  return {
    outputFormat,
    pickedFormat,
    setOutputFormat,
    followPaste,
    decimals,
    setDecimals,
    matchCurve,
    setMatchCurve,
    tolerance,
    setTolerance,
    showTarget,
    setShowTarget,
    writeLane,
  };
}

export type Output = ReturnType<typeof createOutput>;

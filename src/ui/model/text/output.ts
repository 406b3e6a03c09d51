/** The output format and its settings, which are the same for all envelopes. */
import { boolean, integer, maxValue, minValue, nullable, number, picklist, pipe } from "valibot";
import type { Lane } from "../../../document/document.ts";
import { serializeDocument } from "../../../document/file.ts";
import {
  type FormatId,
  FORMATS,
  MIN_TOLERANCE,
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

  const [outputFormat, setOutputFormat] = createPreference<OutputFormat>(
    "outputFormat",
    picklist(OUTPUT_FORMATS.map(({ value }) => value)),
    "musickit",
  );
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

  /** A lane in the output format. Its range belongs to the test tone, so y is written as the graph shows it. */
  function writeLane({ envelope, name, timing }: Lane): Written {
    const format = outputFormat();
    if (format === "json") {
      return { text: serializeDocument(liveDocument()), losses: [], error: 0, played: envelope, notices: [] };
    }
    return writeEnvelope(envelope, format, {
      name,
      timing,
      decimals: decimals() ?? undefined,
      matchCurve: matchCurve() ? tolerance() : undefined,
    });
  }

  return {
    outputFormat,
    setOutputFormat,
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

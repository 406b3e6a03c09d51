import Check from "lucide-solid/icons/check";
import EqualNot from "lucide-solid/icons/equal-not";
import { createMemo } from "solid-js";
import type { Writing } from "../../model/text/live-text.ts";
import { formatLabel } from "../../model/text/output.ts";
import { useModel } from "../../shared/context.ts";
import "./loss.css";

function describeLoss(now: Writing): { text: string; lossless: boolean } {
  if (now.status === "large") return { text: "Check for loss", lossless: false };
  if (now.status === "refused") return { text: now.cause, lossless: false };
  return { text: now.losses.join(". ") || "No loss", lossless: now.losses.length === 0 };
}

/** What the output format loses of the current envelope. It is in the status bar, which has room for all of it. */
export function LossReport() {
  const { drawer, liveText, output } = useModel();
  const loss = createMemo(() => describeLoss(liveText.writing()));
  return (
    <button
      type="button"
      class="loss-report quiet"
      classList={{ lossless: loss().lossless }}
      title="What the output format loses. Show the text, and the settings that close the gap"
      onClick={() => {
        if (liveText.writing().status === "large") liveText.writeNow();
        drawer.showInDrawer("Text");
      }}
    >
      {loss().lossless ? <Check /> : <EqualNot />}
      <span>
        {formatLabel(output.outputFormat())}: <span class="loss">{loss().text}</span>
      </span>
    </button>
  );
}

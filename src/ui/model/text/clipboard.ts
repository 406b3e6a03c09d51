import { deleteLane } from "../../../document/commands.ts";
import {
  type Excerpt,
  excerptOf,
  insertExcerpt,
  replaceRun,
  selectsRun,
} from "../../../document/excerpts.ts";
import { erasePoints } from "../../../document/points.ts";
import type { Command } from "../../../document/state.ts";
import { NATURAL_TIMING } from "../../../envelope/timing.ts";
import type { Editor } from "../editor.ts";
import { formatLabel, type Output } from "./output.ts";

/** What Copy and Cut give: the selected run of points if there is one, and otherwise the current envelope. */
export interface Clip {
  readonly text: string;
  /** What to announce once the text is on the clipboard. */
  readonly report: string;
  /** Takes it out of the document, for Cut. */
  readonly removal: Command;
}

export function createClipboard({ editor, output }: { editor: Editor; output: Output }) {
  const { editorState, lane, selection } = editor;
  let lastRun: { readonly text: string; readonly excerpt: Excerpt } | null = null;

  function clip(): Clip {
    const format = output.outputFormat();
    const { points } = selection();
    const excerpt = selectsRun(editorState()) ? excerptOf(lane().envelope, selection()) : null;
    const { text, losses, notices } = output.writeLane(
      excerpt ? { ...lane(), envelope: excerpt.envelope, timing: NATURAL_TIMING } : lane(),
    );
    lastRun = excerpt && { text, excerpt };
    const copied = `Copied ${excerpt ? `${points.length} points` : lane().name} as ${formatLabel(format)}`;
    return {
      text,
      report: [copied, ...losses, ...notices].join(". "),
      removal: excerpt
        ? { ...erasePoints(points), name: "Cut Points" }
        : { ...deleteLane(lane().id), name: "Cut" },
    };
  }

  /** Where `text` is the run that was copied last, the command that pastes it, with all that its text has lost. */
  function pasteOfRun(text: string): Command | null {
    // Windows changes the line ends of what is on its clipboard.
    if (!lastRun || text.replaceAll("\r\n", "\n") !== lastRun.text) return null;
    return selection().points.length > 1
      ? replaceRun(lastRun.excerpt.envelope)
      : insertExcerpt(lastRun.excerpt);
  }

  return { clip, pasteOfRun };
}

export type Clipboard = ReturnType<typeof createClipboard>;

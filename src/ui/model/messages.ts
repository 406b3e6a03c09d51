/** What the editor tells its user: a passing line in the status bar, or a notice that stays. */
import { createSignal } from "solid-js";

export interface Status {
  readonly text: string;
  readonly refused: boolean;
}

export interface Notice {
  /** A new notice replaces the one with the same topic. */
  readonly topic: string;
  readonly kind: "info" | "error";
  /** Line ends make paragraphs. */
  readonly text: string;
  readonly offers?: readonly { readonly label: string; readonly run: () => unknown }[];
}

export const describeError = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

export function createMessages() {
  const [status, setStatus] = createSignal<Status>({ text: "", refused: false });
  const [notices, setNotices] = createSignal<readonly Notice[]>([]);

  /** Shows a line in the status bar, where screen readers hear it too. */
  const announce = (text: string): void => void setStatus({ text, refused: false });

  const refuse = (text: string): void => void setStatus({ text, refused: true });

  const dismiss = (topic: string): void =>
    void setNotices((all) => all.filter((each) => each.topic !== topic));

  const notify = (notice: Notice): void =>
    void setNotices((all) => [...all.filter((each) => each.topic !== notice.topic), notice]);

  /** Runs what the user asked for, and shows the cause if it fails. */
  async function attempt(what: string, task: () => unknown): Promise<void> {
    try {
      await task();
    } catch (error) {
      notify({ topic: "failure", kind: "error", text: `${what} failed: ${describeError(error)}` });
    }
  }

  return { status, notices, announce, refuse, dismiss, notify, attempt };
}

export type Messages = ReturnType<typeof createMessages>;

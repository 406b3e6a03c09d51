import { closeAutosave, readRaw } from "../../../storage/autosaves.ts";
import { saveBlob } from "../../../storage/download.ts";
import { describeError, type Messages } from "../messages.ts";
import type { Prompts } from "../platform.ts";

async function downloadRaw(key: string): Promise<void> {
  const text = JSON.stringify(await readRaw(key), (_, value: unknown) =>
    value instanceof Float64Array || value instanceof Float32Array ? Array.from(value) : value,
  );
  saveBlob(new Blob([text], { type: "application/json" }), "unreadable-autosave.json");
}

export function createUnreadable({ messages, prompts }: { messages: Messages; prompts: Prompts }) {
  const { dismiss, notify } = messages;
  const { ask } = prompts;

  const reported = new Set<string>();

  async function discard(key: string, revision: string): Promise<void> {
    const answer = await ask({
      title: "Discard",
      text: "Discard the autosave that cannot be read? This cannot be undone.",
      others: [{ label: "Discard", hint: "Remove it from this browser for good" }],
    });
    if (answer) await closeAutosave(key, revision);
  }

  /** A read can fail for a passing reason, and the offer to discard must not outlast it. */
  function withdrawReport(key: string): void {
    if (reported.delete(key)) dismiss(`unreadable ${key}`);
  }

  /** Says once a visit that an autosave is damaged or newer. It stays in storage until the user discards it. */
  function reportUnreadable(key: string, revision: string, error: unknown): void {
    if (reported.has(key)) return;
    reported.add(key);
    notify({
      topic: `unreadable ${key}`,
      kind: "error",
      text: `An autosaved document cannot be read, and has been left as it is.\n${describeError(error)}`,
      offers: [
        { label: "Download Its Data", run: () => downloadRaw(key) },
        { label: "Discard…", run: () => discard(key, revision) },
      ],
    });
  }

  return { withdrawReport, reportUnreadable };
}

export type Unreadable = ReturnType<typeof createUnreadable>;

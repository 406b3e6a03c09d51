import X from "lucide-solid/icons/x";
import { For, Show } from "solid-js";
import { rescueFocus } from "../kit/focus.ts";
import { attempt, dismiss, notices, status } from "../model/messages.ts";

export function StatusLine() {
  return (
    <p class="status" role="status" aria-label="Status">
      {/* A new element each time, so that a repeated refusal is spoken again. */}
      <Show when={status()} keyed>
        {({ text, refused }) => <span classList={{ refused }}>{text}</span>}
      </Show>
    </p>
  );
}

function close(topic: string): void {
  dismiss(topic);
  rescueFocus();
}

export function Notices() {
  return (
    <div class="notices" role="log" aria-label="Notices">
      <For each={notices()}>
        {(notice) => (
          <div class="notice" classList={{ error: notice.kind === "error" }}>
            <div>
              <For each={notice.text.split("\n")}>{(line) => <p>{line}</p>}</For>
              <For each={notice.offers}>
                {(offer) => (
                  <button
                    type="button"
                    title={offer.label}
                    onClick={() => {
                      close(notice.topic);
                      void attempt(offer.label, offer.run);
                    }}
                  >
                    {offer.label}
                  </button>
                )}
              </For>
            </div>
            <button
              type="button"
              class="icon-only quiet"
              aria-label="Dismiss"
              title="Dismiss this notice"
              onClick={() => close(notice.topic)}
            >
              <X />
            </button>
          </div>
        )}
      </For>
    </div>
  );
}

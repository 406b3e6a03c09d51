import X from "lucide-solid/icons/x";
import { For, onMount, Show } from "solid-js";
import { rescueFocus } from "../kit/focus.ts";
import type { Model } from "../model/model.ts";
import { useModel } from "../shared/context.ts";

export function StatusLine() {
  const { status } = useModel().messages;
  return (
    <p class="status" role="status" aria-label="Status">
      {/* A new element each time, so that a repeated refusal is spoken again. */}
      <Show when={status()} keyed>
        {({ text, refused }) => <span classList={{ refused }}>{text}</span>}
      </Show>
    </p>
  );
}

function close(model: Model, topic: string): void {
  model.messages.dismiss(topic);
  rescueFocus();
}

/** On a phone the notices scroll with the fields, and a new one may be out of sight. */
const reveal = (notice: HTMLElement) => onMount(() => notice.scrollIntoView({ block: "nearest" }));

export function Notices() {
  const model = useModel();
  const { attempt, notices } = model.messages;
  return (
    <div class="notices" role="log" aria-label="Notices">
      <For each={notices()}>
        {(notice) => (
          <div ref={reveal} class="notice" classList={{ error: notice.kind === "error" }}>
            <div>
              <For each={notice.text.split("\n")}>{(line) => <p>{line}</p>}</For>
              <For each={notice.offers}>
                {(offer) => (
                  <button
                    type="button"
                    title={offer.label}
                    onClick={() => {
                      close(model, notice.topic);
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
              onClick={() => close(model, notice.topic)}
            >
              <X />
            </button>
          </div>
        )}
      </For>
    </div>
  );
}

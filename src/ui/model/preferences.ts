import { type Accessor, createSignal } from "solid-js";
import { type GenericSchema, is } from "valibot";
import { describeError, type Messages } from "./messages.ts";
import type { PreferenceStore } from "./platform.ts";

export function createPreferences({ messages, store }: { messages: Messages; store: PreferenceStore }) {
  const { notify } = messages;
  const { loadPreference, storePreference, watchPreference } = store;

  /** A signal that outlasts the page and is shared with other tabs. A stored value that fails `schema` is ignored. */
  function createPreference<T>(
    name: string,
    schema: GenericSchema<T>,
    fallback: T,
  ): [Accessor<T>, (value: T) => void] {
    const load = (): T => {
      const stored = loadPreference(name);
      return is(schema, stored) ? stored : fallback;
    };
    const [value, setValue] = createSignal(load());
    watchPreference(name, () => setValue(load));
    const set = (next: T) => {
      setValue(() => next);
      try {
        storePreference(name, next);
      } catch (error) {
        notify({
          topic: "preferences",
          kind: "error",
          text: `That setting will last only until this page closes: ${describeError(error)}`,
        });
      }
    };
    return [value, set];
  }

  return { createPreference };
}

export type Preferences = ReturnType<typeof createPreferences>;

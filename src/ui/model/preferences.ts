import { type Accessor, createSignal } from "solid-js";
import { type GenericSchema, is } from "valibot";
import { loadPreference, storePreference, watchPreference } from "../../storage/preferences.ts";
import { describeError, notify } from "./messages.ts";

/** A signal that outlasts the page and is shared with other tabs. A stored value that fails `schema` is ignored. */
export function createPreference<T>(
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

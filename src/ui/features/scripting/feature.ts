import type { Model } from "../../model/model.ts";
import type { Feature } from "../../shared/feature.ts";
import type { createCalls } from "./calls.ts";

type Calls = ReturnType<typeof createCalls>;

const NAMES = [
  "list",
  "get",
  "set",
  "add",
  "delete",
  "play",
  "render",
] as const satisfies readonly (keyof Calls)[];

/** Puts up `window.stickpoint`, whose code loads at the first call. docs/library.md describes it. */
function offerScripting(model: Model): void {
  let loading: Promise<Calls> | undefined;
  const load = async () => (await import("./calls.ts")).createCalls(model);

  /** Every call waits on the one promise, so they run in the order in which they were made. */
  async function call(name: keyof Calls, given: unknown[]): Promise<unknown> {
    // A script may change its objects before the call has had its turn.
    const copies = structuredClone(given);
    const calls = await (loading ??= load());
    return Reflect.apply(calls[name], null, copies);
  }

  const calls = NAMES.map((name) => [name, (...given: unknown[]) => call(name, given)] as const);
  Object.assign(window, { stickpoint: Object.freeze(Object.fromEntries(calls)) });
}

export const scriptingFeature = (model: Model): Feature => ({ start: () => offerScripting(model) });

import type * as Calls from "./calls.ts";

type Name = keyof typeof Calls;

const NAMES = ["list", "get", "set", "add", "delete", "play", "render"] as const satisfies readonly Name[];

let loading: Promise<typeof Calls> | undefined;

/** Every call waits on the one promise, so they run in the order in which they were made. */
async function call(name: Name, given: unknown[]): Promise<unknown> {
  // A script may change its objects before the call has had its turn.
  const copies = structuredClone(given);
  const calls = await (loading ??= import("./calls.ts"));
  return Reflect.apply(calls[name], null, copies);
}

/** Puts up `window.stickpoint`, whose code loads at the first call. docs/library.md describes it. */
export function offerScripting(): void {
  const calls = NAMES.map((name) => [name, (...given: unknown[]) => call(name, given)] as const);
  Object.assign(window, { stickpoint: Object.freeze(Object.fromEntries(calls)) });
}

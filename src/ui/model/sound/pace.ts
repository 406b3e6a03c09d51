import { createComputed, createSignal, untrack } from "solid-js";

/** The work gets at most one part in this many of the page's time. */
const SHARE = 4;

/**
 * Gives a way to work on `value` that follows it at once, except while `isRushed`: then slow work skips
 * values, so that a drag stays smooth in a long file. It always gets to the last.
 */
export function createPace<Value extends object>(value: () => Value, isRushed: () => boolean) {
  const [paced, setPaced] = createSignal(untrack(value));
  let restUntil = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;

  createComputed(() => {
    const next = value();
    const rest = isRushed() ? restUntil - performance.now() : 0;
    clearTimeout(timer);
    if (rest > 0) timer = setTimeout(() => setPaced(() => next), rest);
    else setPaced(() => next);
  });

  function withValue<Result>(work: (value: Value) => Result): Result {
    const start = performance.now();
    const result = work(paced());
    restUntil = start + SHARE * (performance.now() - start);
    return result;
  }

  return { withValue };
}

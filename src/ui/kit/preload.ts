/** Fetches a part that loads later as soon as the first screen is up. A failure is reported when it is wanted. */
export function preload(load: () => Promise<unknown>): void {
  requestAnimationFrame(() => setTimeout(() => void load().catch(() => undefined)));
}

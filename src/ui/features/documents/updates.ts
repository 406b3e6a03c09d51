/**
 * Offline use. A new version waits until no page runs the old one, whose files it removes: a running page
 * still needs them for the parts that it has not loaded yet.
 */
import { notify } from "../../model/messages.ts";
import { storeNow } from "../../model/documents/autosave.ts";

/** Every page holds a share of this lock for as long as it lives, so that they can be counted. */
const RUNNING = "stickpoint.running";

async function restartWith(registration: ServiceWorkerRegistration): Promise<void> {
  const { held = [] } = await navigator.locks.query();
  const obstacle =
    held.filter(({ name }) => name === RUNNING).length > 1
      ? "Close Stickpoint's other tabs and windows first."
      : !(await storeNow()) && "Save your edits first: autosave could not store them.";
  if (obstacle) return offerUpdate(registration, obstacle);
  if (!registration.waiting) return location.reload();
  navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
  registration.waiting.postMessage({ type: "SKIP_WAITING" });
}

function offerUpdate(
  registration: ServiceWorkerRegistration,
  advice = "It starts once every Stickpoint tab has been closed. Your documents will be kept.",
): void {
  notify({
    topic: "update",
    kind: "info",
    text: `A new version of Stickpoint is ready.\n${advice}`,
    offers: [{ label: "Restart Now", run: () => restartWith(registration) }],
  });
}

export async function workOffline(): Promise<void> {
  void navigator.locks.request(RUNNING, { mode: "shared" }, () => new Promise(() => {}));
  const registration = await navigator.serviceWorker.register("./sw.js");
  const offerIfWaiting = () => registration.waiting && registration.active && offerUpdate(registration);
  const watch = () => registration.installing?.addEventListener("statechange", offerIfWaiting);
  registration.addEventListener("updatefound", watch);
  watch();
  offerIfWaiting();
}

/**
 * Offline use. A new version waits until no page runs the old one, whose files it removes: a running page
 * still needs them for the parts that it has not loaded yet.
 */
import type { Model } from "../../model/model.ts";

/** Every page holds a share of this lock for as long as it lives, so that they can be counted. */
const RUNNING = "stickpoint.running";

async function restartWith(model: Model, registration: ServiceWorkerRegistration): Promise<void> {
  const { held = [] } = await navigator.locks.query();
  const obstacle =
    held.filter(({ name }) => name === RUNNING).length > 1
      ? "Close Stickpoint's other tabs and windows first."
      : !(await model.autosave.storeNow()) && "Save your edits first: autosave could not store them.";
  if (obstacle) return offerUpdate(model, registration, obstacle);
  if (!registration.waiting) return location.reload();
  navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
  // The old worker gives way only once it is idle, and each look at a served file passes through it.
  model.source.setFollowsDisk(false);
  registration.waiting.postMessage({ type: "SKIP_WAITING" });
}

function offerUpdate(
  model: Model,
  registration: ServiceWorkerRegistration,
  advice = "It starts once every Stickpoint tab has been closed. Your documents will be kept.",
): void {
  model.messages.notify({
    topic: "update",
    kind: "info",
    text: `A new version of Stickpoint is ready.\n${advice}`,
    offers: [{ label: "Restart Now", run: () => restartWith(model, registration) }],
  });
}

export async function workOffline(model: Model): Promise<void> {
  void navigator.locks.request(RUNNING, { mode: "shared" }, () => new Promise(() => {}));
  const registration = await navigator.serviceWorker.register("./sw.js");
  const offerIfWaiting = () =>
    registration.waiting && registration.active && offerUpdate(model, registration);
  const watch = () => registration.installing?.addEventListener("statechange", offerIfWaiting);
  registration.addEventListener("updatefound", watch);
  watch();
  offerIfWaiting();
}

import { render } from "solid-js/web";
import { onShortcut } from "../kit/actions/shortcuts.ts";
import { trackFocus } from "../kit/focus.ts";
import { createModel } from "../model/model.ts";
import { App } from "./App.tsx";
import { FEATURES } from "./features.ts";
import { assembleMenus } from "./menus.ts";
import { browserPlatform } from "./platform.ts";

export async function start(): Promise<void> {
  const model = createModel(browserPlatform(() => model));
  const features = FEATURES.map((feature) => feature(model));
  const page = { features, menus: assembleMenus(model, features) };
  trackFocus();
  for (const feature of features) await feature.start?.();
  render(() => <App model={model} page={page} />, document.body);
  // On the window, so that the focused control has the first turn at each key.
  addEventListener("keydown", (event) => onShortcut(event, page.menus, model.messages.attempt));
}

import "./kit/styles/theme.css";
import "./kit/styles/controls.css";
import "./app/layout.css";
import { render } from "solid-js/web";
import { onShortcut } from "./kit/actions/shortcuts.ts";
import { App } from "./app/App.tsx";
import { startDocuments } from "./features/documents/start.ts";
import { connectInstrument } from "./features/playing/feature.ts";
import { offerScripting } from "./features/scripting/feature.ts";
import { listenToClipboard } from "./features/text/clipboard.ts";

// Not a top-level await: the parts that load meanwhile import this script, and would wait for it in turn.
void startDocuments().then(() => {
  connectInstrument();
  offerScripting();
  render(() => <App />, document.body);

  // On the window, so that the focused control has the first turn at each key.
  addEventListener("keydown", onShortcut);
  listenToClipboard();
});

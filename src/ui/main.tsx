import "./styles/theme.css";
import "./styles/controls.css";
import "./styles/layout.css";
import { render } from "solid-js/web";
import { onShortcut } from "./actions/shortcuts.ts";
import { App } from "./App.tsx";
import { startDocuments } from "./documents/start.ts";
import { connectInstrument } from "./instrument/connect.ts";
import { offerScripting } from "./scripting/global.ts";
import { listenToClipboard } from "./text/clipboard.ts";

// Not a top-level await: the parts that load meanwhile import this script, and would wait for it in turn.
void startDocuments().then(() => {
  connectInstrument();
  offerScripting();
  render(() => <App />, document.body);

  // On the window, so that the focused control has the first turn at each key.
  addEventListener("keydown", onShortcut);
  listenToClipboard();
});

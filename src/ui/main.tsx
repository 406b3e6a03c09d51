import "./styles/theme.css";
import "./styles/controls.css";
import "./styles/layout.css";
import { render } from "solid-js/web";
import { onShortcut } from "./actions/shortcuts.ts";
import { App } from "./App.tsx";
import { connectInstrument } from "./instrument/connect.ts";
import { listenToClipboard } from "./text/clipboard.ts";

connectInstrument();
render(() => <App />, document.body);

// On the window, so that the focused control has the first turn at each key.
addEventListener("keydown", onShortcut);
listenToClipboard();

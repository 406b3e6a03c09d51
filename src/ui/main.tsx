import "./kit/styles/theme.css";
import "./kit/styles/controls.css";
import "./app/layout.css";
import { start } from "./app/start.tsx";

// Not a top-level await: the parts that load meanwhile import this script, and would wait for it in turn.
void start();

import { connectComputerKeys } from "./computer-keys.ts";
import "./instrument.css";
import { connectSound } from "./sound.ts";
import { connectTransport } from "./transport.ts";

/** Makes the page playable. Call it once, before the editor is rendered. */
export function connectInstrument(): void {
  connectSound();
  connectTransport();
  connectComputerKeys();
}

import { connectComputerKeys } from "./keyboards/computer-keys.ts";
import "./instrument.css";
import { connectSound } from "./playing/sound.ts";
import { connectTransport } from "./playing/transport.ts";

/** Makes the page playable. Call it once, before the editor is rendered. */
export function connectInstrument(): void {
  connectSound();
  connectTransport();
  connectComputerKeys();
}

import { connectComputerKeys } from "../keyboard/computer-keys.ts";
import "./playing.css";
import { connectSound } from "../../model/sound/sound.ts";
import { connectTransport } from "../../model/sound/transport.ts";

/** Makes the page playable. Call it once, before the editor is rendered. */
export function connectInstrument(): void {
  connectSound();
  connectTransport();
  connectComputerKeys();
}

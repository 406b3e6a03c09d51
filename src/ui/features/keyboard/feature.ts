import { lazy } from "solid-js";
import type { Model } from "../../model/model.ts";
import type { Feature } from "../../shared/feature.ts";
import { keyboardActions } from "./actions.ts";
import { connectComputerKeys } from "./computer-keys.ts";
import { PLAYING_KEYS } from "./help.ts";
import { MidiButton } from "./MidiButton.tsx";

export function keyboardFeature(model: Model): Feature {
  const actions = keyboardActions(model);
  return {
    menus: {
      Play: [
        [actions.octaveDownAction, actions.octaveUpAction],
        [actions.connectMidiAction, actions.openSongAction, actions.playSongAction, actions.pauseSongAction],
      ],
    },
    slots: { header: MidiButton },
    drawerTab: {
      name: "Keyboard",
      hint: "Keys, MIDI input and MIDI files",
      action: {
        label: "Keyboard",
        hint: "Show the keyboard and the MIDI controls in the drawer",
        keys: ["Shift+K"],
      },
      content: lazy(() => import("./KeyboardPanel.tsx")),
    },
    help: { title: "Playing", rows: PLAYING_KEYS },
    start: () => connectComputerKeys(model),
  };
}

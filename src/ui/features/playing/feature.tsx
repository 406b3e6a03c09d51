import { preload } from "../../kit/preload.ts";
import type { Model } from "../../model/model.ts";
import { loadEngine } from "../../model/sound/sound.ts";
import type { Feature } from "../../shared/feature.ts";
import { playActions } from "./actions.ts";
import { AuditionSection } from "./AuditionSection.tsx";
import { LaneSound } from "./LaneSound.tsx";
import { Playheads, SoundBehind } from "./layers.tsx";
import { RoleSection } from "./RoleSection.tsx";
import { ToneSection } from "./ToneSection.tsx";
import { TransportBar } from "./TransportBar.tsx";
import { Volume } from "./Volume.tsx";
import "./playing.css";

const Sections = () => (
  <>
    <RoleSection />
    <ToneSection />
    <AuditionSection />
  </>
);

export function playingFeature(model: Model): Feature {
  const { playGroups, showWaveformAction } = playActions(model);
  return {
    menus: { Play: playGroups, View: [[showWaveformAction]] },
    slots: {
      toolbarStart: TransportBar,
      statusBar: Volume,
      inspector: Sections,
      laneHeader: LaneSound,
      behindCurve: SoundBehind,
      overCurve: Playheads,
    },
    start() {
      // A touch counts as a gesture only when it ends.
      for (const type of ["keydown", "pointerdown", "pointerup"])
        addEventListener(type, model.sound.wake, { capture: true });
      preload(loadEngine);
    },
  };
}

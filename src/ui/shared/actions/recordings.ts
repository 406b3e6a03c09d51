import type { Action } from "../../kit/actions/action.ts";
import type { Model } from "../../model/model.ts";
import { pickRecording } from "../../model/sound/files.ts";

export function recordingActions(model: Model) {
  const chooseSoundFileAction: Action = {
    label: "Use a Sound as Tone…",
    hint: "Play a recording through the envelopes",
    run: () => pickRecording(model, "useAsTone"),
  };

  return { chooseSoundFileAction };
}

import type { Model } from "../../model/model.ts";
import { pickRecording } from "../../model/sound/files.ts";
import { recordingActions } from "../../shared/actions/recordings.ts";
import type { Feature } from "../../shared/feature.ts";

export const recordingsFeature = (model: Model): Feature => ({
  menus: {
    File: [
      [
        {
          label: "Trace a Sound…",
          hint: "Draw the loudness of a recording as an envelope",
          run: () => pickRecording(model, "traceRecording"),
        },
      ],
    ],
    Play: [[recordingActions(model).chooseSoundFileAction]],
  },
});

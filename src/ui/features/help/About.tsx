import { version } from "../../../../package.json";
import { Dialog } from "../../kit/dialogs/Dialog.tsx";
import { showDialog } from "../../kit/dialogs/dialogs.ts";

export const showAbout = (): Promise<undefined> =>
  showDialog((close) => (
    <Dialog title="About Stickpoint" cancelLabel="Close" onCancel={close}>
      <p>
        Stickpoint {version} is an envelope workstation. The picture, the live sound, the WAV file and the
        exported text are the same curve.
      </p>
      <p>
        It descends from Envelope Editor, which Fernando López Lezcano wrote for the NeXT computer at CCRMA,
        Stanford. Smoothing and the sticky point come from the MusicKit, by David Jaffe and Julius O. Smith.
      </p>
      <p class="muted">
        Built with SolidJS, Kobalte, Tone.js and standardized-audio-context. Icons by Lucide. Your own
        instruments are played by Csound, under the GNU LGPL.
      </p>
      <p>
        <a href="csound-licence.txt" target="_blank" rel="noopener">
          Csound's licence and source
        </a>
        {" · "}
        <a href="licences.md" target="_blank" rel="noopener">
          Licences of the other packages
        </a>
      </p>
    </Dialog>
  ));

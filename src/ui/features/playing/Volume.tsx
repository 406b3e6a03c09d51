import { VOLUME_OFF } from "../../model/sound/audition.ts";
import { useModel } from "../../shared/context.ts";
import { playActions } from "./actions.ts";

export function Volume() {
  const model = useModel();
  const { setVolume, volume } = model.audition;
  const { describeVolume } = playActions(model);
  return (
    <div
      class="field volume"
      title={`The listening volume, now ${describeVolume()}. Exports keep their level`}
    >
      <label for="volume">volume</label>
      <input
        id="volume"
        type="range"
        min={VOLUME_OFF}
        max={0}
        value={volume()}
        aria-valuetext={describeVolume()}
        onInput={({ currentTarget }) => setVolume(currentTarget.valueAsNumber)}
      />
    </div>
  );
}

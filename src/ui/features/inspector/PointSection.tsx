import { createMemo, Show } from "solid-js";
import {
  setCurvature,
  setPointReached,
  setPointX,
  setPointY,
  setShapeKind,
  setSmoothing,
} from "../../../document/fields.ts";
import { segmentTime, setSegmentTime } from "../../../document/stages.ts";
import { currentLane } from "../../../document/state.ts";
import { decibels, gainOf, measureOf, ratesOf } from "../../../document/units.ts";
import { reachedAt } from "../../../envelope/curve.ts";
import { lastIndex, playedShape, pointAt } from "../../../envelope/envelope.ts";
import { SHAPE_KINDS, shapeAmount } from "../../../envelope/shape.ts";
import { ActionButton } from "../../kit/controls/ActionButton.tsx";
import { NumberField } from "../../kit/controls/Field.tsx";
import { showCount } from "../../kit/controls/numbers.ts";
import { Section } from "../../kit/controls/Section.tsx";
import { Select } from "../../kit/controls/Select.tsx";
import { markActions } from "../../shared/actions/marks.ts";
import { useModel } from "../../shared/context.ts";
import { Slider } from "../../shared/Slider.tsx";
import { roleUnits, xUnits, yUnits } from "../../shared/units.ts";

const SHAPE_OPTIONS = SHAPE_KINDS.map((kind) => ({ value: kind, label: kind }));
const SLIDER_LIMIT = 10;

/** A round step of about a hundredth of `span`. */
const stepWithin = (span: number) => 10 ** Math.round(Math.log10(span) - 2);

function useReadOut() {
  const { readOutState } = useModel().editor;
  const lane = createMemo(() => currentLane(readOutState()));
  return { lane, selection: () => readOutState().selection };
}

/** The current point's y in the unit of the lane's role. */
function PlaysField() {
  const { apply } = useModel().editor;
  const { lane, selection } = useReadOut();
  const measure = createMemo(() => measureOf(lane()));
  const isLevel = () => measure()?.unit === "dB";
  const value = () => {
    const played = measure()?.playedAt(pointAt(lane().envelope, selection().point).y) ?? NaN;
    const shown = isLevel()
      ? Number(decibels(played).toFixed(2))
      : Number(played.toPrecision(Math.abs(played) < 1e4 ? 4 : 5));
    return Number.isFinite(shown) ? shown : null;
  };
  return (
    <NumberField
      label="plays"
      hint="This point's y, in the unit of what the envelope drives"
      value={value()}
      unit={measure()?.unit.replace("pan", "")}
      units={isLevel() ? undefined : roleUnits(lane().role)}
      placeholder={isLevel() ? "−∞" : "–"}
      step={{ dB: 1, st: 1, Hz: 10, "×": 0.01, pan: 0.1, "": 0.1 }[measure()?.unit ?? ""]}
      disabled={!measure()}
      onCommit={(typed) => apply(setPointY(measure()?.yFor(isLevel() ? gainOf(typed) : typed) ?? typed))}
    />
  );
}

export function PointSection() {
  const model = useModel();
  const { loopPointAction, stickyPointAction } = markActions(model);
  const { apply, perform, selectPoints } = model.editor;
  const { lane, selection } = useReadOut();
  const index = () => selection().point;
  const point = () => pointAt(lane().envelope, index());
  const playedKind = () => playedShape(lane().envelope, index()).kind;
  const amount = () => shapeAmount(point().shape);
  const isSmoothed = () => point().shape.kind === "smoothed";
  const hasNoSegment = () => index() === 0 && selection().points.length === 1;
  const xStep = () => stepWithin(lane().limits.xmax - lane().limits.xmin);
  const yStep = () => stepWithin(lane().limits.ymax - lane().limits.ymin);
  const count = () => showCount(lane().envelope.points.length);
  const detail = () =>
    selection().points.length > 1
      ? `${showCount(selection().points.length)} of ${count()} selected`
      : `${count()} points`;

  return (
    <Section title="Point" detail={detail()}>
      <NumberField
        label="point"
        hint="The current point, counted from 0"
        value={index()}
        integer
        min={0}
        max={lastIndex(lane().envelope)}
        onCommit={(next) => selectPoints(lane().id, [next])}
      />
      <NumberField
        label="x"
        hint="Where the point is, between its neighbours"
        value={point().x}
        units={xUnits(lane())}
        step={xStep()}
        onCommit={(x) => apply(setPointX(x))}
      />
      <NumberField
        label="y"
        hint="The value that the segment into this point aims at"
        value={point().y}
        units={yUnits(lane())}
        step={yStep()}
        onCommit={(y) => apply(setPointY(y))}
      />
      <NumberField
        label="yr"
        hint="The value that is really reached here. Typing one finds the y for it, within the limits"
        value={reachedAt(lane().envelope, index())}
        units={yUnits(lane())}
        step={yStep()}
        onCommit={(yr) => apply(setPointReached(yr))}
      />
      <div class="two-line-label">
        <NumberField
          label="segment time"
          hint="How long the segment into this point takes, such as 250ms or 8n. The later points move along"
          value={index() > 0 ? segmentTime(lane(), index()) : null}
          unit="s"
          placeholder="–"
          min={0}
          step={stepWithin((lane().limits.xmax - lane().limits.xmin) * ratesOf(lane()).attack)}
          disabled={index() === 0}
          onCommit={(time) => apply(setSegmentTime(time))}
        />
      </div>
      <PlaysField />
      <div class="wide">
        <Select
          label="shape"
          hint="The shape of the segment into each selected point"
          value={playedKind()}
          options={SHAPE_OPTIONS}
          disabled={hasNoSegment()}
          onChange={(kind) => perform(setShapeKind(kind))}
        />
      </div>
      <NumberField
        label="smooth"
        hint="MusicKit smoothing: at 1 the segment all but arrives, more falls short, and 0 jumps"
        value={isSmoothed() ? amount() : null}
        placeholder="–"
        min={0}
        step={0.1}
        onCommit={(smoothing) => apply(setSmoothing(smoothing))}
      />
      <Slider
        label="smoothing slider"
        hint={`Smoothing up to ${SLIDER_LIMIT}; the field takes more`}
        value={isSmoothed() ? amount() : 1}
        min={0}
        max={SLIDER_LIMIT}
        step={0.01}
        disabled={hasNoSegment()}
        command={setSmoothing}
      />
      <Show when={playedKind() === "curve"}>
        <NumberField
          label="bend"
          hint="Curvature, as in Csound's transeg: negative starts fast, positive starts slowly"
          value={amount()}
          step={0.1}
          onCommit={(curvature) => apply(setCurvature(curvature))}
        />
        <Slider
          label="bend slider"
          hint={`Curvature within ±${SLIDER_LIMIT}; the field takes more`}
          value={amount()}
          min={-SLIDER_LIMIT}
          max={SLIDER_LIMIT}
          step={0.1}
          command={setCurvature}
        />
      </Show>
      <ActionButton action={stickyPointAction} label="stick point" />
      <ActionButton action={loopPointAction} label="loop point" />
    </Section>
  );
}

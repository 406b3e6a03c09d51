/** Under `range`, `duration` or `normalizeSum` every number moves every point, so they are all set at once. */
import type { Plan, Stage } from "../../../solving/plan.ts";
import { decimal } from "../../../solving/spelling.ts";
import type { Statement } from "../reading/statement.ts";

const sum = (values: readonly number[]) => values.reduce((all, each) => all + each, 0);
const least = (values: readonly number[]) => values.reduce((low, each) => Math.min(low, each));
const spanOf = (values: readonly number[]) =>
  values.reduce((high, each) => Math.max(high, each)) - least(values);

/** The text of `value`, which is `old` if that says the same. */
const spelled = (value: number, old: string) => {
  const near = Number(value.toPrecision(10));
  return near === Number(old) ? old : decimal(near);
};

/** Keeps the lowest and the highest of the old levels, and puts the others in proportion between. */
function levelsOf({ stages, envelope }: Plan, isExponential: boolean): string[] | null {
  const own = stages.filter(({ was }) => was !== null).map(({ level }) => Number(level));
  const wanted = envelope.points.map(({ y }) => (isExponential ? Math.log(Math.abs(y)) * Math.sign(y) : y));
  if (!own.length || own.some(Number.isNaN) || !spanOf(wanted)) return null;
  const [scale, low, bottom] = [(spanOf(own) || 1) / spanOf(wanted), least(own), least(wanted)];
  return stages.map(({ level }, index) => spelled(low + ((wanted[index] ?? 0) - bottom) * scale, level));
}

/** Keeps the unit that the old times are in. */
function timesOf({ stages, envelope, old }: Plan): string[] | null {
  const own = stages.slice(1).map(({ time }) => Number(time));
  const xs = envelope.points.map(({ x }) => x);
  const scale = sum(own) / spanOf(old.points.map(({ x }) => x));
  if (!Number.isFinite(scale) || stages.length !== old.points.length) return null;
  return stages.map(({ time }, index) =>
    index ? spelled(((xs[index] ?? 0) - (xs[index - 1] ?? 0)) * scale, time) : time,
  );
}

/** The stages of `plan`, with numbers that leave the solver only the total or the range to mend. */
export function inProportion(plan: Plan, statement: Statement): Stage[] {
  const levels = statement.isStretched("levels")
    ? levelsOf(plan, statement.playing.changes.at(-1)?.name === "exprange")
    : null;
  const times = statement.isStretched("times") ? timesOf(plan) : null;
  return plan.stages.map((stage, index) => ({
    ...stage,
    level: levels?.[index] ?? stage.level,
    time: times?.[index] ?? stage.time,
  }));
}

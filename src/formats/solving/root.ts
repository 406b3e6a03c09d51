const SECANT_STEPS = 12;
const HALVINGS = 80;

/** Lands on the root of a straight line in one step. */
function bySecants(
  miss: (at: number) => number,
  start: number,
  step: number,
  tolerance: number,
): number | null {
  let [a, b] = [start, start + step];
  let [missA, missB] = [miss(a), miss(b)];
  for (let round = 0; round < SECANT_STEPS && missA !== missB; round++) {
    [a, missA, b] = [b, missB, b - (missB * (b - a)) / (missB - missA)];
    missB = miss(b);
    if (Math.abs(missB) <= tolerance && round > 0) return b;
  }
  return Math.abs(missB) <= tolerance ? b : null;
}

function byHalving(miss: (at: number) => number, near: number, far: number): number {
  const side = Math.sign(miss(near));
  for (let round = 0; round < HALVINGS; round++) {
    const middle = (near + far) / 2;
    if (Math.sign(miss(middle)) === side) near = middle;
    else far = middle;
  }
  return far;
}

/**
 * Where `miss` is 0, within `tolerance`, near `start`. Null too if `miss` is flat at `start`: the 0.01 of
 * `max(p3 - 1, 0.01)` could be raised until it wins, but p3 would then count for nothing.
 */
export function findRoot(miss: (at: number) => number, start: number, tolerance: number): number | null {
  const step = (Math.abs(start) || 1) * 1e-3;
  if (miss(start + step) === miss(start) && miss(start - step) === miss(start)) return null;
  const quick = bySecants(miss, start, step, tolerance * 1e-6);
  if (quick !== null) return quick;
  const side = Math.sign(miss(start));
  for (let scale = 1.1; scale < 1e12; scale *= scale < 4 ? scale : 4) {
    const reach = 1000 * step * (scale - 1);
    const far = [start * scale, start / scale, start + reach, start - reach].find(
      (at) => miss(at) * side <= 0,
    );
    const root = far === undefined ? NaN : byHalving(miss, start, far);
    if (Math.abs(miss(root)) <= tolerance) return root;
  }
  return null;
}

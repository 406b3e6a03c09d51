/** The formulas of docs/envelope.md, stated again with nothing shared with the product, and no speed. */

const K = 5.52620422318571;

function shapeValue(shape, a, y, u) {
  if (shape.kind === "smoothed")
    return shape.smoothing === 0 ? y : y + (a - y) * Math.exp((-K * u) / shape.smoothing);
  if (u >= 1) return y;
  if (shape.kind === "hold") return a;
  if (shape.kind === "sine") return a + ((y - a) * (1 - Math.cos(Math.PI * u))) / 2;
  if (shape.kind === "exponential" && Math.sign(a) * Math.sign(y) > 0)
    return a ** (1 - u) * y ** u || -((-a) ** (1 - u) * (-y) ** u);
  const c = shape.kind === "curve" ? shape.curvature : 0;
  if (c > 700) return a + (y - a) * Math.exp(c * (u - 1));
  return a + (y - a) * (c === 0 ? u : Math.expm1(c * u) / Math.expm1(c));
}

/** The value `t` seconds after leaving point `index` with the value `a`. */
function walk(envelope, index, a, t, keyIsDown) {
  const { points, sticky, loop, showSmooth } = envelope;
  const loops = loop !== null && sticky !== null && points[loop].x < points[sticky].x;
  for (;;) {
    if (keyIsDown && index === sticky) {
      if (!loops) return a;
      index = loop;
    }
    const { x, y } = points[index];
    const next = points[index + 1];
    if (!next) return t >= 0.006 - 1e-12 ? y : y + (a - y) * Math.exp(-t / (0.006 / 7));
    const length = next.x - x;
    const shape = showSmooth ? next.shape : { kind: "linear" };
    const valueAfter = (time) =>
      length === 0 ? next.y : shapeValue(shape, a, next.y, Math.max(0, time) / length);
    if (t < length - 1e-12) return valueAfter(t);
    if (keyIsDown && index + 1 === sticky && !loops) return valueAfter(Math.max(t, length));
    a = valueAfter(length);
    t -= length;
    index++;
  }
}

/** The control signal of a note whose key comes up on `releaseFrame`, as a function of the frame. */
export function referenceSignal(envelope, sampleRate, releaseFrame = Infinity) {
  const first = envelope.points[0].y;
  const held = (frame) => walk(envelope, 0, first, frame / sampleRate, true);
  if (envelope.sticky === null || releaseFrame === Infinity) return held;
  const reached = releaseFrame === 0 ? first : held(releaseFrame);
  return (frame) =>
    frame < releaseFrame
      ? held(frame)
      : walk(envelope, envelope.sticky, reached, (frame - releaseFrame) / sampleRate, false);
}

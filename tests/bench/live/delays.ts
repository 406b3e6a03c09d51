/** The time from an input event to the first sample that it changes. */

/** Runs in the page: notes when the next input happened, on the wall clock that the worklet has too. */
export function watchInputs() {
  const note = (stamp) => (window.inputAt ??= Date.now() - (performance.now() - stamp));
  // The Shift of a chord comes a round trip of the driver before the key that edits.
  for (const type of ["keydown", "pointermove"])
    addEventListener(type, ({ key, timeStamp }) => key === "Shift" || note(timeStamp), true);
  const { send } = window.midi;
  window.midi.send = (...given) => (note(performance.now()), send(...given));
}

/** Runs in the page: how long after the input the worklet rendered a sample that broke the steady sound. */
export function delayOfChange([from, tolerance]) {
  const { chunks, context } = window.tap;
  const sampleAt = (frame) => chunks[frame >> 10].channels[0][frame & 1023];
  // Silence, and 440 Hz, repeat exactly every twentieth of a second.
  const period = context.sampleRate / 20;
  for (let frame = from; frame < 1024 * chunks.length; frame++) {
    if (Math.abs(sampleAt(frame) - sampleAt(frame - period)) < tolerance) continue;
    return { delay: chunks[frame >> 10].renderedAt[(frame & 1023) >> 7] - window.inputAt };
  }
}

/** A row of the table. `aim` is in milliseconds. */
export function summary(input, delays, aim) {
  const sorted = delays.toSorted((a, b) => a - b);
  const percentile = (share) => Math.round(sorted[Math.ceil(share * sorted.length) - 1]);
  return {
    input,
    "median, ms": percentile(0.5),
    "95th percentile, ms": percentile(0.95),
    [`within ${aim} ms, %`]: Math.round(
      (100 * sorted.filter((delay) => delay <= aim).length) / sorted.length,
    ),
  };
}

import { describe, expect, it } from "vitest";
import { StampClock } from "../../../src/audio/stamp-clock.ts";

const BUFFER = 0.01;
/** An audio clock that started at 5 s on the page's, and moves a buffer at a time. */
const audioAt = (page) => Math.ceil((page - 5) / BUFFER) * BUFFER;

function runningClock() {
  const clock = new StampClock();
  let tick = 5;
  /** When an event of `stamp` plays, if it arrives at `page`. */
  return (stamp, page = stamp) => {
    for (; tick < page; tick += 0.037) clock.observe(tick, audioAt(tick));
    return clock.audioTimeOf(stamp, page, audioAt(page));
  };
}

describe("the clock for MIDI timestamps", () => {
  it("keeps the spacing of events that arrive one by one, within a buffer or so of the present", () => {
    const play = runningClock();
    const stamps = Array.from({ length: 200 }, (_, n) => 10 + 0.0313 * n);
    const times = stamps.map((stamp, n) => play(stamp, stamp + 0.0005 * (n % 4)));
    times.forEach((time, n) => {
      expect(time - times[0]).toBeCloseTo(stamps[n] - stamps[0], 9);
      expect(time - audioAt(stamps[n])).toBeLessThan(BUFFER + 0.005);
    });
  });

  it("keeps the spacing after the page has stalled, and then catches up", () => {
    const play = runningClock();
    const late = [10, 10.1].map((stamp) => play(stamp, 10.3));
    expect(late[0]).toBeGreaterThanOrEqual(audioAt(10.3));
    expect(late[1] - late[0]).toBeCloseTo(0.1, 9);
    expect(play(11) - audioAt(11)).toBeLessThan(BUFFER + 0.005);
  });

  it("never puts an event before an earlier one", () => {
    const play = runningClock();
    expect(play(10.5, 10)).toBe(play(10.1, 10.1));
  });

  it.each([0, NaN, 1.7e9])("takes a stamp of %d as now", (stamp) => {
    const play = runningClock();
    expect(play(stamp, 100) - audioAt(100)).toBeLessThan(BUFFER + 0.005);
    expect(play(100.01) - audioAt(100.01)).toBeLessThan(BUFFER + 0.005);
  });
});

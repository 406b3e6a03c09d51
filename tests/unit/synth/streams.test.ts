import { describe, expect, it } from "vitest";
import { Synth } from "../../../src/synth/synth.ts";

const RATE = 8000;

function chunk(level, { from = 0, frames = 800, take = 1, stream = 1, isLast = false } = {}) {
  const left = Float32Array.from({ length: frames }, (_, i) => level * Math.sin((from + i) / 20));
  return { stream, take, from, left, right: left.map((sample) => -sample), isLast };
}

function start(...chunks) {
  const synth = new Synth(RATE);
  const heard = [];
  synth.streams.open(1, 0);
  for (const each of chunks) synth.streams.add(each);
  const play = (frames) => {
    const left = new Float32Array(frames);
    synth.render(left);
    heard.push(...left);
    return [...left];
  };
  const largestStep = () => Math.max(...heard.map((sample, i) => Math.abs(sample - (heard[i - 1] ?? 0))));
  return { synth, streams: synth.streams, play, largestStep };
}

const peak = (samples) => Math.max(...samples.map(Math.abs));

describe("a stream", () => {
  it("is played to the sample from its start frame, and is listed once as over", () => {
    const { streams, play } = start();
    const whole = chunk(0.5, { stream: 2, isLast: true });
    streams.stop(1);
    streams.open(2, 100);
    streams.add(whole);
    expect(play(1000)).toEqual([...Array(100).fill(0), ...whole.left, ...Array(100).fill(0)]);
    expect(streams.places().at(-1)).toEqual({ stream: 2, position: 800, isOver: true });
    expect(streams.places()).toEqual([]);
  });

  it("loses none of its attack when the first chunk is late", () => {
    const { streams, play } = start();
    play(300);
    streams.add(chunk(0.5));
    expect(play(100)).toEqual([...chunk(0.5).left.subarray(0, 100)]);
  });

  it("cross-fades to a new take at the place that it has reached", () => {
    const { streams, play, largestStep } = start(chunk(0.8));
    play(220);
    streams.add(chunk(-0.4, { take: 2, from: 100 }));
    play(100);
    expect(play(100)).toEqual([...chunk(-0.4, { from: 320, frames: 100 }).left]);
    expect(largestStep()).toBeLessThan(0.05);
  });

  it("fades out while samples are late, and goes on from there", () => {
    const { streams, play, largestStep } = start(chunk(0.8));
    expect(peak(play(2000).slice(800))).toBe(0);
    streams.add(chunk(0.8, { from: 800 }));
    expect(peak(play(200))).toBeCloseTo(0.8, 2);
    expect(streams.places()[0].position).toBeCloseTo(1000, -1);
    expect(largestStep()).toBeLessThan(0.05);
  });

  it("has no click wherever in the fade for late samples a new take arrives", () => {
    for (let frames = 700; frames < 820; frames += 3) {
      const { streams, play, largestStep } = start(chunk(0.8));
      play(frames);
      streams.add(chunk(0.8, { take: 2, from: 600 }));
      play(200);
      expect(largestStep()).toBeLessThan(0.06);
    }
  });

  it("fades out when it is abandoned, and leaves its number free", () => {
    const { streams, play, largestStep } = start(chunk(0.8));
    play(220);
    streams.abandon();
    streams.open(1, 0);
    expect(peak(play(200).slice(50))).toBe(0);
    streams.add(chunk(0.3));
    expect(peak(play(200))).toBeCloseTo(0.3, 2);
    expect(largestStep()).toBeLessThan(0.05);
  });

  it.each([50, 1e30, Infinity, NaN])("stays under the limiter's ceiling at a level of %d", (level) => {
    const { streams, play } = start(chunk(level));
    streams.add(chunk(0.5, { from: 800, isLast: true }));
    const heard = play(1600);
    expect(peak(heard)).toBeLessThanOrEqual(0.98 + 1e-6);
    expect(peak(heard.slice(800))).toBeGreaterThan(0.005);
  });
});

it("voices that streams replace are silent, but keep their place and come back", () => {
  const { synth, streams, play } = start();
  streams.replacesVoices = true;
  synth.schedule([{ type: "note-on", note: 60, frame: 100 }]);
  expect(peak(play(500))).toBe(0);
  expect(synth.status().notes).toEqual([60]);
  streams.replacesVoices = false;
  expect(peak(play(500))).toBeCloseTo(0.25, 2);
});

/** Who plays what: keys, the pedal and the bend, and the voices that they start and end. */
import { FLOAT_ZERO } from "../envelope/float.ts";
import type { Mix } from "./dsp/block.ts";
import type { Source } from "./events.ts";
import type { Hertz } from "./patch.ts";
import { EVERY, type QueuedEvent } from "./queue.ts";
import { Key } from "./voice/key.ts";
import { Roster } from "./voice/roster.ts";
import { Voice } from "./voice/voice.ts";
import type { Wiring } from "./voice/wiring.ts";

const MAX_VOICES = 128;
const MAX_CHANNELS = 1024;

/** A channel whose pedal is down or whose pitch is bent. */
class Channel {
  source: Source = 0;
  channel = 0;
  pedal = false;
  bend = FLOAT_ZERO;
}

export class Polyphony {
  /** With as many again for stolen voices to fade out in. They are mixed oldest first. */
  readonly voices: Roster<Voice>;
  /** The keys that are down, so that a mono voice can go back to an earlier one. */
  private readonly keys = new Roster(MAX_VOICES, () => new Key());
  private readonly channels = new Roster(MAX_CHANNELS, () => new Channel());
  private readonly untouched = new Channel();
  private mono: boolean;

  constructor(wiring: Wiring, sampleRate: Hertz) {
    this.voices = new Roster(2 * MAX_VOICES, () => new Voice(wiring, sampleRate));
    this.mono = wiring.mono;
  }

  rewire(wiring: Wiring): void {
    this.mono = wiring.mono;
    for (const voice of this.voices.items) voice.rewire(wiring);
  }

  /** Adds the frames from `start` up to `end` to `mix`, and returns where the last voice stops. */
  render(mix: Mix, start: number, end: number): number {
    const { items, count } = this.voices;
    let silence = start;
    for (let i = 0; i < count; i++) silence = Math.max(silence, items[i]!.render(mix, start, end));
    this.removeSilent();
    return silence;
  }

  play(event: QueuedEvent): void {
    switch (event.type) {
      case "note-on":
        return event.amount > 0 ? this.press(event) : this.lift(event, true);
      case "note-off":
        return this.lift(event, true);
      case "notes-off":
        return this.lift(event, false);
      case "pedal":
      case "bend":
        return this.control(event);
      case "let-go":
        this.control(event);
        return this.lift(event, false);
      case "sound-off":
        return this.silence(event);
    }
  }

  private press(event: QueuedEvent): void {
    const { keys, voices } = this;
    this.forgetKeys(event, true);
    if (keys.isFull) keys.remove(0);
    const key = keys.take();
    key.source = event.source;
    key.channel = event.channel;
    key.note = event.note;
    key.velocity = event.amount;
    key.bend = this.channelOf(key).bend;
    key.down = true;

    let voice = this.mono ? this.keepNewest() : null;
    if (!this.mono) this.makeRoom(event);
    this.removeSilent();
    // Only a flood of notes fills the fades too. Cutting one short would click, so the note is dropped.
    if (!voice && voices.isFull) return;
    voice ??= voices.take();
    voice.key.copy(key);
    voice.start();
  }

  /** Stops every voice but the newest, and returns that one. */
  private keepNewest(): Voice | null {
    const { items, count } = this.voices;
    let newest: Voice | null = null;
    for (let i = count - 1; i >= 0; i--) {
      const voice = items[i]!;
      if (newest) voice.stop();
      else if (!voice.fading) newest = voice;
    }
    return newest;
  }

  /** Releases the note if it still sounds. At the limit, steals the oldest voice, a released one first. */
  private makeRoom(event: QueuedEvent): void {
    const { items, count } = this.voices;
    let playing = 0;
    let victim: Voice | null = null;
    for (let i = 0; i < count; i++) {
      const voice = items[i]!;
      if (voice.fading) continue;
      playing++;
      if (voice.key.note === event.note && event.reaches(voice.key)) voice.release();
      if (!victim || (voice.released && !victim.released)) victim = voice;
    }
    if (victim && playing >= MAX_VOICES && (!this.voices.isFull || victim.age === 0)) victim.stop();
  }

  private lift(event: QueuedEvent, oneNote: boolean): void {
    const { keys } = this;
    const { items, count } = this.voices;
    this.forgetKeys(event, oneNote);
    for (let i = 0; i < count; i++) {
      const voice = items[i]!;
      const { key } = voice;
      if (voice.released || !event.reaches(key) || (oneNote && key.note !== event.note)) continue;
      if (this.mono && key.down && keys.count > 0 && i === count - 1) {
        key.copy(keys.items[keys.count - 1]!);
        key.bend = this.channelOf(key).bend;
        voice.tune();
      } else {
        key.down = false;
        if (!this.channelOf(key).pedal) voice.release();
      }
    }
  }

  private control(event: QueuedEvent): void {
    const { channels } = this;
    if (event.amount !== 0 && this.channelOf(event) === this.untouched && !channels.isFull) {
      const added = channels.take();
      added.source = event.source;
      added.channel = event.channel;
    }
    for (let i = channels.count - 1; i >= 0; i--) {
      const channel = channels.items[i]!;
      if (!event.reaches(channel)) continue;
      if (event.type !== "bend") channel.pedal = event.amount > 0;
      if (event.type !== "pedal") channel.bend = event.amount;
      if (!channel.pedal && channel.bend === 0) channels.remove(i);
    }
    const { items, count } = this.voices;
    for (let i = 0; i < count; i++) {
      const voice = items[i]!;
      if (!event.reaches(voice.key)) continue;
      if (event.type === "bend") {
        voice.key.bend = event.amount;
        voice.tune();
      } else if (event.amount === 0 && !voice.key.down) voice.release();
    }
  }

  private silence(event: QueuedEvent): void {
    const { items, count } = this.voices;
    for (let i = 0; i < count; i++) if (event.reaches(items[i]!.key)) items[i]!.stop();
    this.forgetKeys(event, false);
    // Stopping everything is the cure for a stuck pedal too.
    if (event.source === EVERY) this.control(event);
    this.removeSilent();
  }

  private channelOf(address: Key | QueuedEvent): Channel {
    const { items, count } = this.channels;
    for (let i = 0; i < count; i++) {
      const found = items[i]!;
      if (found.source === address.source && found.channel === address.channel) return found;
    }
    return this.untouched;
  }

  private forgetKeys(event: QueuedEvent, oneNote: boolean): void {
    const { keys } = this;
    for (let i = keys.count - 1; i >= 0; i--) {
      const key = keys.items[i]!;
      if (event.reaches(key) && (!oneNote || key.note === event.note)) keys.remove(i);
    }
  }

  private removeSilent(): void {
    const { voices } = this;
    for (let i = voices.count - 1; i >= 0; i--) if (!voices.items[i]!.sounding) voices.remove(i);
  }
}

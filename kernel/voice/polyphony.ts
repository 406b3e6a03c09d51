/** Who plays what: keys, the pedal and the bend, and the voices that they start and end. */
import { EVERY } from "../../src/synth/constants";
import { mixDown } from "../loops/mix";
import { Address, Event, EventType, Key } from "./key";
import { playQuartet } from "./quartet";
import { Roster } from "./roster";
import { Voice } from "./voice";
import { Wiring } from "./wiring";

const MAX_VOICES = 128;
const MAX_CHANNELS = 1024;

/** A channel whose pedal is down or whose pitch is bent. */
class Channel extends Address {
  pedal: bool = false;
  bend: f64 = 0;
}

const UNTOUCHED = new Channel();

export class Polyphony {
  /** With as many again for stolen voices to fade out in. They are mixed oldest first. */
  readonly voices: Roster<Voice> = new Roster<Voice>(2 * MAX_VOICES);
  /** The keys that are down, so that a mono voice can go back to an earlier one. */
  private readonly keys: Roster<Key> = new Roster<Key>(MAX_VOICES);
  private readonly channels: Roster<Channel> = new Roster<Channel>(MAX_CHANNELS);
  private mono: bool = false;

  rewire(wiring: Wiring): void {
    const items = this.voices.items;
    this.mono = wiring.mono;
    for (let i = 0; i < items.length; i++) items[i].rewire(wiring);
  }

  /** Writes the frames from `start` on to the mix, up to `end` or to where the last voice stops. Returns that. */
  render(start: i32, end: i32): i32 {
    const voices = this.voices;
    let at = start;
    while (true) {
      let count = end - at;
      for (let i = 0; i < voices.count; i++) count = voices.items[i].prepare(count);
      this.removeSilent();
      if (at === end || voices.count === 0) return at;
      for (let i = 0; i < voices.count;) i += playQuartet(voices, i, count);
      mixDown(at, count);
      at += count;
    }
  }

  play(event: Event): void {
    switch (event.type) {
      case EventType.noteOn:
        return event.amount > 0 ? this.press(event) : this.lift(event, true);
      case EventType.noteOff:
        return this.lift(event, true);
      case EventType.notesOff:
        return this.lift(event, false);
      case EventType.pedal:
      case EventType.bend:
        return this.control(event);
      case EventType.letGo:
        this.control(event);
        return this.lift(event, false);
      case EventType.soundOff:
        return this.silence(event);
    }
  }

  private press(event: Event): void {
    this.forgetKeys(event, true);
    if (this.keys.isFull) this.keys.remove(0);
    const key = this.keys.take();
    key.moveTo(event);
    key.note = event.note;
    key.velocity = event.amount;
    key.bend = this.channelOf(key).bend;
    key.down = true;

    const kept = this.mono ? this.keepNewest() : null;
    if (!this.mono) this.makeRoom(event);
    this.removeSilent();
    // Only a flood of notes fills the fades too. Cutting one short would click, so the note is dropped.
    if (!kept && this.voices.isFull) return;
    const voice = kept ? kept : this.voices.take();
    voice.key.copy(key);
    voice.start();
  }

  /** Stops every voice but the newest, and returns that one. */
  private keepNewest(): Voice | null {
    let newest: Voice | null = null;
    for (let i = this.voices.count - 1; i >= 0; i--) {
      const voice = this.voices.items[i];
      if (newest) voice.stop();
      else if (!voice.fading) newest = voice;
    }
    return newest;
  }

  /** Releases the note if it still sounds. At the limit, steals the oldest voice, a released one first. */
  private makeRoom(event: Event): void {
    const voices = this.voices;
    let playing = 0;
    let victim: Voice | null = null;
    for (let i = 0; i < voices.count; i++) {
      const voice = voices.items[i];
      if (voice.fading) continue;
      playing++;
      if (voice.key.note === event.note && event.reaches(voice.key)) voice.release();
      if (!victim || (voice.released && !victim.released)) victim = voice;
    }
    if (victim && playing >= MAX_VOICES && (!voices.isFull || victim.age === 0)) victim.stop();
  }

  private lift(event: Event, oneNote: bool): void {
    const keys = this.keys;
    const count = this.voices.count;
    this.forgetKeys(event, oneNote);
    for (let i = 0; i < count; i++) {
      const voice = this.voices.items[i];
      const key = voice.key;
      if (voice.released || (oneNote && key.note !== event.note) || !event.reaches(key)) continue;
      if (this.mono && key.down && keys.count > 0 && i === count - 1) {
        key.copy(keys.items[keys.count - 1]);
        key.bend = this.channelOf(key).bend;
        voice.tune();
      } else {
        key.down = false;
        if (!this.channelOf(key).pedal) voice.release();
      }
    }
  }

  private control(event: Event): void {
    const channels = this.channels;
    if (event.amount !== 0 && this.channelOf(event) === UNTOUCHED && !channels.isFull)
      channels.take().moveTo(event);
    for (let i = channels.count - 1; i >= 0; i--) {
      const channel = channels.items[i];
      if (!event.reaches(channel)) continue;
      if (event.type !== EventType.bend) channel.pedal = event.amount > 0;
      if (event.type !== EventType.pedal) channel.bend = event.amount;
      if (!channel.pedal && channel.bend === 0) channels.remove(i);
    }
    for (let i = 0; i < this.voices.count; i++) {
      const voice = this.voices.items[i];
      if (!event.reaches(voice.key)) continue;
      if (event.type === EventType.bend) {
        voice.key.bend = event.amount;
        voice.tune();
      } else if (event.amount === 0 && !voice.key.down) voice.release();
    }
  }

  private silence(event: Event): void {
    const items = this.voices.items;
    for (let i = 0; i < this.voices.count; i++) if (event.reaches(items[i].key)) items[i].stop();
    this.forgetKeys(event, false);
    // Stopping everything is the cure for a stuck pedal too.
    if (event.source === EVERY) this.control(event);
    this.removeSilent();
  }

  private channelOf(address: Address): Channel {
    for (let i = 0; i < this.channels.count; i++) {
      const found = this.channels.items[i];
      if (found.source === address.source && found.channel === address.channel) return found;
    }
    return UNTOUCHED;
  }

  private forgetKeys(event: Event, oneNote: bool): void {
    const keys = this.keys;
    for (let i = keys.count - 1; i >= 0; i--) {
      const key = keys.items[i];
      if ((!oneNote || key.note === event.note) && event.reaches(key)) keys.remove(i);
    }
  }

  private removeSilent(): void {
    const voices = this.voices;
    for (let i = voices.count - 1; i >= 0; i--) if (!voices.items[i].sounding) voices.remove(i);
  }
}

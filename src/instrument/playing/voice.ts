/**
 * One live note, streamed to the worklet well ahead of the ear. What was sent cannot be changed, so an edit or
 * a lifted key makes a new take, which the worklet cross-fades to.
 */
import type { Seconds } from "../../envelope/timing.ts";
import type { FromPlayer } from "../../synth/messages.ts";
import type { Frames, Hertz } from "../../synth/patch.ts";
import { LOUDEST } from "../../synth/streams.ts";
import { blowUp } from "../fault.ts";
import type { Csound } from "../sandbox/csound.ts";
import type { Struck } from "./keyboard.ts";
import type { Key } from "./keying.ts";
import { Take } from "./take.ts";

/** Enough to play on while an edit is compiled. */
const LEAD: Seconds = 0.4;
/** With less than this in hand, nothing comes before computing more. */
const LOW_LEAD: Seconds = 0.15;
/** A new take is sent with this much beyond the present, so that the cross-fade can begin at once. */
const FIRST_CHUNK: Seconds = 0.06;
const CHUNK: Seconds = 0.05;
/** How much is caught up before the other voices get a turn. */
const STRIDE: Seconds = 0.25;

export interface VoiceSetting {
  readonly stream: number;
  readonly key: Key;
  /** On the worklet's clock. */
  readonly start: Frames;
  readonly sampleRate: Hertz;
  readonly send: (message: FromPlayer) => void;
  /** In seconds. */
  readonly clock: () => number;
}

/** Odd channels go left and even ones right. Mono goes to both. */
function sidesOf(channels: readonly Float32Array[]): { left: Float32Array; right: Float32Array } {
  const [left = new Float32Array(), right = left, ...others] = channels;
  others.forEach((samples, index) => {
    const side = index % 2 === 0 ? left : right;
    for (let i = 0; i < samples.length; i++) side[i]! += samples[i]!;
  });
  return { left, right };
}

export class Voice implements Struck {
  readonly stream: number;
  isSilenced = false;
  private readonly setting: VoiceSetting;
  private sending: Take | null = null;
  private takeNumber = 0;
  /** While the key is down, a copy that stays at the present: the release will start from it. */
  private trailing: Take | null = null;
  /** The newest code, on its way from the note's start to the present. */
  private catchingUp: Take | null = null;
  private code: Csound | null = null;
  /** Frames are counted from the note's start. */
  private keyUp: Frames = Infinity;
  private reported: { position: Frames; at: Seconds } | null = null;

  constructor(setting: VoiceSetting) {
    this.setting = setting;
    this.stream = setting.stream;
    setting.send({ type: "open", stream: setting.stream, start: setting.start });
  }

  /** How soon it is worth stealing: one that has died away first, one that is held last. */
  get expendability(): number {
    return this.hasDiedAway ? 2 : this.sending?.isHeld === false ? 1 : 0;
  }

  get isCatchingUp(): boolean {
    return this.catchingUp !== null;
  }

  /** How much has been sent and not yet heard. Infinite once it has all been sent. */
  get lead(): Seconds {
    if (!this.sending) return -1;
    return this.sending.isOver ? Infinity : (this.sending.frame - this.position) / this.setting.sampleRate;
  }

  get isStarving(): boolean {
    return this.lead < LOW_LEAD;
  }

  private get position(): Frames {
    if (!this.reported?.position) return 0;
    const { position, at } = this.reported;
    const guess = position + (this.setting.clock() - at) * this.setting.sampleRate;
    return this.sending && !this.sending.isOver
      ? Math.max(position, Math.min(guess, this.sending.frame))
      : guess;
  }

  private get hasDiedAway(): boolean {
    return this.sending !== null && this.position > this.sending.end;
  }

  report(position: Frames): void {
    this.reported = { position, at: this.setting.clock() };
  }

  release(frame: Frames): void {
    if (frame < this.setting.start) return this.silence();
    this.keyUp = frame - this.setting.start;
    this.catchingUp?.releaseAt(this.keyUp);
    if (this.trailing && this.sending && this.sending.frame > this.keyUp) this.changeTo(this.trailing);
    else this.trailing?.close();
    this.trailing = null;
    this.sending?.releaseAt(this.keyUp);
  }

  silence(): void {
    if (!this.isSilenced) this.setting.send({ type: "stop", stream: this.stream });
    this.isSilenced = true;
  }

  close(): void {
    for (const take of [this.sending, this.trailing, this.catchingUp]) take?.close();
  }

  /** Sends the next chunk, unless there is enough in hand. Says whether it did. */
  sendMore(code: Csound): boolean {
    if (this.lead >= LEAD) return false;
    const take = this.sending ?? this.begin(this.startTake(code));
    // What is behind the present would never be heard.
    take.skipTo(this.reported?.position ?? 0);
    this.sendChunk(take, take.frame === 0 ? CHUNK / 2 : CHUNK);
    return true;
  }

  /** Takes a step towards playing `code`, and says whether there was one to take. */
  follow(code: Csound): boolean {
    if (!this.catchingUp && (code === this.code || !this.sending || this.hasDiedAway)) return false;
    const take = (this.catchingUp ??= this.startTake(code));
    const { sampleRate } = this.setting;
    // A held note stops short of a guess, because its key may have come up since the last report.
    const present = take.isHeld ? (this.reported?.position ?? 0) : this.position;
    take.skipTo(Math.min(present, take.frame + STRIDE * sampleRate));
    if (!take.isOver && take.frame + take.format.cycle <= present) return true;
    this.catchingUp = null;
    this.begin(take);
    this.sendChunk(take, Math.max(0, this.position - take.frame) / sampleRate + FIRST_CHUNK);
    return true;
  }

  /** Keeps the copy for the release up with the present. */
  trail(): void {
    this.trailing?.skipTo(this.reported?.position ?? 0);
  }

  private begin(take: Take): Take {
    this.trailing?.close();
    this.trailing = take.isHeld ? take.fork() : null;
    this.changeTo(take);
    return take;
  }

  private startTake(code: Csound): Take {
    this.code = code;
    const take = Take.start(code, this.setting.key, true);
    take.releaseAt(this.keyUp);
    return take;
  }

  private changeTo(take: Take): void {
    this.sending?.close();
    this.sending = take;
    this.takeNumber++;
  }

  private sendChunk(take: Take, length: Seconds): void {
    const { sampleRate, send } = this.setting;
    const from = take.frame;
    const { left, right } = sidesOf(take.render(length * sampleRate));
    for (let i = 0; i < left.length; i++) {
      if (Math.abs(left[i]!) <= LOUDEST && Math.abs(right[i]!) <= LOUDEST) continue;
      throw blowUp(left[i]! + right[i]!, (from + i) / sampleRate);
    }
    send({
      type: "chunk",
      chunk: { stream: this.stream, take: this.takeNumber, from, left, right, isLast: take.isOver },
    });
  }
}

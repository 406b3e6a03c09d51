import type { Seconds } from "../envelope/timing.ts";

/** Time for a message to reach the worklet. */
const TRANSIT: Seconds = 0.002;
/** The delay is left alone while it is this near the best one, so that the spacing stays exact. */
const SLACK: Seconds = 0.004;
/** How long the extra delay that a late event called for is kept. */
const PATIENCE: Seconds = 0.5;
/** A stamp that is further than this from now is on some other clock. */
const PLAUSIBLE: Seconds = 10;
const READINGS = 48;

/**
 * Turns the page's timestamps into audio times that keep their spacing. The audio clock moves in steps of a
 * buffer, so playing each event at once would round it to one. Instead every event gets the same delay: the
 * least that puts it ahead of the clock just after a step.
 */
export class StampClock {
  /** How far the audio clock was ahead of the page's at each recent reading. */
  private readonly leads: Seconds[] = [];
  private offset: Seconds = -Infinity;
  private lateAt: Seconds = -Infinity;
  private latest: Seconds = 0;

  /** Takes a reading of both clocks. */
  observe(pageTime: Seconds, audioTime: Seconds): void {
    this.leads.push(audioTime - pageTime);
    if (this.leads.length > READINGS) this.leads.shift();
    const best = Math.max(...this.leads) + TRANSIT;
    const isTooShort = this.offset < best;
    const isTooLong = this.offset > best + SLACK && pageTime > this.lateAt + PATIENCE;
    if (isTooShort || isTooLong) this.offset = best + SLACK / 4;
  }

  /** When to play an event: never in the past, and never before one that came earlier. */
  audioTimeOf(stamp: Seconds, pageTime: Seconds, audioTime: Seconds): Seconds {
    const happened = Math.abs(stamp - pageTime) <= PLAUSIBLE ? stamp : pageTime;
    if (happened + this.offset < audioTime) {
      this.offset = audioTime + TRANSIT - happened;
      this.lateAt = pageTime;
    }
    return (this.latest = Math.max(this.latest, happened + this.offset));
  }

  /** For when the events that were waiting have been dropped. */
  forgetEvents(): void {
    this.latest = 0;
  }

  /** For when the audio clock has stood still. */
  forgetReadings(): void {
    this.leads.length = 0;
    this.offset = -Infinity;
  }
}

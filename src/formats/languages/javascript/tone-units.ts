/** The strings that Tone.js takes for a time or a frequency. */
import { literal, type Term } from "../../program/term.ts";
import type { Word } from "../../program/value.ts";
import { keyFrequency } from "../../values.ts";

export const USUAL_TEMPO = 120;
const BEATS_IN_BAR = 4;
const TICKS_IN_BEAT = 192;
const NUMBER = String.raw`(\d+(?:\.\d+)?|\.\d+)`;
const SECONDS = new RegExp(`^(\\+?)${NUMBER}s?$`);
const POSITION = new RegExp(`^${NUMBER}:${NUMBER}(?::${NUMBER})?$`);

function beatsIn(text: string): number | null {
  const [, bars, beats, sixteenths = 0] = POSITION.exec(text) ?? [];
  if (bars) return BEATS_IN_BAR * Number(bars) + Number(beats) + Number(sixteenths) / 4;
  const [, digits, unit] = /^([1-9]\d*)(n\.?|[tmi])$/.exec(text.toLowerCase()) ?? [];
  const count = Number(digits);
  if (unit === "m") return BEATS_IN_BAR * count;
  if (unit === "i") return count / TICKS_IN_BEAT;
  return unit ? (BEATS_IN_BAR / count) * (unit === "n." ? 1.5 : unit === "t" ? 2 / 3 : 1) : null;
}

export const followsTempo = ({ text }: Word): boolean => beatsIn(text.replace(/^\+/, "")) !== null;

/** Digits are changed inside their quotes. A note value that is edited gives way to a number. */
export function secondsIn(word: Word, tempo: number): Term | null {
  const [, sign = "", digits] = SECONDS.exec(word.text) ?? [];
  if (digits) {
    const from = word.from + 1 + sign.length;
    return literal(Number(digits), word.from < 0 ? word : { from, to: from + digits.length });
  }
  const text = word.text.replace(/^\+/, "");
  const [beats, hertz] = [beatsIn(text), /^([\d.]+)hz$/i.exec(text)?.[1]];
  const seconds = hertz ? 1 / Number(hertz) : beats === null ? NaN : (60 * beats) / tempo;
  const place = text === word.text || word.from < 0 ? word : { from: word.from + 2, to: word.to - 1 };
  return Number.isFinite(seconds) ? literal(seconds, place) : null;
}

/** A note's name, such as "C#4", or a number of hertz. */
export function frequencyIn(word: Word): Term | null {
  const [, letter, accidentals = "", octave] = /^([a-g])(#{0,2}|b{1,2}|x)(-?\d)$/i.exec(word.text) ?? [];
  const hertz = /^(\d+(?:\.\d+)?)(?:hz)?$/i.exec(word.text)?.[1];
  if (!letter) return hertz ? literal(Number(hertz), word) : null;
  const shift = accidentals === "x" ? 2 : accidentals.length * (accidentals.startsWith("#") ? 1 : -1);
  return literal(
    keyFrequency(12 * (Number(octave) + 1) + "c d ef g a b".indexOf(letter.toLowerCase()) + shift),
    word,
  );
}

/** The envelopes that every language is asked to play. */
import { beforeAll, describe, expect, it } from "vitest";
import { writeEnvelope } from "../../../src/formats/index.ts";
import { env, MANUAL_EXAMPLE } from "../../support/notation.ts";
import { missOf, noteOf, TOLERANCE } from "./compare.ts";

const STRAIGHT = { showSmooth: false };

export const ENVELOPES = {
  "the manual's example": env(MANUAL_EXAMPLE),
  "a straight ADSR": env("(0,0)(0.1,1)(0.2,0.6)|(0.5,0)", STRAIGHT),
  "a straight, long release": env("(0,0)(0.2,1)|(0.3,0.2)(0.4,0.5)(0.6,0)", STRAIGHT),
  "a curved ADSR": env("(0,0)(0.1,1,c-3)(0.25,0.5,c-4)|(0.6,0,c-5)"),
  "a curved, long release": env("(0,0)(0.2,1,c-2)|(0.35,0.3,c-4)(0.5,0.6,linear)(0.6,0,c-3)"),
  "a smoothed note that is still rising when held": env("(0,0)(0.1,1,3)|(0.4,0)"),
  "every shape": env(
    "(0,0.1)(0.1,1,exponential)(0.2,-0.5,sine)(0.3,0.5,hold)(0.4,0,c6)(0.5,1,2)(0.6,0.2,0)(0.7,0,linear)",
  ),
  "sines alone": env("(0,0)(0.2,1,sine)(0.3,0.5,sine)|(0.5,0,sine)"),
  "steps, the first at the start": env("(0,0)(0,1)(0.1,0.5)(0.1,0.9)(0.2,0.2)|(0.2,0.6)(0.3,0)", STRAIGHT),
  "very steep curves": env("(0,0)(0.3,1,c800)(0.6,0,c-800)"),
  "a sticky first point": env("(0,1)|(0.2,0.3,c-2)(0.3,0,linear)"),
  "a sticky first point and one release": env("(0,1)|(0.2,0)", STRAIGHT),
  "a sticky last point": env("(0,0)(0.2,1)|", STRAIGHT),
  "frequencies that start late": env(
    "(2,440)(2.2,880,exponential)(2.3,660,exponential)|(2.5,220,exponential)",
  ),
};

/** Notes of each envelope in `format`, matched within half the tolerance, and let go after the sticky point. */
export const heldNotes = (format, envelopes = ENVELOPES) =>
  Object.entries(envelopes).map(([title, envelope]) => ({
    ...noteOf(envelope, title.includes("manual") ? 1.3 : 0.7),
    title: `${title}, matched`,
    code: writeEnvelope(envelope, format, { matchCurve: TOLERANCE / 2 }).text,
  }));

/** With no matching, an engine must play what the overlay shows. */
export const plainNotes = (format, envelopes = ENVELOPES) =>
  Object.entries(envelopes).map(([title, envelope]) => {
    const { text, played } = writeEnvelope(envelope, format);
    return {
      ...noteOf(played, title.includes("manual") ? 1.3 : 0.7),
      title: `${title}, as the overlay shows`,
      code: text,
    };
  });

/** Notes that are let go during the attack. */
export const earlyNotes = (format, ...titles) =>
  titles.map((title) => ({
    ...noteOf(ENVELOPES[title], 0.06),
    title: `${title}, let go early`,
    code: writeEnvelope(ENVELOPES[title], format).text,
  }));

/** Releases that some languages can only play in pieces, let go below and above the sticky point's level. */
export const releasedEarly = (format, name = "env") =>
  ["0,sine", "0,c5", "0.2,hold", "0.6,sine", "0,3"].flatMap((end) =>
    [0.02, 0.2].map((hold) => {
      const envelope = env(`(0,0)(0.2,1,linear)(0.3,0.6,linear)|(0.7,${end})(0.9,0,linear)`);
      const { text } = writeEnvelope(envelope, format, { name, matchCurve: TOLERANCE / 2 });
      return { ...noteOf(envelope, hold), title: `a release to ${end}, let go after ${hold} s`, code: text };
    }),
  );

/** One test for each of `notes`, which `play` renders all at once. `slackFor` gives a note's slack in frames. */
export function describeNotes(name, notes, play, slackFor = () => 2, tolerance = TOLERANCE) {
  describe(name, () => {
    let rendered;
    beforeAll(async () => {
      rendered = await play(notes);
    });
    notes.forEach((note, index) =>
      it(note.title, () => expect(missOf(rendered[index], note, slackFor(note))).toBeLessThan(tolerance)),
    );
  });
}

/** For engines that round each segment's length, so that the error adds up: a frame for each segment. */
export const framePerSegment = ({ code, envelope }) =>
  2 + Math.max(envelope.points.length, Math.ceil(code.split(",").length / 3));

import { writeEnvelope } from "../../src/formats/index.ts";
import { noteFrom, noteOf, TOLERANCE } from "./support/compare.ts";
import { describeNotes, ENVELOPES } from "./support/notes.ts";
import { playSnd } from "./support/run.ts";

// CLM has no note-off: it plays the envelope as it is drawn.
const exported = ["lisp", "lisp-pairs"].flatMap((format) =>
  Object.entries(ENVELOPES).map(([title, envelope]) => {
    const note = noteOf({ ...envelope, sticky: null });
    const { text } = writeEnvelope(envelope, format, { matchCurve: TOLERANCE / 2 });
    return {
      ...note,
      title: `${title}, as ${format}`,
      code: `(make-env '${text} :duration ${note.seconds})`,
    };
  }),
);

const TEXTS = [
  "(make-env '(0 0 25 1 75 .5 100 0) :duration .5)",
  "(make-env (list 0 0 1/3 (* 2 .5) (+ 1 1) (/ 4)) :duration 1/2 :scaler 3 :offset -1)",
  "(make-env :envelope '((0 0) (1 1) (3 .2)) :duration .4)",
  "(make-env '(0 0 1 1 2 .5 3 .7) :base 32 :duration .6)",
  "(make-env '(0 2 1 5 2 3) :base .03 :duration .6 :scaler .5)",
  "(make-env '(0 0 1 1 2 .5 3 .7) :base 0 :duration .6)",
  "(make-env '(0 0 1 1 2 0) .5 .25)",
  "(define swell '(0 0 1 1 4 0)) (let* ((a .1) (dur (* a 3))) (make-env swell :duration dur :base 10))",
];

describeNotes(
  "Snd plays our lists, and others as we read them",
  [...exported, ...TEXTS.map((text) => noteFrom(text))],
  playSnd,
  () => 3,
);

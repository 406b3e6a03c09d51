/** A .csd whose instrument 1 is `body`. The instrument's first line is line 4, after one of `header`. */
export const piece = (body, score = "i1 0 2", header = "") =>
  `<CsoundSynthesizer><CsInstruments>\n${header}\ninstr 1\n${body}\nendin\n</CsInstruments><CsScore>\n${score}\n</CsScore></CsoundSynthesizer>\n`;

/** The body of instrument 1 in a text that `piece` made. */
export const bodyOf = (text) => /\ninstr 1\n([^]*?)\nendin/.exec(text)[1];

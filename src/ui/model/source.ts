/** What is going on around the sources. Their text is in their documents; the work on it loads later. */
import { createSignal } from "solid-js";
import type { Snap } from "../../document/points.ts";
import type { Manner } from "../../document/source/write-back.ts";
import type { Command } from "../../document/state.ts";
import { Refusal } from "../../envelope/envelope.ts";
import type { OutOfReach } from "../../storage/source-files.ts";

type Work = typeof import("../../document/source/index.ts");

let work: Work | undefined;

export const loadSourceWork = async (): Promise<Work> =>
  (work ??= await import("../../document/source/index.ts"));

/** A message for a line of the source in front, which counts from 1. */
export interface Fault {
  readonly line: number;
  readonly message: string;
}

/** What stands between a source and its file. */
export type Trouble =
  | { readonly kind: OutOfReach["reason"] | "unreadable"; readonly cause: string }
  /** The text with the changes on disk merged in, and the user's or the disk's where they clash. */
  | { readonly kind: "clash"; readonly mine: string; readonly theirs: string };

export function createSource() {
  /** What playing the source has found wrong with it. */
  const [faults, setFaults] = createSignal<readonly Fault[]>([]);
  const [movesAlone, setMovesAlone] = createSignal(false);
  const [followsDisk, setFollowsDisk] = createSignal(true);
  const [troubles, setTroubles] = createSignal<Readonly<Record<string, Trouble | undefined>>>({});

  const troubleOf = (documentId: string): Trouble | undefined => troubles()[documentId];

  function setTrouble(documentId: string, trouble: Trouble | undefined): void {
    if (JSON.stringify(trouble) !== JSON.stringify(troubleOf(documentId))) {
      setTroubles({ ...troubles(), [documentId]: trouble });
    }
  }

  /** `command`, which in a document with a source rewrites the text too. */
  const inStep = (command: Command, stage: Manner["stage"] = "typed", snap?: Snap): Command => ({
    name: command.name,
    apply(state) {
      if (!state.document.source) return command.apply(state);
      if (!work) throw new Refusal("The source is still being read");
      return work.inSource(command, { alone: movesAlone(), stage, snap }).apply(state);
    },
  });

  return {
    faults,
    setFaults,
    movesAlone,
    setMovesAlone,
    followsDisk,
    setFollowsDisk,
    troubleOf,
    setTrouble,
    inStep,
  };
}

export type SourceState = ReturnType<typeof createSource>;

/** What the model needs of the page around it. The application gives the real things, and a test its own. */
import type { ReadEntry } from "../../formats/index.ts";

interface Choice<T> {
  readonly label: T;
  readonly hint: string;
}

/** Text that has come in by paste, drop or Open. */
export interface Incoming {
  readonly text: string;
  /** Null for pasted text. */
  readonly file: { readonly name: string; readonly openAsSource: () => Promise<void> } | null;
}

export type RecordingUse = "useAsTone" | "traceRecording" | "offerRecording";

/** The questions that the model puts to the user. Each gives undefined for Cancel. */
export interface Prompts {
  readonly ask: <const T extends string>(question: {
    title: string;
    text: string;
    confirm?: Choice<T>;
    others?: readonly Choice<T>[];
  }) => Promise<T | undefined>;
  /** The name for a download. */
  readonly askName: (title: string) => Promise<string | undefined>;
  readonly pickEntries: (command: string, source: Incoming) => Promise<ReadEntry[] | undefined>;
  readonly openRecording: (file: File, use: RecordingUse) => Promise<void>;
}

export interface PreferenceStore {
  readonly loadPreference: (name: string) => unknown;
  readonly storePreference: (name: string, value: unknown) => void;
  readonly watchPreference: (name: string, onChange: () => void) => void;
}

/** This tab among the others that show the editor. */
export interface Tabs {
  readonly tellOtherTabs: () => void;
  readonly watchOtherTabs: (onCue: () => void) => void;
  readonly loadFrontKey: () => string | null;
  readonly storeFrontKey: (key: string) => void;
  readonly isHidden: () => boolean;
}

export interface Platform {
  readonly prompts: Prompts;
  readonly store: PreferenceStore;
  readonly tabs: Tabs;
}

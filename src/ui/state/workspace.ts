/** The open documents, each with its own history. */
import { createSignal } from "solid-js";
import { exampleDocument } from "../../document/example.ts";
import { createHistory, type History } from "../../document/history.ts";
import { createState } from "../../document/state.ts";

const [history, setHistory] = createSignal<History>(createHistory(createState(exampleDocument())));

/** The history of the document in front. */
export const activeHistory = history;
export const setActiveHistory = (next: History): void => void setHistory(next);
/** Differs between open documents, and stays the same through edits. */
export const activeDocumentId = (): string => "example";

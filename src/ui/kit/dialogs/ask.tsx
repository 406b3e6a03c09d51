import { For } from "solid-js";
import { Dialog } from "./Dialog.tsx";
import { showDialog } from "./dialogs.ts";

interface Choice<T> {
  readonly label: T;
  readonly hint: string;
}

interface Question<T> {
  readonly title: string;
  /** Line ends make paragraphs. */
  readonly text: string;
  /** The default. Leave it out where every choice is destructive. */
  readonly confirm?: Choice<T>;
  readonly others?: readonly Choice<T>[];
}

/** Asks a question, and gives the label of the answer; undefined for Cancel. */
export function ask<const T extends string>(question: Question<T>): Promise<T | undefined> {
  return showDialog<T>((close) => {
    const button = (choice: Choice<T>) => ({ ...choice, run: () => close(choice.label) });
    return (
      <Dialog
        title={question.title}
        onCancel={close}
        confirm={question.confirm && button(question.confirm)}
        others={question.others?.map(button)}
      >
        <For each={question.text.split("\n")}>{(line) => <p>{line}</p>}</For>
      </Dialog>
    );
  });
}

import { createSignal, type JSX } from "solid-js";
import { rescueFocus } from "../focus.ts";

/** Ends a dialog with its result; with none, it was cancelled. */
export type Close<T> = (result?: T) => void;

const [openDialogs, setOpenDialogs] = createSignal<readonly (() => JSX.Element)[]>([]);
export { openDialogs };

/** Shows the `<Dialog>` that `render` makes, above any that is open, until it calls `close`. */
export function showDialog<T = never>(render: (close: Close<T>) => JSX.Element): Promise<T | undefined> {
  return new Promise((resolve) => {
    const opener = document.activeElement;
    const dialog = () =>
      render((result) => {
        setOpenDialogs((all) => all.filter((each) => each !== dialog));
        if (opener instanceof HTMLElement || opener instanceof SVGElement)
          opener.focus({ preventScroll: true });
        rescueFocus();
        resolve(result);
      });
    setOpenDialogs((all) => [...all, dialog]);
  });
}

import { type Accessor, createContext, useContext } from "solid-js";

/** Runs what the user asked for, and shows the cause if it fails. */
export type Attempt = (what: string, task: () => unknown) => unknown;

/** What the kit needs of the application around it. */
export interface Host {
  readonly attempt: Attempt;
  /** Says why an entry was rejected. */
  readonly refuse: (text: string) => void;
  /** Whether an error is a reason to show the user, and no fault of the program. */
  readonly isRefusal: (error: unknown) => error is Error;
  /** In beats a minute, for a time that is typed as a note value. */
  readonly tempo: () => number;
  /** A switch that keeps its state between visits. */
  readonly createSwitch: (name: string, isOn: boolean) => [Accessor<boolean>, (isOn: boolean) => void];
}

export const HostContext = createContext<Host>();

export function useHost(): Host {
  const host = useContext(HostContext);
  if (!host) throw new Error("The kit's controls must be inside a HostContext");
  return host;
}

/** How the graphs respond and what they show. The same for all of them. */
import { createSignal } from "solid-js";
import { array, boolean, picklist } from "valibot";
import type { Preferences } from "./preferences.ts";

export type Tool = "select" | "point" | "draw" | "paint";

/** The switches that do for good what a modifier key does while it is down. */
export interface DragModes {
  readonly carry: boolean;
  readonly lock: boolean;
  readonly fine: boolean;
}

const LESSONS = ["play", "drag"] as const;
type Lesson = (typeof LESSONS)[number];

export function createTools({ preferences }: { preferences: Preferences }) {
  const { createPreference } = preferences;

  const [tool, setTool] = createSignal<Tool>("select");
  const [dragModes, setDragModes] = createSignal<DragModes>({ carry: false, lock: false, fine: false });
  const [showsUnits, setShowsUnits] = createPreference("units", boolean(), true);
  const [showsGhosts, setShowsGhosts] = createPreference("ghosts", boolean(), false);

  /** The id of the lane whose name is being typed. */
  const [renaming, setRenaming] = createSignal<number | null>(null);

  /** What the user has done at least once, and needs no hint about. */
  const [learnt, setLearnt] = createPreference<Lesson[]>("learnt", array(picklist(LESSONS)), []);

  function learn(lesson: Lesson): void {
    if (!learnt().includes(lesson)) setLearnt([...learnt(), lesson]);
  }

  return {
    tool,
    setTool,
    dragModes,
    setDragModes,
    showsUnits,
    setShowsUnits,
    showsGhosts,
    setShowsGhosts,
    renaming,
    setRenaming,
    learnt,
    setLearnt,
    learn,
  };
}

export type Tools = ReturnType<typeof createTools>;

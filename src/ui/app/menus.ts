/** Every action, under the menu that shows it. The palette, the shortcuts and help read this table too. */
import { DOCUMENT_GROUPS } from "../features/documents/actions.ts";
import { DRAWER_ACTIONS } from "../model/drawer.ts";
import { PAPER_ACTIONS } from "../features/paper/feature.ts";
import { POINT_GROUPS } from "../features/graph/actions/points.ts";
import { SELECT_MENU } from "../features/graph/actions/selection.ts";
import { TOOL_GROUPS } from "../features/graph/actions/tools.ts";
import { TRANSFORM_GROUPS } from "../features/graph/actions/transforms.ts";
import { RENAME, VIEW_GROUPS } from "../features/graph/actions/view.ts";
import { ABOUT, HELP, PALETTE } from "../features/help/actions.ts";
import { PLAY_GROUPS, SHOW_WAVEFORM, SOUND_FILE_ACTIONS } from "../features/playing/actions.ts";
import { CLIPBOARD_GROUPS, EXPORT_TEXT, SHOW_TARGET, UPDATE_SOURCE } from "../features/text/actions.ts";
import type { Menu } from "../kit/actions/action.ts";
import { ENVELOPE_GROUPS } from "../shared/actions/envelopes.ts";
import { REDO, UNDO } from "../features/history/actions.ts";
import { LOOP_POINT, STICKY_POINT } from "../shared/actions/marks.ts";

export const MENUS: readonly Menu[] = [
  {
    label: "File",
    groups: () => [...DOCUMENT_GROUPS, [UPDATE_SOURCE, EXPORT_TEXT], SOUND_FILE_ACTIONS, PAPER_ACTIONS],
  },
  {
    label: "Edit",
    groups: () => [[UNDO, REDO], ...CLIPBOARD_GROUPS],
  },
  {
    label: "Envelope",
    groups: () => [...ENVELOPE_GROUPS, [RENAME]],
  },
  {
    label: "Point",
    groups: () => [[STICKY_POINT, LOOP_POINT], ...POINT_GROUPS, [SELECT_MENU], ...TOOL_GROUPS],
  },
  {
    label: "Transform",
    groups: () => TRANSFORM_GROUPS,
  },
  {
    label: "Play",
    groups: () => PLAY_GROUPS,
  },
  {
    label: "View",
    groups: () => [...VIEW_GROUPS, [SHOW_TARGET, SHOW_WAVEFORM], DRAWER_ACTIONS],
  },
  {
    label: "Help",
    groups: () => [[PALETTE, HELP], [ABOUT]],
  },
];

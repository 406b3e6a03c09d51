/** Every action, under the menu that shows it. The palette, the shortcuts and help read this table too. */
import { DOCUMENT_GROUPS } from "../documents/actions.ts";
import { DRAWER_ACTIONS } from "../drawer/state.ts";
import { PAPER_ACTIONS } from "../graph/actions/paper.ts";
import { POINT_GROUPS } from "../graph/actions/points.ts";
import { SELECT_MENU } from "../graph/actions/selection.ts";
import { TOOL_GROUPS } from "../graph/actions/tools.ts";
import { TRANSFORM_GROUPS } from "../graph/actions/transforms.ts";
import { RENAME, VIEW_GROUPS } from "../graph/actions/view.ts";
import { ABOUT, HELP, PALETTE } from "../help/actions.ts";
import { PLAY_GROUPS, SHOW_WAVEFORM, SOUND_FILE_ACTIONS } from "../instrument/actions.ts";
import { CLIPBOARD_GROUPS, EXPORT_TEXT, SHOW_TARGET, UPDATE_SOURCE } from "../text/actions.ts";
import type { Menu } from "./action.ts";
import { ENVELOPE_GROUPS } from "./envelopes.ts";
import { REDO, UNDO } from "./history.ts";
import { LOOP_POINT, STICKY_POINT } from "./marks.ts";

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

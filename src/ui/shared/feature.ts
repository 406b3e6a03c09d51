import type { Component } from "solid-js";
import type { Lane } from "../../document/document.ts";
import type { LayerProps } from "../drawing/geometry/layer.ts";
import type { Action, Groups, Menu } from "../kit/actions/action.ts";

export const MENU_NAMES = ["File", "Edit", "Envelope", "Point", "Transform", "Play", "View", "Help"] as const;

/** The places on the page where a feature can show something, and what a component there is given. */
export interface Slots {
  header: object;
  toolbarStart: object;
  toolbar: object;
  toolbarEnd: object;
  /** Side by side, above the drawer. */
  main: object;
  /** The column beside them. */
  side: object;
  /** Sections, after those for the point and the graph. */
  inspector: object;
  statusBar: object;
  laneHeader: { readonly lane: Lane };
  behindCurve: LayerProps;
  overCurve: LayerProps;
}

export interface DrawerTab {
  readonly name: string;
  readonly hint: string;
  /** Its item in the View menu. */
  readonly action: Pick<Action, "label" | "hint" | "keys">;
  readonly content: Component;
}

export interface HelpTopic {
  readonly title: string;
  readonly rows: readonly { readonly how: string; readonly does: string }[];
}

/** What a feature adds to the page. In each menu and place, features come in the order of `app/features.ts`. */
export interface Feature {
  /** Whatever is in a menu is also in the palette and in help, and its keys work. */
  readonly menus?: { readonly [Name in (typeof MENU_NAMES)[number]]?: Groups };
  /** Items for a graph's context menu. */
  readonly graphMenu?: Groups;
  readonly slots?: { readonly [Name in keyof Slots]?: Component<Slots[Name]> };
  readonly drawerTab?: DrawerTab;
  /** Gestures and keys that no menu shows. */
  readonly help?: HelpTopic;
  /** Runs once, in order, before the page shows, which waits for it. Listeners on the window belong here. */
  readonly start?: () => void | Promise<void>;
}

/** All the features, assembled. */
export interface Page {
  readonly features: readonly Feature[];
  readonly menus: readonly Menu[];
}

import type { Action, Menu } from "../kit/actions/action.ts";
import type { Model } from "../model/model.ts";
import { type DrawerTab, type Feature, MENU_NAMES } from "../shared/feature.ts";

function drawerAction({ drawer }: Model, { name, action }: DrawerTab): Action {
  const checked = () => drawer.drawerOpen() && drawer.drawerTab() === name;
  return {
    ...action,
    checked,
    run: () => (checked() ? drawer.setDrawerOpen(false) : drawer.showInDrawer(name)),
  };
}

/** Every action, under the menu that shows it. The palette, the shortcuts and help read these menus too. */
export function assembleMenus(model: Model, features: readonly Feature[]): Menu[] {
  const drawerActions = features.flatMap(({ drawerTab }) =>
    drawerTab ? drawerAction(model, drawerTab) : [],
  );
  return MENU_NAMES.map((label) => {
    const groups = features.flatMap(({ menus }) => menus?.[label] ?? []);
    if (label === "View") groups.push(drawerActions);
    return { label, groups: () => groups };
  });
}

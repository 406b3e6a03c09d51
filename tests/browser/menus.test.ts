import { describe, expect } from "vitest";
import { accessibilityFaults } from "../support/axe.ts";
import { it } from "../support/editor.ts";

const openPalette = async (editor) => {
  await editor.page.keyboard.press("ControlOrMeta+/");
  await editor.dialog("Command Palette").waitFor();
};

describe("menus", () => {
  it("dim what cannot run, show shortcuts, and name the action that Undo takes back", async ({ editor }) => {
    const undo = await editor.menuItem("Edit", "Undo");
    expect(await undo.isEnabled()).toBe(false);
    expect(await undo.innerText()).toMatch(/(Ctrl\+|⌘)Z/);
    await editor.page.keyboard.press("Escape");
    await editor.choose("Envelope", "Add Envelope");
    await expect.poll(() => editor.graphs.count()).toBe(2);
    await editor.choose("Edit", "Undo Add Envelope");
    await expect.poll(() => editor.graphs.count()).toBe(1);
  });

  it("work by keyboard, and give the focus back", async ({ editor }) => {
    const { keyboard } = editor.page;
    await editor.field("xmin").focus();
    await editor.page.getByRole("menuitem", { name: "Edit" }).press("Enter");
    await editor.page.getByRole("menuitemcheckbox", { name: "Match Curve" }).waitFor();
    await expect
      .poll(() => editor.page.evaluate(() => !!document.activeElement.closest("[role=menu]")))
      .toBe(true);
    await keyboard.press("End");
    await keyboard.press("Enter");
    await expect.poll(() => editor.field("match curve").isChecked()).toBe(true);
    expect(await editor.field("xmin").evaluate((field) => field === document.activeElement)).toBe(true);
  });

  it("leave the keys to the graph while the pointer only rests on them", async ({ editor }) => {
    await editor.graphs.first().focus();
    await editor.page.getByRole("menuitem", { name: "Edit" }).hover();
    await editor.page.keyboard.press("Shift+A");
    expect(await editor.graphs.count()).toBe(2);
  });

  it("reach into submenus", async ({ editor }) => {
    await editor.choose("Edit", "Output Format", "Csound");
    await expect.poll(() => editor.field("output format").inputValue()).toBe("csound");
  });

  it("give no two commands one shortcut, and take none that the browser keeps", async ({ editor }) => {
    await openPalette(editor);
    const shown = await editor.dialog("Command Palette").locator("[role=option] kbd").allTextContents();
    const shortcuts = shown.filter(Boolean);
    expect(shortcuts.length).toBeGreaterThan(20);
    expect(shortcuts.filter((keys, index) => shortcuts.indexOf(keys) !== index)).toEqual([]);
    expect(
      shortcuts.filter((keys) =>
        /^(Ctrl\+(Shift\+)?|⌘⇧?)([NTWQLRDJHFK\d=−]|Tab)$|^F(1|3|5|6|11|12)$/.test(keys),
      ),
    ).toEqual([]);
  });
});

describe("the command palette", () => {
  it("finds a command by its words and runs it", async ({ editor }) => {
    await openPalette(editor);
    await editor.page.keyboard.type("env dupl");
    await editor.page.keyboard.press("Enter");
    await expect.poll(() => editor.graphs.count()).toBe(2);
  });

  it("does not run a dimmed command", async ({ editor }) => {
    await openPalette(editor);
    await editor.page.keyboard.type("restore deleted");
    await editor.page.keyboard.press("Enter");
    expect(await editor.dialog("Command Palette").getByRole("option").first().isEnabled()).toBe(false);
  });
});

describe("dialogs", () => {
  it("block the commands behind them, and Escape backs out", async ({ editor }) => {
    const before = await editor.copy();
    await editor.page.evaluate(() => navigator.clipboard.writeText("0 1 1 1"));
    await editor.choose("Help", "About Stickpoint…");
    expect(await editor.dialog("About Stickpoint").innerText()).toMatch(/Fernando López Lezcano[^]*MusicKit/);
    for (const keys of ["Shift+A", "ControlOrMeta+V", "Escape"]) await editor.page.keyboard.press(keys);
    expect([await editor.page.getByRole("dialog").count(), await editor.graphs.count()]).toEqual([0, 1]);
    expect(await editor.copy()).toBe(before);
  });

  it("give help on gestures and keys", async ({ editor }) => {
    await editor.page.keyboard.press("Shift+H");
    const help = await editor.dialog("Gestures and Keys").innerText();
    for (const words of ["Shift-click", "Space", "Add Envelope"]) expect(help).toContain(words);
  });
});

describe("the drawer", () => {
  const heightOf = async (editor) => (await editor.page.getByRole("tabpanel").boundingBox()).height;

  it("keeps its size and tab, with the other preferences, and stays on screen in a smaller window", async ({
    editor,
  }) => {
    const { page } = editor;
    const handle = await editor.field("Drawer height").boundingBox();
    const before = await heightOf(editor);
    await page.mouse.move(handle.x + 50, handle.y + 3);
    await page.mouse.down();
    await page.mouse.move(handle.x + 50, handle.y + 3 - 200);
    await page.mouse.up();
    await page.getByRole("tab", { name: "Shapes" }).click();
    await editor.type("x snap", 0.25);
    await page.reload();
    await editor.ready();
    expect(await page.getByRole("tab", { name: "Shapes" }).getAttribute("aria-selected")).toBe("true");
    expect([await heightOf(editor), await editor.value("x snap")]).toEqual([before + 200, 0.25]);

    await page.setViewportSize({ width: 900, height: 480 });
    await expect.poll(() => heightOf(editor)).toBeLessThan(200);
    const panel = await page.getByRole("tabpanel").boundingBox();
    expect(panel.y + panel.height).toBeLessThanOrEqual(480);
  });
});

describe("the whole page", () => {
  const controlsWithoutHint = (page) =>
    page
      .locator("button, input, select, textarea")
      .evaluateAll((all) =>
        all
          .filter((each) => each.checkVisibility() && !each.closest("[title]"))
          .map((each) => each.outerHTML),
      );

  it("has a hint on every control, and no accessibility fault, in each tab of the drawer", async ({
    editor,
  }) => {
    for (const name of ["Shapes", "Keyboard", "Text"]) {
      await editor.page.getByRole("tab", { name }).click();
      await editor.page.getByRole("tabpanel").locator("button, textarea").first().waitFor();
      expect(await controlsWithoutHint(editor.page)).toEqual([]);
      expect(await accessibilityFaults(editor.page)).toEqual([]);
    }
  });

  it("has no accessibility fault in a menu, the palette, help or the picker", async ({ editor }) => {
    const showings = [
      async () => (await editor.menuItem("Edit", "Copy")).waitFor(),
      () => openPalette(editor),
      () => editor.page.keyboard.press("Shift+H").then(() => editor.dialog("Gestures and Keys").waitFor()),
      () => editor.paste("time,a,b\n0,1,2\n1,4,5").then(() => editor.dialog("Paste").waitFor()),
    ];
    for (const show of showings) {
      await editor.graphs.first().focus();
      await show();
      expect(await accessibilityFaults(editor.page)).toEqual([]);
      await editor.page.keyboard.press("Escape");
    }
  });

  it("fits a window 390 pixels wide", async ({ open }) => {
    const { page } = await open({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });
    await page.getByRole("menubar").waitFor();
    const cutOff = await page
      .locator("button, input, select, textarea")
      .evaluateAll((all) =>
        all.filter((each) => each.getBoundingClientRect().right > 390).map((each) => each.outerHTML),
      );
    expect(cutOff).toEqual([]);
  });
});

import { describe, expect } from "vitest";
import { accessibilityFaults } from "../../support/axe.ts";
import { it } from "./instrument.ts";

const showKeyboard = ({ page }) => page.getByRole("tab", { name: "Keyboard" }).click();

describe("the computer's keys", () => {
  it("play by position, whatever letter the layout gives", async ({ organ }) => {
    await organ.graphs.dispatchEvent("keydown", { code: "KeyA", key: "q" });
    await organ.keyboard.down("KeyE");
    expect(await organ.notes(60, 62, 63)).toEqual([60, 63]);
  });

  it("shift by octaves, and release a note that was struck before the shift", async ({ organ }) => {
    await organ.keyboard.down("KeyA");
    await organ.keyboard.press("KeyX");
    await organ.keyboard.down("KeyS");
    expect(await organ.notes(60, 62, 74)).toEqual([60, 74]);
    await organ.keyboard.up("KeyA");
    expect(await organ.notes(60, 74)).toEqual([74]);
  });

  it("leave no note stuck when the window loses the focus", async ({ organ }) => {
    await organ.keyboard.down("KeyA");
    await organ.keyboard.down("Space");
    expect(await organ.notes(60, 69)).toEqual([60, 69]);
    await organ.page.evaluate(() => dispatchEvent(new Event("blur")));
    expect(await organ.notes(60, 69)).toEqual([]);
  });

  it("type in a field, and a key held from before neither types nor sticks", async ({ organ }) => {
    await organ.keyboard.down("KeyA");
    await organ.field("y").click();
    await organ.keyboard.down("KeyA");
    await organ.keyboard.up("KeyA");
    await organ.field("y").selectText();
    await organ.keyboard.down("KeyE");
    expect(await organ.field("y").inputValue()).toBe("e");
    expect(await organ.notes(60, 63)).toEqual([]);
  });
});

describe("the on-screen keyboard", () => {
  it("follows a pointer that slides along it, and lights the keys that sound", async ({ organ }) => {
    await showKeyboard(organ);
    await organ.button("C♯4").hover();
    await organ.page.mouse.down();
    expect(await organ.notes(61, 66)).toEqual([61]);
    const { x, y } = await organ.button("F♯4").boundingBox();
    await organ.page.mouse.move(x + 4, y + 4);
    expect(await organ.notes(61, 66)).toEqual([66]);
    await expect.poll(() => organ.page.locator(".piano .sounding").getAttribute("aria-label")).toBe("F♯4");
    await organ.page.mouse.move(5, 300);
    await organ.page.mouse.up();
    expect(await organ.notes(61, 66)).toEqual([]);
  });

  it("is played by the arrows and Space, and passes axe", async ({ organ }) => {
    await showKeyboard(organ);
    await organ.button("C4").press("ArrowRight");
    await organ.keyboard.down("Space");
    expect(await organ.notes(60, 61, 69)).toEqual([61]);
    expect(await accessibilityFaults(organ.page)).toEqual([]);
    await organ.keyboard.press("Tab");
    expect(await organ.notes(61)).toEqual([]);
  });

  it("lights a letter's note after Return in a number field, which still takes digits and capitals", async ({
    organ,
  }) => {
    await organ.page.getByRole("tab", { name: "Keyboard" }).click();
    await organ.type("note", 60);
    await organ.page.keyboard.down("a");
    await organ.page.locator('.piano .sounding[data-note="60"]').waitFor();
    await organ.page.keyboard.up("a");
    await organ.page.keyboard.press("q");
    expect(await organ.field("note").inputValue()).toBe("60");
    for (const key of ["Shift+A", "3", "Enter"]) await organ.page.keyboard.press(key);
    expect([await organ.value("note"), await organ.graphs.count()]).toEqual([57, 1]);
  });
});

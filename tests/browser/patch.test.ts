/** Building a sound from nothing, in stages, beats and real units. */
import { describe, expect } from "vitest";
import { accessibilityFaults } from "../support/axe.ts";
import { it } from "../support/editor.ts";
import { dragPoint, placeOf, placeOfPoint, pointsOf, shownBy } from "../support/graph.ts";
import { expectAutosaved, reload } from "../support/workspace.ts";

const LAPTOP = { viewport: { width: 1280, height: 720 } };
const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

const names = (editor) => editor.graphs.evaluateAll((graphs) => graphs.map((each) => each.ariaLabel));
const spelledPoints = async (editor, graph) => (await pointsOf(editor, graph)).join(" ");

/** Whether a click on the middle of an element, and near its foot, would reach it. */
const isInSight = (locator) =>
  locator.evaluate((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return [height / 2, height - 6].every((down) =>
      element.contains(document.elementFromPoint(x + width / 2, y + down)),
    );
  });

async function swipe({ page }, ...places) {
  const session = await page.context().newCDPSession(page);
  const send = (type, touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
  for (const [step, place] of places.entries()) await send(step === 0 ? "touchStart" : "touchMove", [place]);
  await send("touchEnd", []);
}

describe("a patch of three envelopes", () => {
  it("is built from nothing at 1280 by 720, where all of it is in sight on one time axis", async ({
    open,
  }) => {
    const editor = await open(LAPTOP);
    await editor.button("New Document").click();
    await editor.button("Add").click();
    expect(await accessibilityFaults(editor.page)).toEqual([]);
    await editor.button("Filter").click();
    await editor.choose("Envelope", "Add as", "Pitch");
    await expect.poll(() => names(editor)).toEqual(["Amplitude", "Filter", "Pitch"]);
    expect(await editor.field("wave").inputValue()).toBe("saw");
    for (const part of [
      ...(await editor.graphs.all()),
      editor.field("volume"),
      editor.field("Envelope text"),
    ]) {
      expect(await isInSight(part)).toBe(true);
    }

    await editor.graphs.nth(1).focus();
    await editor.type("point", 1);
    await editor.type("segment time", "4n");
    await editor.type("y", "2k");
    expect(await spelledPoints(editor, 1)).toBe("0,300 0.5,2000 0.92,1200 1.32,300");
    for (const graph of [0, 1, 2]) expect((await shownBy(editor, graph)).xmax).toBe(1.32);
    const axes = await editor.graphs.locator(".axes").allTextContents();
    expect(axes).toEqual([/0 dB/, /1 kHz/, /\+12 st/].map((label) => expect.stringMatching(label)));
  });

  it("is built by touch on a phone, where the graph stays in sight and a notice covers nothing", async ({
    open,
  }) => {
    const editor = await open(PHONE);
    await editor.button("New Document").tap();
    for (const start of ["Filter", "Pitch"]) {
      await editor.button("Add").tap();
      await editor.button(start).tap();
    }
    await editor.page.getByRole("group", { name: "Amplitude lane" }).tap();
    const end = await placeOfPoint(editor, 3);
    await swipe(editor, end, { ...end, x: end.x + 10 }, { ...end, x: end.x + 18 });
    expect((await pointsOf(editor))[3][0]).toBeGreaterThan(1.1);

    await editor.button("paint steps").tap();
    await editor.field("y grid").selectOption("4");
    await swipe(editor, await placeOf(editor, [0.55, 0.76]), await placeOf(editor, [0.7, 0.26]));
    expect(await spelledPoints(editor)).toContain("0.5,0.75 0.625,0.25 0.75,");

    await editor.field("duration").tap();
    expect([await isInSight(editor.field("duration")), await isInSight(editor.graphs.first())]).toEqual([
      true,
      true,
    ]);
    await editor.paste("no envelope");
    const notice = editor.page.locator(".notice");
    await expect.poll(() => isInSight(notice)).toBe(true);
    const [above, below] = [
      await notice.boundingBox(),
      await editor.page.locator(".inspector").boundingBox(),
    ];
    expect(above.y + above.height).toBeLessThanOrEqual(below.y);
  });
});

describe("stages", () => {
  it("show their times under the pointer, in a drag and for the keyboard, and a release can be dragged longer", async ({
    editor,
  }) => {
    const times = () => editor.graphs.locator(".stage-time").allTextContents();
    const { x, y } = await placeOf(editor, [0.3, 0.2]);
    await editor.page.mouse.move(x, y);
    await expect.poll(times).toEqual(["330 ms"]);
    await editor.type("x snap", 0.1);
    await dragPoint(editor, 3, [1.2, 0.75], { release: false });
    await expect.poll(times).toEqual(["750 ms", "1 s"]);
    await editor.page.mouse.up();
    await dragPoint(editor, 4, [2.5, 0]);
    expect([(await pointsOf(editor))[4], await editor.value("xmax")]).toEqual([[2.5, 0], 2.5]);
    await editor.page.mouse.move(0, 0);
    await editor.page.keyboard.press("ArrowRight");
    await expect.poll(times).toEqual(["1.4 s"]);
  });

  it("stop at a typed limit, which says so", async ({ editor }) => {
    await editor.type("xmax", 2.1);
    await dragPoint(editor, 4, [2.4, 0]);
    expect([(await pointsOf(editor))[4], await editor.status()]).toEqual([
      [2.1, 0],
      expect.stringContaining("you typed 2.1 for xmax"),
    ]);
  });
});

describe("the grid", () => {
  it("is drawn at the tempo, takes steps from the keyboard, and outlasts a reload", async ({ editor }) => {
    await editor.paste("0 0 2 1");
    await editor.type("tempo", 60);
    await editor.field("x grid").selectOption("8n");
    await editor.field("y grid").selectOption("4");
    await editor.graphs.first().focus();
    for (const key of ["Shift+N", "ArrowUp", "Shift+N", "ArrowUp"]) await editor.page.keyboard.press(key);
    await editor.page.keyboard.press("Home");
    await editor.type("y", 0.25);
    await expectAutosaved(editor, "Example: 0.25");
    await reload(editor);
    expect(await spelledPoints(editor)).toBe("0,0.25 0.5,0.25 1,0.5 2,1");
    expect((await editor.graphs.locator(".ruled-lines").getAttribute("d")).match(/[VH]/g).join("")).toBe(
      "VVVVVHHHHH",
    );
  });
});

describe("a shape of the user's own", () => {
  it("is saved by keyboard, and is in the Shapes tab on the next visit", async ({ editor }) => {
    const saved = await pointsOf(editor);
    await editor.page.getByRole("tab", { name: "Shapes" }).click();
    await editor.button("Save as Shape…").press("Enter");
    await editor.dialog("Save as Shape").waitFor();
    await editor.page.keyboard.type("<b>Mine\n");
    await expect.poll(editor.status).toBe("Saved the shape “<b>Mine”");
    await reload(editor);
    await editor.button("Add <b>Mine").press("Enter");
    expect(await pointsOf(editor, 1)).toEqual(saved);
  });
});

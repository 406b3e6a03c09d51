import { expect } from "vitest";
import { accessibilityFaults } from "../../support/axe.ts";
import { dragPoint, holding, pointsOf, selectedPoints } from "../../support/graph.ts";
import { example, graphNames, it, paneOf } from "../../support/source.ts";
import { answer, expectTabs } from "../../support/workspace.ts";

const PAD = example("pad.scd");
const BRASS = example("brass.csd");
const endOf = async (editor, graph) => (await pointsOf(editor, graph)).at(-1)[0];
const press = async ({ page }, ...keys) => {
  for (const key of keys) await page.keyboard.press(key);
};

it("keeps the code and the graphs in one history, by keyboard alone", async ({ edit }) => {
  const { editor, pane, file } = await edit("pad.scd", PAD);
  await expect.poll(() => graphNames(editor)).toEqual(["amp", "cutoff"]);

  // From the last point to its number, which is in a definition that both graphs use.
  await press(editor, "Period", "Period", "Period", "Shift+U");
  await expect.poll(() => pane.box.evaluate((box) => box === document.activeElement)).toBe(true);
  expect(await pane.marked("lit")).toEqual(["1.5"]);
  await press(editor, "Backspace", "Backspace", "Backspace");
  await editor.page.getByText("code unfinished").first().waitFor();
  expect(await endOf(editor, 0)).toBe(1.9);
  await press(editor, "3");
  expect([await endOf(editor, 0), await endOf(editor, 1), await editor.value("rel")]).toEqual([3.9, 3.9, 3]);

  await press(editor, "Escape", "Comma", "ArrowDown");
  await pane.expect().toContain("Env.adsr(atk, 0.5, 0.59, rel)");
  await press(editor, "ControlOrMeta+Z", "Shift+U", "ControlOrMeta+Z");
  await pane.expect().toBe(PAD);
  await expectTabs(editor, "[pad.scd]");
  await press(editor, "ControlOrMeta+Shift+Z", "ControlOrMeta+S");
  await expect.poll(file.read).toBe(PAD.replace("rel = 1.5", "rel = 3"));
});

it("selects by the cursor, opens from the outline, and moves a point alone", async ({ edit }) => {
  const { editor, pane } = await edit("pad.scd", PAD);
  await pane.box.getByText("5200").click();
  expect(await selectedPoints(editor, 1)).toEqual([1]);
  await pane.box.getByText("1.06").click();
  expect(await graphNames(editor)).toEqual(["amp", "bend"]);

  await editor.field("Search envelopes").fill("pad cut");
  expect(await pane.outline.getByRole("option").allInnerTexts()).toEqual(["cutoff"]);
  await editor.field("Search envelopes").press("Enter");
  expect(await graphNames(editor)).toEqual(["amp", "cutoff"]);
  await editor.field("Search envelopes").fill("");
  await pane.outline.focus();
  await press(editor, "Shift+End", "Shift+Enter");
  expect(await graphNames(editor)).toEqual(["amp", "cutoff", "bend"]);
  await expectTabs(editor, "[pad.scd]");

  await editor.type("x snap", 0.1);
  await holding(editor, ["Backslash"], () => dragPoint(editor, 3, [1.5, 0]));
  await pane.expect().toContain("Env.adsr(atk, 0.5, 0.6, rel * 0.4)");
  expect(await endOf(editor, 1)).toBe(2.4);
});

it("has knobs that edit a definition or try a value out, and no accessibility fault", async ({ edit }) => {
  const { editor, pane, file } = await edit("brass.csd", BRASS);
  await editor.field("irel slider").press("ArrowRight");
  await pane.expect().toContain("irel = 0.405");
  await editor.field("score note").selectOption("3");
  expect(await endOf(editor, 0)).toBe(3);
  await editor.type("p3", 5);
  expect([await endOf(editor, 0), await pane.marked("changed")]).toEqual([5, ["0.405"]]);
  file.write(BRASS.replace("irel = 0.4", "irel = 0.3"));
  await pane.trouble.waitFor();
  expect(await accessibilityFaults(editor.page)).toEqual([]);
  await editor.button("Reset p3").click();
  expect(await endOf(editor, 0)).toBe(3);

  await editor.button("Compare…").click();
  await expect.poll(() => editor.field("Theirs, on disk").innerText()).toContain("irel = 0.3");
  expect(await accessibilityFaults(editor.page)).toEqual([]);
  await answer(editor, "Clash", "Take Theirs");
  await expectTabs(editor, "[brass.csd]");
  await editor.type("iatt", 0.25);
  await press(editor, "Enter");
  await editor.button("Show Changes…").click();
  await expect.poll(() => editor.field("Saved").innerText()).toContain("iatt = 0.08");
  expect(await editor.field("Now").innerText()).toContain("iatt = 0.25");
});

it("opens a program that is put into the text pane, and copies it back or in a link", async ({
  editor,
  open,
}) => {
  await editor.field("Envelope text").fill(PAD);
  await expectTabs(editor, "Example", "[Pasted]");
  await editor.type("atk", 0.1);
  await press(editor, "ControlOrMeta+S");
  await expect.poll(editor.clipboard).toBe(PAD.replace("atk = 0.4", "atk = 0.1"));

  await editor.choose("File", "Copy Link");
  expect(await editor.dialog("Copy Link").innerText()).toContain("source code");
  await answer(editor, "Copy Link", "Copy Link");
  await expect.poll(editor.clipboard).toContain("#stickpoint=");
  await paneOf(await open({ url: await editor.clipboard() }))
    .expect()
    .toContain("atk = 0.1");
});

/** The graphs as a pointer meets them. Each function takes an `editor`, and counts graphs and points from 0. */

const pointsIn = (editor, graph) => editor.graphs.nth(graph).getByRole("option");

/** The part of its limits that a graph shows. */
export async function shownBy(editor, graph = 0) {
  const shown = await editor.graphs.nth(graph).locator(".plot").getAttribute("data-shown");
  const [xmin, xmax, ymin, ymax] = shown.split(" ").map(Number);
  return { xmin, xmax, ymin, ymax };
}

/** Where in the window a graph with a linear scale has the values `[x, y]`. */
export async function placeOf(editor, [x, y], graph = 0) {
  const box = await editor.graphs.nth(graph).locator(".plot").boundingBox();
  const { xmin, xmax, ymin, ymax } = await shownBy(editor, graph);
  return {
    x: box.x + (Math.round(box.width) * (x - xmin)) / (xmax - xmin),
    y: box.y + (Math.round(box.height) * (ymax - y)) / (ymax - ymin),
  };
}

/** Where in the window a point is. Of a long envelope, only those near the current point can be found. */
export async function placeOfPoint(editor, index, graph = 0) {
  const box = await editor.graphs
    .nth(graph)
    .getByRole("option", { name: `Point ${index} of` })
    .boundingBox();
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/** What a screen reader is told of each point: "Point 1 of 3, x 0.5, y 1, sticky". */
export const spokenPoints = (editor, graph = 0) =>
  pointsIn(editor, graph).evaluateAll((points) => points.map((each) => each.ariaLabel));

/** Each point as `[x, y]`. */
export const pointsOf = async (editor, graph = 0) =>
  (await spokenPoints(editor, graph)).map((text) => /x (\S+), y ([^,]+)/.exec(text).slice(1).map(Number));

export const selectedPoints = (editor, graph = 0) =>
  pointsIn(editor, graph).evaluateAll((points) =>
    points.filter((each) => each.ariaSelected === "true").map((each) => each.ariaPosInSet - 1),
  );

/** Runs `task` with keys such as "Shift" held down. */
export async function holding({ page }, keys, task) {
  for (const key of keys) await page.keyboard.down(key);
  await task();
  for (const key of keys) await page.keyboard.up(key);
}

export const clickAt = (editor, { x, y }, ...keys) =>
  holding(editor, keys, () => editor.page.mouse.click(x, y));

/** Drags the mouse between two places in the window. With `release: false`, the button stays down. */
export async function drag(editor, from, to, { keys = [], steps = 4, release = true } = {}) {
  const { mouse } = editor.page;
  await holding(editor, keys, async () => {
    await mouse.move(from.x, from.y);
    await mouse.down();
    await mouse.move(to.x, to.y, { steps });
    if (release) await mouse.up();
  });
}

/** Drags a point to the values `[x, y]`. It takes `graph`, and the options of `drag`. */
export const dragPoint = async (editor, index, to, { graph = 0, ...options } = {}) =>
  drag(editor, await placeOfPoint(editor, index, graph), await placeOf(editor, to, graph), options);

/** What Undo would take back, as its tooltip says: "Undo Move Point", or "Undo" if there is nothing. */
export const undoLabel = async (editor) => (await editor.button("Undo").getAttribute("title")).split(" (")[0];

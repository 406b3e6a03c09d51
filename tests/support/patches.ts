/** Patches from a short notation. Boxes count from 0, and a wire is "from>to", or "from.outlet>to.inlet". */

const wiresOf = (wires) =>
  (wires.match(/\S+/g) ?? []).map((wire) =>
    wire.split(">").flatMap((end) => [...end.split(".").map(Number), 0].slice(0, 2)),
  );

/** A box is an object's text, a message's in the form "[1 100(", or `{ name, boxes, wires }` for a subpatch. */
export function pdPatch(boxes, wires = "", header = "#N canvas 0 0 400 300 12;") {
  const records = boxes.map((box, index) => {
    const at = `${20 + 10 * index} ${20 + 30 * index}`;
    if (box.boxes) {
      return `${pdPatch(box.boxes, box.wires, `#N canvas 0 0 400 300 ${box.name} 0;`)}#X restore ${at} pd ${box.name};`;
    }
    const text = box.replace(/ ?([,;]) ?/g, " \\$1 ").replaceAll("$", "\\$");
    return box.startsWith("[") ? `#X msg ${at} ${text.slice(1, -1).trim()};` : `#X obj ${at} ${text};`;
  });
  return [header, ...records, ...wiresOf(wires).map((wire) => `#X connect ${wire.join(" ")};`), ""].join(
    "\n",
  );
}

function patcherOf(boxes, wires = "") {
  const fieldsOf = (box) => {
    if (box.boxes)
      return { maxclass: "newobj", text: `p ${box.name}`, patcher: patcherOf(box.boxes, box.wires) };
    if (typeof box !== "string") return { maxclass: "function", ...box };
    if (/^(?:inlet|outlet|button)$/.test(box)) return { maxclass: box };
    return box.startsWith("[")
      ? { maxclass: "message", text: box.slice(1, -1) }
      : { maxclass: "newobj", text: box };
  };
  return {
    boxes: boxes.map((box, n) => ({
      box: { id: `obj-${n}`, ...fieldsOf(box), patching_rect: [10 * n, 0, 9, 9] },
    })),
    lines: wiresOf(wires).map(([from, outlet, to, inlet]) => ({
      patchline: { destination: [`obj-${to}`, inlet], source: [`obj-${from}`, outlet] },
    })),
  };
}

/** As `pdPatch`. Any other object is the attributes of a `function` box. */
export const maxPatch = (boxes, wires) =>
  JSON.stringify({ patcher: patcherOf(boxes, wires) }, null, "\t").replace(
    /\[\s+([^[\]{}]*?)\s+\]/g,
    (_, items) => `[ ${items.replace(/\s+/g, " ")} ]`,
  );

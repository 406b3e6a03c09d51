import { transformCommand } from "../../../../document/transforms.ts";
import { invert, reverse } from "../../../../envelope/transform.ts";
import type { Action, Groups } from "../../../kit/actions/action.ts";
import type { Model } from "../../../model/model.ts";

export function transformActions(model: Model) {
  const { perform } = model.editor;

  const withDialog = (
    name: "Scale and Shift" | "Normalise" | "Quantise" | "Simplify",
    hint: string,
  ): Action => ({
    label: `${name}…`,
    hint,
    run: async () => (await import("../transforms/TransformDialog.tsx")).showTransform(model, name),
  });

  const transformGroups: Groups = [
    [
      withDialog(
        "Scale and Shift",
        "Stretch and move the selected points, or the whole envelope, in x and y",
      ),
      withDialog("Normalise", "Make y fill a range, such as 0 to 1"),
    ],
    [
      {
        label: "Reverse",
        hint: "Run the selected stretch, or the whole envelope, backwards",
        run: () => perform(transformCommand("Reverse", reverse)),
      },
      {
        label: "Invert",
        hint: "Turn the selected points, or the whole envelope, upside down",
        run: () => perform(transformCommand("Invert", invert)),
      },
    ],
    [
      withDialog("Quantise", "Round x and y to a grid"),
      withDialog("Simplify", "Use fewer points, keeping the curve within a tolerance"),
    ],
  ];

  return { transformGroups };
}

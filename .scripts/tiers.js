// An ESLint rule for the tiers of src/ui, which docs/architecture.md shows. It covers dynamic imports too.
import path from "node:path";

const SOURCE = path.join(import.meta.dirname, "../src");
const CORE = ["envelope/", "formats/", "synth/", "document/", "instrument/", "audio/", "storage/"];

/** Beside its own folder, each tier may import what begins with one of these paths. `app` may import anything. */
const MAY_IMPORT = {
  kit: [],
  drawing: CORE,
  model: [...CORE, "ui/drawing/geometry/"],
  shared: [...CORE, "ui/kit/", "ui/drawing/", "ui/model/"],
  features: [...CORE, "ui/kit/", "ui/drawing/", "ui/model/", "ui/shared/"],
};

const inSource = (file) => path.relative(SOURCE, file).replaceAll(path.sep, "/");

export const tiers = {
  create(context) {
    const [, tier, feature] = inSource(context.filename).split("/");
    if (!MAY_IMPORT[tier]) return {};
    const home = tier === "features" ? `ui/features/${feature}/` : `ui/${tier}/`;

    function check({ source }) {
      if (!source?.value?.startsWith(".")) return;
      const target = inSource(path.resolve(path.dirname(context.filename), source.value));
      if (target.startsWith("..") || [home, ...MAY_IMPORT[tier]].some((start) => target.startsWith(start)))
        return;
      context.report({
        node: source,
        message: `${home} may not import ${target}. See the tiers in docs/architecture.md.`,
      });
    }

    return {
      "ImportDeclaration, ImportExpression, TSImportType, ExportNamedDeclaration, ExportAllDeclaration":
        check,
      JSXElement(node) {
        if (tier === "model") context.report({ node, message: "The model has no components." });
      },
    };
  },
};

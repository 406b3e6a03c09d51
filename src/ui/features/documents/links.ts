import { Refusal } from "../../../envelope/envelope.ts";
import { readFragment, writeFragment } from "../../../storage/link.ts";
import type { Model } from "../../model/model.ts";

async function makeLink(model: Model): Promise<string> {
  const { title, history } = model.workspace.activeDocument();
  const { document } = history.present;
  const { tone } = document;
  let fragment = await writeFragment({ title, document });
  if (fragment === null && tone.soundFile) {
    const wave = tone.wave === "sample" ? "sine" : tone.wave;
    fragment = await writeFragment({
      title,
      document: { ...document, tone: { ...tone, wave, soundFile: null } },
    });
    const text = `The link leaves out the sound ${tone.soundFile.name}, which is too large for one.`;
    if (fragment !== null) model.messages.notify({ topic: "link", kind: "info", text });
  }
  if (fragment === null)
    throw new Refusal("The document is too large for a link. Save it and send the file.");
  return new URL(`#${fragment}`, location.href).href;
}

export async function copyLink(model: Model): Promise<void> {
  const { source } = model.workspace.activeHistory().present.document;
  if (source) {
    const names = [source.name ?? "the pasted program", ...Object.keys(source.files)].join(", ");
    const answer = await model.prompts.ask({
      title: "Copy Link",
      text: `The link will carry all the source code of ${names}. Anyone who has it can read that code.`,
      confirm: { label: "Copy Link", hint: "Copy a link that holds the code" },
    });
    if (!answer) return;
  }
  const link = await makeLink(model);
  // Run again from a button where the click that asked has grown too old for the browser's liking.
  const copy = async () => {
    await navigator.clipboard.writeText(link);
    model.messages.announce("Copied a link to the document");
  };
  await copy().catch(() =>
    model.messages.notify({
      topic: "clipboard",
      kind: "error",
      text: "The browser did not allow the link to be copied.",
      offers: [
        { label: "Copy Again", run: copy },
        { label: "Put It in the Address Bar", run: () => history.replaceState(null, "", link) },
      ],
    }),
  );
}

/** Opens the document in the page's address beside the others. */
export async function openLink(model: Model, fragment: string): Promise<void> {
  const { document, title } = await readFragment(fragment);
  model.workspace.openUntitled(document, title);
  model.messages.announce(`Opened “${title}” from a link`);
}

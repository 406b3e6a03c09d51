import { Refusal } from "../../../envelope/envelope.ts";
import { readFragment, writeFragment } from "../../../storage/link.ts";
import { announce, notify } from "../../model/messages.ts";
import { activeDocument, openUntitled } from "../../model/workspace.ts";

async function makeLink(): Promise<string> {
  const { title, history } = activeDocument();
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
    if (fragment !== null) notify({ topic: "link", kind: "info", text });
  }
  if (fragment === null)
    throw new Refusal("The document is too large for a link. Save it and send the file.");
  return new URL(`#${fragment}`, location.href).href;
}

export async function copyLink(): Promise<void> {
  const link = await makeLink();
  // Run again from a button where the click that asked has grown too old for the browser's liking.
  const copy = async () => {
    await navigator.clipboard.writeText(link);
    announce("Copied a link to the document");
  };
  await copy().catch(() =>
    notify({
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
export async function openLink(fragment: string): Promise<void> {
  const { document, title } = await readFragment(fragment);
  openUntitled(document, title);
  announce(`Opened “${title}” from a link`);
}

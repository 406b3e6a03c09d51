import { createRoot } from "solid-js";
import { createAutosave } from "./documents/autosave.ts";
import { createMirror } from "./documents/mirror.ts";
import { createRecent } from "./documents/recent.ts";
import { createUnreadable } from "./documents/unreadable.ts";
import { createDrawer } from "./drawer.ts";
import { createEditor } from "./editor.ts";
import { createGrid } from "./grid.ts";
import { createMessages } from "./messages.ts";
import type { Platform } from "./platform.ts";
import { createPreferences } from "./preferences.ts";
import { createShapes } from "./shapes.ts";
import { createAudition } from "./sound/audition.ts";
import { createComparison } from "./sound/comparison.ts";
import { createInstrument } from "./sound/instrument.ts";
import { createMidi } from "./sound/midi.ts";
import { createMonitor } from "./sound/monitor.ts";
import { createPlayer } from "./sound/player.ts";
import { createSound } from "./sound/sound.ts";
import { createTransport } from "./sound/transport.ts";
import { createWavSettings } from "./sound/wav-settings.ts";
import { createSource } from "./source.ts";
import { createClipboard } from "./text/clipboard.ts";
import { createLiveText } from "./text/live-text.ts";
import { createOutput } from "./text/output.ts";
import { createPasting } from "./text/pasting.ts";
import { createTools } from "./tools.ts";
import { createViews } from "./views.ts";
import { createWorkspace } from "./workspace.ts";

/** What is open and going on. Each piece is given the pieces that it needs, which are all above it here. */
function assemble({ prompts, store, tabs }: Platform) {
  const messages = createMessages();
  const preferences = createPreferences({ messages, store });
  const workspace = createWorkspace();
  const source = createSource();
  const editor = createEditor({ messages, source, workspace });
  const grid = createGrid({ editor, preferences });
  const tools = createTools({ preferences });
  const views = createViews({ editor });
  const shapes = createShapes({ messages, preferences });
  const drawer = createDrawer({ editor, preferences });

  const unreadable = createUnreadable({ messages, prompts });
  const mirror = createMirror({ messages, tabs, unreadable, workspace });
  const autosave = createAutosave({ messages, mirror, tabs, workspace });
  const recent = createRecent({ tabs });

  const audition = createAudition({ preferences });
  const comparison = createComparison({ editor, messages, workspace });
  const monitor = createMonitor();
  const sound = createSound({ audition, comparison, messages, monitor });
  const instrument = createInstrument({ comparison, editor, messages, sound, source, workspace });
  const transport = createTransport({ audition, instrument, sound, workspace });
  const player = createPlayer({ monitor, sound });
  const midi = createMidi({ drawer, messages, preferences, sound });
  const wavSettings = createWavSettings({ preferences });

  const output = createOutput({ editor, preferences });
  const liveText = createLiveText({ editor, output });
  const clipboard = createClipboard({ editor, output });
  const pasting = createPasting({ clipboard, editor, messages, output, prompts, workspace });

  return {
    prompts,
    tabs,
    messages,
    preferences,
    workspace,
    source,
    editor,
    grid,
    tools,
    views,
    shapes,
    drawer,
    autosave,
    recent,
    audition,
    comparison,
    monitor,
    sound,
    instrument,
    transport,
    player,
    midi,
    wavSettings,
    output,
    liveText,
    clipboard,
    pasting,
  };
}

export type Model = ReturnType<typeof assemble>;

/** A model holds the example document, and touches neither autosave nor audio until it is asked to. */
export const createModel = (platform: Platform): Model => createRoot(() => assemble(platform));

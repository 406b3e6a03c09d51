import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import puppeteer from "puppeteer-core";
import { vi } from "vitest";
import { onPath } from "../support/chromium.ts";

function required(...names) {
  const path = onPath(...names);
  if (!path) throw new Error(`These tests need ${names[0]} on PATH`);
  return path;
}

/** Firefox plays in real time only to a device, so it gets a PulseAudio server of its own with a null sink. */
async function startNullSink(folder) {
  const socket = join(folder, "pulse.socket");
  const modules = [
    "module-null-sink rate=48000",
    `module-native-protocol-unix auth-anonymous=1 socket=${socket}`,
  ];
  const server = spawn(
    required("pulseaudio"),
    [
      "-n",
      "--daemonize=no",
      "--exit-idle-time=-1",
      "--use-pid-file=no",
      ...modules.map((each) => `--load=${each}`),
    ],
    { env: { ...process.env, HOME: folder, XDG_RUNTIME_DIR: folder }, stdio: "ignore" },
  );
  await vi.waitUntil(() => existsSync(socket), { timeout: 60_000 });
  return { address: `unix:${socket}`, stop: () => server.kill() && once(server, "exit") };
}

/** Real Firefox, with sound, the clipboard, and downloads that go to `downloads`. */
export async function launchFirefox() {
  const executablePath = required("firefox-esr", "firefox");
  const folder = await mkdtemp(join(tmpdir(), "stickpoint-firefox-"));
  const sink = await startNullSink(folder);
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath,
    timeout: 100_000,
    env: { ...process.env, PULSE_SERVER: sink.address },
    defaultViewport: { width: 1440, height: 900 },
    extraPrefsFirefox: {
      "browser.download.folderList": 2,
      "browser.download.dir": folder,
      "browser.download.alwaysOpenPanel": false,
      "dom.events.testing.asyncClipboard": true,
    },
  });
  async function close() {
    await browser.close();
    await sink.stop();
    await rm(folder, { recursive: true, force: true });
  }
  return { browser, downloads: folder, close };
}

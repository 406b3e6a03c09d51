import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { accessSync, constants } from "node:fs";
import { request } from "node:http";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { BUILT_COMMAND, serveEditor } from "../support/server.ts";

let server;
let port;
beforeAll(async () => {
  server = await serveEditor();
  port = new URL(server.url).port;
});
afterAll(() => server.stop());

/** Sends `path` as it stands, where `fetch` would tidy it first. */
async function ask(path, options = {}) {
  const [response] = await once(request({ host: "127.0.0.1", port, path, ...options }).end(), "response");
  return { status: response.statusCode, type: response.headers["content-type"], body: await text(response) };
}

const serveOn = (each) =>
  spawnSync(process.execPath, [BUILT_COMMAND, "--no-open", "--port", each], { encoding: "utf8" });

describe("stickpoint", () => {
  it("serves the editor, each file with its type", async () => {
    expect(await ask("/")).toMatchObject({ status: 200, body: expect.stringContaining("<title>Stickpoint") });
    expect((await ask("/sw.js")).type).toBe("text/javascript");
    expect((await ask("/manifest.webmanifest")).type).toBe("application/manifest+json");
  });

  it("listens on 127.0.0.1 alone", async () => {
    expect(server.url).toBe(`http://127.0.0.1:${port}/`);
    // A server that listened on every address would answer on this one, which is loopback too.
    const socket = connect({ host: "127.0.0.2", port, signal: AbortSignal.timeout(5000) });
    await expect(once(socket, "connect")).rejects.toThrow();
  });

  it.each([
    "/../node/cli/main.js",
    "/../../package.json",
    "/%2e%2e/%2e%2e/package.json",
    "/..%2f..%2fpackage.json",
    "/..%5c..%5cpackage.json",
    "/assets/",
    "/%00",
    "/%",
  ])("has nothing at %s", async (path) => {
    expect(await ask(path)).toMatchObject({ status: 404, body: "" });
  });

  it("only reads, and outlives a backward range", async () => {
    expect((await ask("/", { method: "PUT" })).status).toBe(405);
    expect((await ask("/", { headers: { range: "bytes=9-1" } })).status).toBe(200);
  });

  it("says that a port is in use", () => {
    const { status, stderr } = serveOn(port);
    expect(stderr).toContain(`Port ${port} is in use`);
    expect(stderr).not.toContain("    at ");
    expect(status).toBe(1);
  });

  it.each(["http", "-1", "65536", "80.5", ""])("refuses the port '%s' as bad usage", (bad) => {
    expect(serveOn(bad)).toMatchObject({ status: 2, stderr: expect.stringContaining("from 0 to 65535") });
  });

  it("is a program of its own as it is built, so that a link to it outlasts a rebuild", () => {
    expect(() => accessSync(BUILT_COMMAND, constants.X_OK)).not.toThrow();
  });

  it("does not take a mistyped command for a request to serve", () => {
    const { status, stderr } = spawnSync(process.execPath, [BUILT_COMMAND, "covnert", "a.csd"], {
      encoding: "utf8",
    });
    expect({ status, stderr }).toEqual({
      status: 2,
      stderr: expect.stringContaining("unknown command 'covnert'"),
    });
  });

  // Only there does an empty environment keep a real browser from opening.
  it.runIf(process.platform === "linux")("goes on serving where no browser can be opened", async () => {
    const child = spawn(process.execPath, [BUILT_COMMAND, "--port", "0"], { env: { PATH: "/nowhere" } });
    onTestFinished(() => void child.kill());
    const [[url], [notice]] = await Promise.all([once(child.stdout, "data"), once(child.stderr, "data")]);
    expect(String(notice)).toContain("No browser could be opened");
    expect((await fetch(String(url).trim())).status).toBe(200);
  });
});

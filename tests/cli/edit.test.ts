import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { chmodSync, lstatSync, mkdirSync, readdirSync, rmSync, statSync, symlinkSync } from "node:fs";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { describe, expect, it } from "vitest";
import { folderOf } from "../support/edit.ts";
import { BUILT_COMMAND } from "../support/server.ts";

const PAD = "Env.perc(0.01, 1)\n";
const tagOf = (content) => `"${createHash("sha256").update(content).digest("hex")}"`;

/** Serves the first of `files`, or those in `names`. `ask` is a request as the page makes it, but for `headers`. */
async function served(files, names = Object.keys(files).slice(0, 1), folder = folderOf(files)) {
  const { url } = await folder.edit(names);
  const { port, hash } = new URL(url);
  const secret = hash.replace("#secret=", "");
  async function ask(path, { body, headers, ...options } = {}) {
    const given = Object.entries({ authorization: `Bearer ${secret}`, ...headers }).filter(
      ([, value]) => value,
    );
    const sent = request({ host: "127.0.0.1", port, path, headers: Object.fromEntries(given), ...options });
    const [response] = await once(sent.end(body), "response");
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }
  const route = (name) => `/sources/${encodeURIComponent(folder.path(name))}`;
  const get = async (name) => JSON.parse((await ask(route(name))).body);
  const put = (name, body, over, headers) =>
    ask(route(name), { method: "PUT", body, headers: { "if-match": over && tagOf(over), ...headers } });
  return { folder, url, port, secret, ask, route, get, put };
}

const run = (...words) => spawnSync(process.execPath, [BUILT_COMMAND, ...words], { encoding: "utf8" });

describe("stickpoint edit", () => {
  it("prints an address with a new secret, which lists, reads and writes the files", async () => {
    const { folder, url, secret, ask, get, put } = await served({ "pad é.scd": PAD, "b.lisp": "" }, [
      "pad é.scd",
      "b.lisp",
    ]);
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/edit#secret=[\w-]{32}$/);
    expect((await folder.edit(["b.lisp"])).url).not.toContain(secret);
    expect(JSON.parse((await ask("/sources")).body).map(({ name }) => name)).toEqual(["pad é.scd", "b.lisp"]);
    expect(atob((await get("pad é.scd")).bytes)).toBe(PAD);
    expect((await put("pad é.scd", "new", PAD)).status).toBe(204);
    expect(folder.read("pad é.scd")).toBe("new");
  });

  it("answers no request that lacks the secret or comes from another site", async () => {
    const { folder, port, secret, ask, route, put } = await served({ "pad.scd": PAD });
    for (const [status, headers] of [
      [401, { authorization: null }],
      [401, { authorization: `Bearer ${secret.slice(1)}` }],
      [403, { host: `example.test:${port}` }],
      [403, { host: `127.0.0.1.example.test:${port}` }],
      [403, { host: "127.0.0.1:1" }],
      [403, { origin: "http://example.test" }],
      [403, { origin: "http://127.0.0.1:1" }],
      [403, { origin: "null" }],
    ]) {
      const replies = [
        await ask("/sources", { headers }),
        await ask(route("pad.scd"), { headers }),
        await put("pad.scd", "new", PAD, headers),
      ];
      expect(replies.map((reply) => reply.status)).toEqual([status, status, status]);
      expect(JSON.stringify(replies)).not.toMatch(/pad\.scd|access-control/);
    }
    expect(folder.read("pad.scd")).toBe(PAD);
    const page = await ask("/edit", { headers: { authorization: null } });
    expect(page.status).toBe(200);
    expect(page.body).not.toContain(secret);
    const own = { host: `localhost:${port}`, origin: `http://localhost:${port}` };
    expect((await put("pad.scd", "new", PAD, own)).status).toBe(204);
  });

  it("reads what an orchestra includes and its score, but writes neither, nor reaches any other file", async () => {
    const files = {
      "a.orc": '#include "lib/tone.udo"\n; #include "other.txt"\n#include "missing.udo"\n',
      "a.sco": "i1 0 2\n",
      "lib/tone.udo": "#include |tables.h|\n",
      "lib/tables.h": '#include "tone.udo"\n',
      "other.txt": "private",
    };
    const { folder, ask, route, get, put } = await served(files);
    expect((await get("a.orc")).files).toEqual(
      ["a.sco", "lib/tone.udo", "lib/tables.h"].map((name) => [name, files[name]]),
    );
    for (const name of ["a.sco", "lib/tone.udo", "other.txt", "new.txt"]) {
      expect([(await ask(route(name))).status, (await put(name, "new", files[name])).status]).toEqual([
        403, 403,
      ]);
    }
    for (const path of ["/a.orc", "/sources/../other.txt", `${route("a.orc")}/../other.txt`]) {
      expect((await ask(path)).status).toBe(404);
    }
    expect(readdirSync(folder.path()).sort()).toEqual(["a.orc", "a.sco", "lib", "other.txt"]);
  });

  it("follows a new #include only to a Csound file", async () => {
    const { get, put } = await served({ "a.csd": "\n", "other.txt": "private", "new.udo": "opcode" });
    await put("a.csd", '#include "other.txt"\n#include "new.udo"\n', "\n");
    expect((await get("a.csd")).files).toEqual([["new.udo", "opcode"]]);
  });

  it("says when neither a file nor its companions have changed", async () => {
    const { folder, ask, route } = await served({ "a.orc": "instr 1", "a.sco": "i1 0 2" });
    const headers = { "if-none-match": (await ask(route("a.orc"))).headers.etag };
    expect((await ask(route("a.orc"), { headers })).status).toBe(304);
    folder.write("a.sco", "i1 0 3");
    expect((await ask(route("a.orc"), { headers })).status).toBe(200);
  });

  it("writes only over the version that the page has seen, and takes one of two at once", async () => {
    const { folder, put } = await served({ "pad.scd": PAD });
    folder.write("pad.scd", "theirs");
    expect([(await put("pad.scd", "mine", PAD)).status, (await put("pad.scd", "mine")).status]).toEqual([
      412, 412,
    ]);
    expect(folder.read("pad.scd")).toBe("theirs");
    const replies = await Promise.all(["one", "two"].map((each) => put("pad.scd", each, "theirs")));
    expect(replies.map(({ status }) => status).sort()).toEqual([204, 412]);
  });

  it("keeps a file's mode and a link to it, and makes a deleted one again", async () => {
    const folder = folderOf({ "real.scd": PAD });
    chmodSync(folder.path("real.scd"), 0o600);
    symlinkSync("real.scd", folder.path("link.scd"));
    const { ask, route, put } = await served({}, ["link.scd", "real.scd"], folder);
    await put("link.scd", "new", PAD);
    expect(lstatSync(folder.path("link.scd")).isSymbolicLink()).toBe(true);
    expect([folder.read("real.scd"), statSync(folder.path("real.scd")).mode & 0o777]).toEqual(["new", 0o600]);
    rmSync(folder.path("real.scd"));
    expect((await ask(route("real.scd"))).status).toBe(404);
    await put("real.scd", "again", "new");
    expect(folder.read("real.scd")).toBe("again");
  });

  it("leaves the old file after a write that is refused or broken off, and goes on serving", async () => {
    const { folder, port, secret, route, put } = await served({ "pad.scd": PAD });
    chmodSync(folder.path("pad.scd"), 0o444);
    expect(await put("pad.scd", "new", PAD)).toMatchObject({
      status: 500,
      body: expect.stringContaining("read-only"),
    });
    chmodSync(folder.path("pad.scd"), 0o644);
    expect(
      (await put("pad.scd", "", PAD, { "content-length": 2 ** 25 + 1, connection: "close" })).status,
    ).toBe(413);
    const headers = { authorization: `Bearer ${secret}`, "if-match": tagOf(PAD), "content-length": 99 };
    const cut = request({ host: "127.0.0.1", port, path: route("pad.scd"), method: "PUT", headers });
    cut.write("half", () => cut.destroy());
    await once(cut, "error");
    expect((await put("pad.scd", PAD, PAD)).status).toBe(204);
    expect([readdirSync(folder.path()), folder.read("pad.scd")]).toEqual([["pad.scd"], PAD]);
  });

  it("names the remedy for a busy port", async () => {
    const { folder, port } = await served({ "pad.scd": PAD });
    const { status, stderr } = run("edit", folder.path("pad.scd"), "--no-open", "--port", port);
    expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(/is in use.*--port 0/) });
  });

  it("refuses what it cannot open, and is suggested for a bare file", () => {
    const folder = folderOf({
      "tone.wav": Buffer.from("RIFF\0\0\0\0WAVEfmt data"),
      "pad.scd": PAD,
      "a.json": '{"format": "stickpoint"}',
    });
    mkdirSync(folder.path("folder"));
    for (const [name, cause] of [
      ["missing.scd", "no such file"],
      ["folder", "not an ordinary file"],
      ["a.json", "is a Stickpoint document"],
      ["tone.wav", "not a text file"],
    ]) {
      expect(run("edit", folder.path(name), "--no-open")).toMatchObject({
        status: 1,
        stderr: expect.stringContaining(cause),
      });
    }
    expect(run("edit").status).toBe(2);
    expect(run(folder.path("pad.scd")).stderr).toContain(`stickpoint edit ${folder.path("pad.scd")}`);
  });
});

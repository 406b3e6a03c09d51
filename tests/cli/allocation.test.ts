import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";

it("the built synth allocates nothing while it renders, with every wave, role, event and stream", () => {
  // A young generation that no round can fill, and compilation at points that do not depend on the load.
  const flags = [
    "--expose-gc",
    "--min-semi-space-size=64",
    "--max-semi-space-size=64",
    "--no-concurrent-recompilation",
  ];
  const probe = fileURLToPath(new URL("allocation-probe.js", import.meta.url));
  const rounds = JSON.parse(execFileSync(process.execPath, [...flags, probe], { encoding: "utf8" }));
  // Until V8 has compiled a function it boxes every fraction, which shows that the probe can see that.
  expect(rounds[0]).toBeGreaterThan(0);
  expect(rounds.at(-1)).toBe(0);
});

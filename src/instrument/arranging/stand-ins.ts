/**
 * Csound's build for WebAssembly lacks the signal flow graph and the mixer, with which many orchestras wire their
 * always-on effects. These stand in for them, by way of channels, and for its two velocity curves.
 */
import type { Invocation } from "../../formats/languages/csound/parsing/expressions.ts";

const FIELDS = "o".repeat(24);
const PORT = (instrument: string, name: string) => `sprintf("stickpoint.port %d %s", ${instrument}, ${name})`;

export const instrumentNumber = (name: string): string => String(Number(name) || `nstrnum("${name}")`);

const opcode = (heading: string, ...body: string[]) => [`opcode ${heading}`, ...body, "endop"];

function routesOf(invocations: readonly Invocation[]): string[][] {
  return invocations
    .filter(({ name }) => name === "connect")
    .map(({ items }) =>
      items.map((item) =>
        item.kind === "symbol" ? item.name : item.kind === "number" ? String(item.value) : "",
      ),
    )
    .filter((route) => route.length === 4 && route.every((word) => /^[\w .-]+$/.test(word)));
}

function outlet(rate: "a" | "k", routes: readonly string[][]): string[] {
  const sends = routes.flatMap(([from = "", outlet, to = "", inlet], index) => [
    `if (int(p1) == ${instrumentNumber(from)} && strcmp(Sname, "${outlet}") == 0) then`,
    `Sport${index} = ${PORT(instrumentNumber(to), `"${inlet}"`)}`,
    `chnset chnget:${rate}(Sport${index}) + ${rate}Signal, Sport${index}`,
    "endif",
  ]);
  return opcode(`outlet${rate}, 0, S${rate}`, `Sname, ${rate}Signal xin`, ...sends);
}

function inlet(rate: "a" | "k"): string[] {
  return opcode(
    `inlet${rate}, ${rate}, S`,
    "Sname xin",
    `Sport = ${PORT("int(p1)", "Sname")}`,
    `${rate}Signal chnget Sport`,
    `${rate}Nothing init 0`,
    `chnset ${rate}Nothing, Sport`,
    `xout ${rate}Signal`,
  );
}

const LEVEL = 'sprintf("stickpoint.level %d %d", iSend, iBus)';
const BUS = 'sprintf("stickpoint.bus %d %d", iBus, iChannel)';

const setLevel = (name: string, rate: "i" | "k") =>
  opcode(`${name}, 0, ii${rate}`, `iSend, iBus, ${rate}Gain xin`, `chnset ${rate}Gain, ${LEVEL}`);

/** An opcode that is one formula of a velocity and two further inputs, at both rates. */
const velocityCurve = (name: string, types: Record<"i" | "k", string>, formula: string) =>
  (["i", "k"] as const).flatMap((rate) => {
    const inputs = [...types[rate]].map((type, at) => `${type === "k" ? "k" : "i"}${at + 1}`);
    const value = formula.replace(/#(\d)/g, (_, place: string) => inputs[Number(place) - 1] ?? "");
    return opcode(`${name}, ${rate}, ${types[rate]}`, `${inputs.join(", ")} xin`, `xout ${value}`);
  });

/** The square root of the amplitude is linear in the velocity, from #2 dB down at 1 to the top at 127. */
const DYNAMIC_RANGE = "(1 - (1 - ampdb(-#2 / 2)) * (127 - #1) / 126) ^ 2 * (#3 == 0 ? 0dbfs : #3) / 0.707";

/** Definitions of those that the orchestra uses. `invocations` are all of its own. */
export function standInsFor(invocations: readonly Invocation[]): string[] {
  const routes = routesOf(invocations);
  const ignored = (name: string, ...types: string[]) =>
    types.flatMap((each) => opcode(`${name}, 0, ${each}`));
  const definitions: Record<string, () => string[]> = {
    // The player starts these notes itself.
    alwayson: () => ignored("alwayson", `S${FIELDS}`, `i${FIELDS}`),
    connect: () => ignored("connect", "SSSS", "SSiS", "iSSS", "iSiS"),
    outleta: () => outlet("a", routes),
    outletk: () => outlet("k", routes),
    inleta: () => inlet("a"),
    inletk: () => inlet("k"),
    MixerSetLevel: () => setLevel("MixerSetLevel", "k"),
    MixerSetLevel_i: () => setLevel("MixerSetLevel_i", "i"),
    MixerGetLevel: () => opcode("MixerGetLevel, k, ii", "iSend, iBus xin", `xout chnget:k(${LEVEL})`),
    MixerSend: () =>
      opcode(
        "MixerSend, 0, aiii",
        "aSignal, iSend, iBus, iChannel xin",
        `chnmix aSignal * chnget:k(${LEVEL}), ${BUS}`,
      ),
    MixerReceive: () =>
      opcode(
        "MixerReceive, a, ii",
        "iBus, iChannel xin",
        `Sbus = ${BUS}`,
        "aSignal chnget Sbus",
        "chnclear Sbus",
        "xout aSignal",
      ),
    // Receiving has cleared the bus.
    MixerClear: () => ignored("MixerClear", "0"),
    ampmidid: () => velocityCurve("ampmidid", { i: "iio", k: "kio" }, DYNAMIC_RANGE),
    ampmidicurve: () =>
      velocityCurve("ampmidicurve", { i: "iii", k: "kkk" }, "#2 * (#1 / 127) ^ #3 + 1 - #2"),
  };
  const used = new Set(invocations.map(({ name }) => name));
  return Object.entries(definitions).flatMap(([name, define]) => (used.has(name) ? define() : []));
}

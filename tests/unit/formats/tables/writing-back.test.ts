import { describe, expect, it } from "vitest";
import { updatePoints } from "../../../../src/envelope/edit.ts";
import { curve, HOLD, LINEAR, smoothed } from "../../../../src/envelope/shape.ts";
import {
  edit,
  expectSurvivesDamage,
  expectWriteBackLaws,
  inserted,
  moved,
  removed,
} from "../../../support/programs.ts";

const sticking = (sticky) => (envelope) => ({ ...envelope, sticky });
const bent = (envelope) => ({
  ...updatePoints(envelope, [0, 1, 2], (_, index) => ({ shape: index === 1 ? curve(-4) : LINEAR })),
  showSmooth: true,
});

describe("writing back to a table", () => {
  it.each([
    ["Fade\r\nt;v\r\n0;0,5\r\n1;1\r\n", moved(1, { y: 0.25 }), "Fade\r\nt;v\r\n0;0,5\r\n1;0,25\r\n"],
    ["t;v\n0;0\n1;1", moved(1, { y: 1.125 }), "t;v\n0;0\n1;1,1250"],
    ["t;Hz\n0;200\n0,5;4.000", moved(1, { x: 1, y: 3500 }), "t;Hz\n0;200\n1,0;3.500"],
    ['t,v\n0,"0,5"\n1,1', moved(1, { y: 0.25 }), 't,v\n0,"0,5"\n1,"0,25"'],
    ["t,v\n0,0%\n1,50 %", moved(1, { y: 0.25 }), "t,v\n0,0%\n1,25 %"],
    ["t,v\n0,0 # soft\n# top\n1,1", inserted(0.5, 0.2), "t,v\n0,0 # soft\n# top\n0.5,0.2\n1,1"],
    [
      '"t","v"\r\n"0","0"\r\n"1","1"\r\n',
      inserted(0.5, 0.2),
      '"t","v"\r\n"0","0"\r\n"0.5","0.2"\r\n"1","1"\r\n',
    ],
    [
      "| t | v |\n|---|---|\n| 0 | 0 |\n| 1 | 1 |",
      inserted(0.5, 0.2),
      "| t | v |\n|---|---|\n| 0 | 0 |\n| 0.5 | 0.2 |\n| 1 | 1 |",
    ],
    ["#,t,v,note\n1,0,0,a\n2,1,1,b", inserted(0.5, 0.2), "#,t,v,note\n1,0,0,a\n2,0.5,0.2,\n3,1,1,b"],
    ["t,a,b\n0,0,7\n1,1,8", inserted(0.5, 0.2), "t,a,b\n0,0,7\n0.5,0.2,7.5\n1,1,8"],
    ["t,v\r\n0,0\r\n1,1\r\n2,0\r\n", removed(1), "t,v\r\n0,0\r\n2,0\r\n"],
    ["x;0;1;2\ny;0;1;0", removed(1), "x;0;2\ny;0;0"],
    ["x,0,1\ny,0,1", inserted(0.5, 0.2), "x,0,0.5,1\ny,0,0.2,1"],
    ["x,y,mark\n0,0,sticky\n1,1", sticking(1), "x,y,mark\n0,0,\n1,1,sticky"],
    ["x,y\n0,0\n1,1\n2,0", sticking(1), "x,y,mark\n0,0,\n1,1,sticky\n2,0,"],
    ["x,y\n0,0\n1,1\n2,0", bent, "x,y,shape,amount\n0,0,linear,\n1,1,curve,-4\n2,0,linear,"],
  ])("changes no more than it must of %j (%#)", (text, change, result) => {
    expect(edit(text, change).text).toBe(result);
  });

  it("names the envelope that shares a moved x, and keeps a row that another needs", () => {
    const text = "t,a,b\n0,0,7\n1,1,8\n2,0,7";
    expect(edit(text, moved(1, { x: 1.5 })).notices).toEqual(["b (line 2) has changed with it"]);
    expect(() => edit(text, removed(1))).toThrow("other columns that depend on its rows");
  });

  const SHAPES = [LINEAR, HOLD, curve(-3), smoothed(2)];
  it.each([
    ["x,y\n0,0\n0.1,1\n0.5,0.7\n1,0\n", SHAPES],
    ["Nr;Zeit;Hz\r\n-;s;Hz\r\n1;0;200\r\n2;0,5;1.500,5\r\n3;1,25;4.000\r\n4;2;200\r\n", SHAPES],
    ['time,level\n"0","0"\n"0,5","1"\n"2","0,25"', SHAPES],
    ["x,y,shape,amount\n0,0,linear,\n1,1,curve,-4\n2,0.5,smoothed,1\n3,0,sine,", SHAPES],
    ["t    v\n0    0\n0.25 1\n1    0", []],
    ["x\t0\t0.1\t1\ny\t0\t1\t0", []],
  ])("keeps the laws in %j", (text, shapes) =>
    expectWriteBackLaws(text, { shapes, mayLose: /^(?:curve|smoothed|sine)$/, runs: 60 }),
  );
});

it("reads or refuses a table, however it is damaged", () => {
  expectSurvivesDamage(
    'sep=;\nTake 2\n#;"time\n(ms)";a;shape;mark\n-;ms;dB\n1;0;1.500,5;linear;\n2;0,5;50%;hold;sticky\n',
    { runs: 500 },
  );
  expectSurvivesDamage("x,s,0,1,2\ny,dB,0,1,0\n\nx1,y1,x2,y2\n0,0,0,1\n1,1,,", { runs: 500 });
});

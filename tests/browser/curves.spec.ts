/** Curve files in the page. tests/unit/curves_test.c has the formats' quirks. */
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import {
  diagnostics,
  expect,
  expectSmoke,
  largestDifference,
  points,
  readFixture,
  step,
  test,
} from "./support";

const readCurves = (page, content) =>
  page.evaluate(
    (bytes) => smoke.readCurves(new Blob([Uint8Array.from(atob(bytes), (c) => c.charCodeAt(0))])),
    Buffer.from(content).toString("base64"),
  );
const open = (page, text) => page.evaluate((given) => smoke.open(new Blob([given])), text);
const circle = (count, turns = 1) =>
  Array.from({ length: count }, (_, i) => (2 * Math.PI * turns * i) / count)
    .map((t) => `${(500 + 40 * Math.cos(t)).toFixed(6)} ${(40 * Math.sin(t)).toFixed(6)} 7`)
    .join("\n");

async function drop(page, name, text) {
  await page.evaluate(
    ([fileName, content]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([content], fileName));
      smoke.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    },
    [name, text],
  );
}

test("each format gives the same loops, in the file's own coordinates", async ({ page, embed }) => {
  await embed('particles="0"');
  const expected = await readCurves(page, readFixture("curves/pair.txt"));
  expect(expected.loops).toHaveLength(2);
  expect(expected.loops[0][1]).toEqual([1.5, 0, 0]);
  for (const name of readdirSync("tests/fixtures/curves"))
    expect(await readCurves(page, readFixture(`curves/${name}`)), name).toEqual(expected);
});

test("a dropped curve is centred, scaled and given smoke, and its name is only text", async ({
  page,
  visit,
}) => {
  await visit();
  await drop(page, "<img src=x>.txt", circle(300, 0.8));
  await expect(page.locator("#scene-title")).toHaveText("<img src=x>.txt");
  await expect(page.locator("#toast")).toContainText(/open/);
  expect(Math.max(...(await points(page)).flat(2).map(Math.abs))).toBeLessThanOrEqual(1.5);
  await expectSmoke(page, "smoke-rings", 150);
});

test("a failed load names the line and the cause, and leaves the scene", async ({
  page,
  visit,
}) => {
  await visit();
  const before = await points(page);
  await drop(page, "knot.txt", "0 0 0\n1 O 0\n1 1 0\n");
  await expect(page.locator("#toast")).toHaveText(
    'knot.txt: line 2: expected a coordinate, but got "O"',
  );
  await drop(page, "scene.json", '{"version": 1,\n"filaments": [}');
  await expect(page.locator("#toast")).toContainText("scene.json: line 2: expected valid JSON");
  await drop(page, "noted.json", '// mine\n{ "version": 1, "filaments": [] }');
  await expect(page.locator("#toast")).toContainText("noted.json: line 1: expected valid JSON");
  const latin1 = [...Buffer.from('{"version": 1, "filaments": [],\n"title": "Trèfle"}', "latin1")];
  await expect(
    page.evaluate((bytes) => smoke.open(new Blob([new Uint8Array(bytes)])), latin1),
  ).rejects.toThrow("line 2: expected UTF-8 text");
  expect(await points(page)).toEqual(before);
});

test("JSON that holds points is a curve, unless it is a scene", async ({ page, embed }) => {
  await embed('particles="0"');
  const square = "[[0, 0, 0], [9, 0, 0], [9, 9, 0], [0, 9, 0]]";
  for (const text of [square, `{"points": ${square}}`, '{"x": [0, 9, 9, 0], "y": [0, 0, 9, 9]}']) {
    await open(page, text);
    expect((await diagnostics(page)).length, text).toBeCloseTo(4 * 1.5 * Math.SQRT2, 0);
  }
  const scene = `{"version": 1, "filaments": [{"points": ${square}}]}`;
  await expect(open(page, `scene = ${scene}`)).rejects.toThrow("line 1: expected valid JSON");
  await open(page, scene);
  expect((await diagnostics(page)).length).toBeCloseTo(36, 0);
});

test("knots that lie far apart both fly, and the page says so", async ({ page, visit }) => {
  await visit();
  await drop(page, "two.txt", readFixture("habits/far-apart-knots.txt"));
  await expect(page.locator("#toast")).toContainText("were brought together");
  await step(page, 1);
  expect(await points(page)).toHaveLength(2);
});

test("the readers are fetched once, and again if that failed", async ({
  page,
  embed,
  messages,
}) => {
  let requests = 0;
  await page.route("**/smokering-curves.wasm", (route) =>
    requests++ === 0 ? route.fulfill({ status: 503 }) : route.continue(),
  );
  await embed('particles="0"');
  await open(page, JSON.stringify(await page.evaluate(() => smoke.snapshot())));
  expect(requests).toBe(0);
  await expect(open(page, circle(9))).rejects.toThrow(
    "Could not load smokering-curves.wasm: the server answered 503",
  );
  await open(page, circle(9));
  expect((await readCurves(page, circle(9))).loops[0]).toHaveLength(9);
  expect(requests).toBe(2);
  expect(messages.splice(0)).toEqual([expect.stringContaining("503")]);
});

test("files from VTK's own writers read back, in each encoding", async ({ page, embed }, info) => {
  await embed('particles="0"');
  // Long enough for several compressed blocks, of 32 kB each.
  const { loops } = await readCurves(page, `${circle(1500)}\n\n0 0 0\n1 0 0\n0 1 -2.5`);
  const folder = info.outputPath("written");
  mkdirSync(folder);
  execFileSync("/usr/bin/python3", ["tests/fixtures/write_with_vtk.py", folder], {
    input: JSON.stringify(loops),
  });
  const names = readdirSync(folder);
  expect(names).toHaveLength(136);
  for (const name of names) {
    const reading = readCurves(page, readFileSync(`${folder}/${name}`));
    if (/(binary|appended|raw)-lzma/.test(name)) {
      await expect(reading, name).rejects.toThrow(/LZMA.*save it with/);
      continue;
    }
    const read = await reading;
    expect([read.loops.map((loop) => loop.length), read.warnings], name).toEqual([[1500, 3], []]);
    // VTK's legacy text has six digits.
    expect(largestDifference(read.loops, loops), name).toBeLessThanOrEqual(
      /ascii-\d+\.vtk/.test(name) ? 5e-4 : 0,
    );
  }
});

test("a curve of a million points loads", async ({ page, embed }) => {
  await embed('particles="0"');
  await page.route("**/big.txt", (route) => route.fulfill({ body: circle(1e6) }));
  await page.evaluate(async () => smoke.open(await (await fetch("big.txt")).blob()));
  const { filamentCount, length } = await diagnostics(page);
  expect(filamentCount).toBe(1);
  expect(length).toBeCloseTo(2 * Math.PI * 1.5, 1);
});

const READ_WITH_VTK = `
import json, sys
from vtkmodules.vtkIOGeometry import vtkOBJReader
from vtkmodules.vtkIOLegacy import vtkPolyDataReader
reader = vtkOBJReader() if sys.argv[1].endswith("obj") else vtkPolyDataReader()
reader.SetFileName(sys.argv[1])
reader.Update()
data = reader.GetOutput()
cells = [data.GetCell(i).GetPointIds().GetNumberOfIds() for i in range(data.GetNumberOfLines())]
arrays = [a for a in (d.GetArray(i) for d in (data.GetPointData(), data.GetCellData()) for i in range(d.GetNumberOfArrays()))]
print(json.dumps({
  "points": [data.GetPoint(i) for i in range(data.GetNumberOfPoints())],
  "cells": cells,
  "arrays": {a.GetName(): a.GetValue(0) for a in arrays}}))`;

test("exported curves read back the same, here and in VTK", async ({ page, embed }, info) => {
  await embed('scene="hopf-link" particles="0"');
  await step(page, 20);
  const loops = await points(page);
  for (const format of ["obj", "vtk"]) {
    const text = await page.evaluate((given) => smoke.exportCurves(given).text(), format);
    expect(await readCurves(page, text)).toEqual({ loops, warnings: [] });

    const file = info.outputPath(`curves.${format}`);
    writeFileSync(file, text);
    // Debian's modules are for Debian's Python.
    const read = JSON.parse(execFileSync("/usr/bin/python3", ["-c", READ_WITH_VTK, file]));
    expect(read.cells).toEqual(loops.map((loop) => loop.length + 1));
    expect(largestDifference(read.points, loops)).toBeLessThan(1e-6);
    if (format === "vtk") expect(read.arrays).toEqual({ strength: 1, thickness: 0.08 });
  }
});

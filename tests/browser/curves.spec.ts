/** Curve files in the page. tests/unit/curves_test.c has the formats' quirks. */
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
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

const readCurves = (page, text) =>
  page.evaluate((given) => smoke.readCurves(new Blob([given])), text);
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
  for (const name of ["pair.obj", "pair.vect", "pair.vtk", "pair-5.1.vtk", "pair.csv"])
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

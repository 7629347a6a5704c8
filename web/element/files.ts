/** Scene files and curve files. C reads and writes the curves. */
import type { Core } from "./core";
import { readScene } from "./scene-reader";
import { checkFileSize, parseJson } from "./sources";
import type { Curves, Scene } from "./types";
import { deviceEdgeBudget } from "./world";

type Fitted = Curves & { thickness: number; strength: number };

async function bytesOf(file: Blob): Promise<Uint8Array> {
  if (typeof file?.arrayBuffer !== "function") throw new Error("file: expected a Blob or a File");
  checkFileSize("file", file.size);
  return new Uint8Array(await file.arrayBuffer());
}

/** With a budget of edges, the curves are made ready to be filaments. */
function parseCurves(core: Core, bytes: Uint8Array, budget?: number): Fitted {
  const pointer = core.buffer(bytes.length);
  core.bytes(pointer, bytes.length).set(bytes);
  try {
    core.check("read_curves", [pointer, bytes.length]);
    if (budget) core.check("fit_curves", [budget]);
    const { count, points, warnings, ...material } = core.record("curves", [
      "count",
      "points",
      "warnings",
      "thickness",
      "strength",
    ]);
    const loops = Array.from({ length: count }, (_, loop) => {
      const start = loop === 0 ? 0 : core.call("curve_end", loop - 1);
      return core.readPoints(points + 24 * start, core.call("curve_end", loop) - start);
    });
    return { loops, warnings: core.text(warnings).split("\n").filter(Boolean), ...material };
  } finally {
    core.call("release_curves");
  }
}

export async function readCurves(core: Core, file: Blob): Promise<Curves> {
  const { loops, warnings } = parseCurves(core, await bytesOf(file));
  return { loops, warnings };
}

function decode(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding).decode(bytes);
}

/** Tables and VECT files may open with a brace too, but go on with a number or with VECT. */
const SCENE_START = /^\s*\{\s*(?!vect\b)["'}a-z]/i;
/** Finds a scene that has a comment or the like before it, so that the complaint is about that. */
const SCENE_FIELD = /^[\s{]*"(version|filaments)"\s*:/m;

function parseScene(text: string): Scene {
  const damage = text.indexOf("\ufffd");
  if (damage >= 0)
    throw new Error(`line ${text.slice(0, damage).split("\n").length}: expected UTF-8 text`);
  return readScene(parseJson(text));
}

export async function sceneOfFile(
  core: Core,
  file: Blob,
): Promise<{ scene: Scene; warnings: string[] }> {
  const bytes = await bytesOf(file);
  const head = decode(bytes.subarray(0, 4096));
  if (SCENE_START.test(head) || SCENE_FIELD.test(head))
    return { scene: parseScene(decode(bytes)), warnings: [] };

  // Half the budget, because knots stretch as they untie.
  const { loops, warnings, ...material } = parseCurves(core, bytes, deviceEdgeBudget() / 2);
  const scene: Scene = {
    version: 1,
    title: file instanceof File ? file.name.slice(0, 200) : "Curves",
    filaments: loops.map((points) => ({ points, ...material })),
    smoke: { width: 0.5, detail: 1.5 },
    camera: { yaw: -0.45, pitch: 0.3 },
  };
  return { scene, warnings };
}

export function writeCurves(core: Core, format: "obj" | "vtk"): Blob {
  const pointer = core.call("write_curves", Number(format === "vtk"));
  if (!pointer) throw new Error("There is not enough memory.");
  const text = core.text(pointer);
  core.call("free", pointer);
  return new Blob([text], { type: format === "obj" ? "model/obj" : "text/plain" });
}

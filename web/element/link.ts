/** Share links: a scene as compressed JSON in a URL's fragment. docs/scenes.md has the format. */
import { readScene } from "./scene-reader";
import { checkFileSize, readCapped } from "./sources";
import type { Filament, Scene, Vec3 } from "./types";

const MARK = "#smoke=";

/** Points on a grid of 10^exponent. Second differences of a smooth curve are small numbers. */
interface PackedPoints {
  exponent: number;
  bends: number[];
}

function packPoints(points: Vec3[], thickness: number): PackedPoints {
  const edges = points
    .slice(1)
    .map((point, i) => Math.hypot(...point.map((x, axis) => x - (points[i]?.[axis] ?? 0))));
  const meanEdge = edges.reduce((sum, edge) => sum + edge) / edges.length;
  const farthest = points.reduce((most, point) => Math.max(most, ...point.map(Math.abs)), 0);
  // Far finer than the filament, but within the whole numbers that a double holds.
  const exponent = Math.floor(
    Math.log10(Math.max(Math.min(thickness, meanEdge) / 2000, farthest * 1e-14)),
  );
  const grid = points.flat().map((x) => Math.round(x / 10 ** exponent));
  return { exponent, bends: grid.map((x, i) => x - 2 * (grid[i - 3] ?? 0) + (grid[i - 6] ?? 0)) };
}

function unpackPoints({ exponent, bends }: PackedPoints): number[][] {
  const grid: number[] = [];
  for (const [i, bend] of bends.entries())
    grid.push(bend + 2 * (grid[i - 3] ?? 0) - (grid[i - 6] ?? 0));
  return Array.from({ length: grid.length / 3 }, (_, i) =>
    grid.slice(3 * i, 3 * i + 3).map((x) => Number(`${x}e${exponent}`)),
  );
}

const packFilament = (filament: Filament): object =>
  "points" in filament
    ? { ...filament, points: packPoints(filament.points, filament.thickness ?? 0.1) }
    : filament;

const unpackFilament = (filament: { points?: PackedPoints }): object =>
  filament.points ? { ...filament, points: unpackPoints(filament.points) } : filament;

export const isLink = (text: string): boolean => text.includes(MARK);

export async function writeLink(scene: Scene, page: string): Promise<string> {
  const json = JSON.stringify({
    ...scene,
    filaments: scene.filaments.map(packFilament),
    opening: scene.opening?.map(packFilament),
  });
  const packed = await new Response(
    new Blob([json]).stream().pipeThrough(new CompressionStream("deflate")),
  ).arrayBuffer();
  const base64 = btoa(
    Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""),
  );
  return page + MARK + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

async function inflate(code: string): Promise<Blob> {
  const bytes = Uint8Array.from(atob(code.replaceAll("-", "+").replaceAll("_", "/")), (c) =>
    c.charCodeAt(0),
  );
  // In slices, because a browser may unpack all of one chunk before it hands any back.
  let offset = 0;
  const slices = new ReadableStream<BufferSource>({
    pull(controller) {
      if (offset < bytes.length) controller.enqueue(bytes.subarray(offset, offset + 2048));
      else controller.close();
      offset += 2048;
    },
  });
  return readCapped(slices.pipeThrough(new DecompressionStream("deflate")));
}

function damaged(): never {
  throw new Error("This link is damaged. It may have been cut off when it was copied.");
}

export async function readLink(link: string): Promise<Scene> {
  const json = await inflate(link.slice(link.indexOf(MARK) + MARK.length)).catch(damaged);
  checkFileSize("link, once unpacked", json.size);
  const unpacked = await json
    .text()
    .then((text) => JSON.parse(text))
    .then((scene) => ({
      ...scene,
      filaments: scene.filaments.map(unpackFilament),
      opening: scene.opening?.map(unpackFilament),
    }))
    .catch(damaged);
  return readScene(unpacked);
}

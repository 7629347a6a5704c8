/** Moves scenes into the core. A field that C knows by the same name passes through unmentioned. */
import { COLOR_TAG } from "#boundary/core";
import type { Handle } from "../boundary/types";
import { ballForC } from "./air";
import { parseColor } from "./color";
import type { Core } from "./core";
import type { Camera, Filament, Line, Material, Ring, Scene, Vec3 } from "./types";

type Draft = Handle<"sr_world">;

/** What C frames by itself. */
const NO_POSE: Camera = { target: [NaN, NaN, NaN], distance: NaN, yaw: NaN, pitch: NaN };

/** From what the device is, never from how fast it has run, so that `step()` repeats exactly. */
export function deviceEdgeBudget(): number {
  return navigator.hardwareConcurrency > 4 && !matchMedia("(pointer: coarse)").matches
    ? 6144
    : 2560;
}

const tagOf = (color?: string): number => (color ? COLOR_TAG + parseColor(color) : 0);

/** C takes a zero for the default, so it has flags for true zeros. */
function materialOf<M extends Material>({
  color,
  ...rest
}: M): Omit<M, "color"> & { tag: number; inert: boolean; invisible: boolean } {
  return { ...rest, tag: tagOf(color), inert: rest.strength === 0, invisible: rest.smoke === 0 };
}

/** C would take a normal whose square underflows for the default. */
function withSoundNormal<R extends Ring>(ring: R): R {
  const longest = Math.max(...(ring.normal ?? []).map(Math.abs));
  return { ...ring, normal: ring.normal?.map((x) => x / longest) };
}

/** Puts `path` before C's complaint, which starts with the name of a field. */
function within(path: string, add: () => void): void {
  try {
    add();
  } catch (error) {
    throw new Error(`${path}.${(error as Error).message}`);
  }
}

function addFilament(core: Core, draft: Draft, filament: Filament, path: string): void {
  if ("ring" in filament) {
    const { ring, ...material } = filament;
    const def = materialOf({ ...withSoundNormal(ring), ...material });
    within(`${path}.ring`, () => core.addRing(draft, def));
  } else {
    const { spawned = false, ...def } = filament;
    within(path, () => core.addFilament(draft, materialOf(def), spawned));
  }
}

function createDraft(core: Core, scene: Scene): Draft {
  const { version, title, description, camera, look, settings, ...physics } = scene;
  const { filaments, opening, emitters, sources, smoke, ball, solver = {}, ...air } = physics;
  const { darboux, reconnect, edgeBudget = deviceEdgeBudget(), ...method } = solver;
  const def = {
    ...air,
    ...method,
    edgeBudget,
    skipDarboux: darboux === false,
    skipReconnection: reconnect === false,
    sumDirectly: solver.tolerance === 0,
    hasFloor: scene.floor !== undefined,
    hasBall: ball !== undefined,
    ball: ball && ballForC(ball),
  };
  core.checkWorld(def);
  const draft = core.createDraft(def);
  if (!draft) throw new Error("scene: expected to fit in this device's memory");
  return draft;
}

function fillDraft(core: Core, draft: Draft, scene: Scene): void {
  for (const [index, filament] of (scene.opening ?? []).entries())
    addFilament(core, draft, filament, `opening[${index}]`);
  core.setOpeningAside(draft);
  for (const [index, filament] of scene.filaments.entries())
    addFilament(core, draft, filament, `filaments[${index}]`);
  for (const [index, emitter] of (scene.emitters ?? []).entries()) {
    const { ring = {}, rate, start, jitter, seed, ...material } = emitter;
    const def = {
      ring: materialOf({ ...withSoundNormal(ring), ...material }),
      rate,
      start,
      jitter,
      seed,
    };
    within(`emitters[${index}]`, () => core.addEmitter(draft, def));
  }
}

/** Replaces the running scene, or throws and leaves it as it was. */
export function loadScene(core: Core, scene: Scene, particles: number | null): void {
  const { smoke = {}, emitters = [], sources = [] } = scene;
  const { follow, ...pose } = scene.camera ?? {};
  const count = particles ?? smoke.count;
  const draft = createDraft(core, scene);
  try {
    fillDraft(core, draft, scene);
    core.commitDraft(draft, {
      smoke: {
        width: 1,
        detail: 1,
        ...smoke,
        count,
        hasPoints: "points" in smoke,
        sources: sources.map(({ color, ...circle }) => ({
          ...withSoundNormal(circle),
          tag: tagOf(color),
        })),
      },
      statesCount: count !== undefined,
      pose: { ...NO_POSE, ...pose },
      follows: follow ?? (emitters.length + sources.length === 0 && !scene.ball),
    });
  } catch (error) {
    core.discardDraft(draft);
    throw error;
  }
}

export function spawnRing(core: Core, ring: Ring & Material): void {
  core.spawnRing(materialOf(withSoundNormal(ring)));
}

export function spawnFilament(core: Core, filament: { points: Vec3[] } & Material): void {
  within("filament", () => core.spawnFilament(materialOf(filament)));
}

export function writeOverlay(core: Core, lines: Line[]): void {
  core.clearLines();
  for (const { points, closed = true, color = "#fff", ...pen } of lines)
    core.addLine(points, closed, { opacity: 1, width: 2, ...pen, color: parseColor(color) });
}

/** Moves scenes into the core, and reads the running one back. */
import { formatColor, parseColor } from "./color";
import type { Core } from "./core";
import type {
  Camera,
  Diagnostics,
  Filament,
  Line,
  Material,
  Ring,
  Scene,
  Stats,
  Vec3,
} from "./types";

const TAG_IS_COLOR = 0x100_0000; // as in src/smoke/flake.h
const PHASES = ["darboux", "field", "biotSavart", "particles", "reconnection", "resampling"];

/** From what the device is, never from how fast it has run, so that `step()` repeats exactly. */
export function deviceEdgeBudget(): number {
  return navigator.hardwareConcurrency > 4 && !matchMedia("(pointer: coarse)").matches
    ? 3072
    : 1536;
}

function describeNext(core: Core, ring: Ring, material: Material): void {
  const { center, normal, radius, vertices, waves = [] } = ring;
  const { strength, thickness, lifetime, spacing, color, smoke } = material;
  const tag = color === undefined ? 0 : TAG_IS_COLOR + parseColor(color);
  // Scaled here, because C would take a normal whose square underflows for the default.
  const longest = Math.max(...(normal ?? []).map(Math.abs));
  core.set("draft.emitter.ring", {
    center,
    normal: normal?.map((x) => x / longest),
    radius,
    vertices,
    strength,
    thickness,
    lifetime,
    spacing,
    tag,
    inert: strength === 0,
    smoke,
    invisible: smoke === 0,
  });
  for (const [index, { mode, radial = 0, axial = 0, phase = 0 }] of waves.entries())
    core.call("set_wave", index, mode, radial, axial, phase);
}

function addFilament(core: Core, filament: Filament, path: string): void {
  describeNext(core, "ring" in filament ? filament.ring : {}, filament);
  if ("ring" in filament) core.check("add_ring", [], `${path}.ring.`);
  else
    core.check(
      "add_filament",
      [
        core.writePoints(filament.points),
        filament.points.length,
        Number(filament.spawned ?? false),
      ],
      `${path}.`,
    );
}

/** Replaces the running scene, or throws and leaves it as it was. */
export function loadScene(core: Core, scene: Scene, particles: number | null): void {
  const { solver = {}, smoke = {}, emitters = [], sources = [] } = scene;
  const { follow, ...pose } = scene.camera ?? {};
  const count = particles ?? smoke.count;
  core.call("discard_draft");
  try {
    core.set("draft.def", {
      time: scene.time,
      time_step: scene.timeStep,
      method: solver.method === "paper",
      skip_darboux: solver.darboux === false,
      skip_reconnection: solver.reconnect === false,
      sum_directly: solver.tolerance === 0,
      tolerance: solver.tolerance,
      edge_budget: solver.edgeBudget ?? deviceEdgeBudget(),
      repeat: scene.repeat,
      has_floor: scene.floor !== undefined,
      floor: scene.floor,
      wind: scene.wind,
    });
    core.check("create_draft");
    for (const [index, filament] of (scene.opening ?? []).entries())
      addFilament(core, filament, `opening[${index}]`);
    core.call("set_opening_aside");
    for (const [index, filament] of scene.filaments.entries())
      addFilament(core, filament, `filaments[${index}]`);
    for (const [index, emitter] of emitters.entries()) {
      describeNext(core, emitter.ring ?? {}, emitter);
      core.set("draft.emitter", {
        rate: emitter.rate,
        start: emitter.start,
        jitter: emitter.jitter,
        seed: emitter.seed,
      });
      core.check("add_emitter", [], `emitters[${index}].`);
    }
    for (const { color, ...circle } of sources) {
      describeNext(core, circle, { color });
      core.check("add_source");
    }
    core.set("draft.smoke", {
      count,
      width: smoke.width ?? 1,
      detail: smoke.detail ?? 1,
      has_points: "points" in smoke,
      point_count: smoke.points?.length,
    });
    core.set("draft.pose", pose);
    core.set("draft", {
      states_count: count !== undefined,
      follows: follow ?? emitters.length + sources.length === 0,
    });
    core.check("commit_draft", [core.writePoints(smoke.points ?? [])]);
  } finally {
    core.call("discard_draft");
  }
}

export function spawnRing(core: Core, ring: Ring & Material): void {
  describeNext(core, ring, ring);
  core.check("spawn_ring");
}

const COUNTS = [
  "time",
  "filamentCount",
  "edgeCount",
  "particleCount",
  "reconnections",
  "discarded",
  "substeps",
  "resolution",
] as const;

export const readCounts = (core: Core): Record<(typeof COUNTS)[number], number> =>
  core.record("counts", COUNTS);

export function readDiagnostics(core: Core): Diagnostics {
  const { substeps, resolution, ...counts } = readCounts(core);
  const { x, y, z, ...invariants } = core.record("invariants", [
    "energy",
    "helicity",
    "length",
    "x",
    "y",
    "z",
  ]);
  return { ...counts, ...invariants, impulse: [x, y, z] };
}

export function readStats(core: Core): Stats {
  core.set("stats", { is_on: true });
  const { time, edgeCount, particleCount, substeps, resolution } = readCounts(core);
  const phases = Object.fromEntries(
    PHASES.map((name, index) => [name, core.call("phase_time", index)]),
  );
  return {
    ...{ time, edgeCount, particleCount, substeps, resolution },
    frame: core.get("stats.frame"),
    steps: core.get("stats.steps"),
    phases: { ...phases, drawing: core.get("stats.draw") },
    pictures: core.get("stats.pictures"),
    memory: core.memorySize,
    allocations: core.get("stats.allocations"),
  };
}

export function readCamera(core: Core): Camera {
  const get = (name: string, index = 0): number => core.get(`camera.pose.${name}`, index);
  return {
    target: [get("target", 0), get("target", 1), get("target", 2)],
    distance: get("distance"),
    yaw: get("yaw"),
    pitch: get("pitch"),
  };
}

export function writeCamera(core: Core, camera: Partial<Camera>): void {
  const isPanned = camera.target?.some(
    (value, index) => value !== core.get("camera.pose.target", index),
  );
  core.set("camera.pose", camera);
  core.set("camera", { "spin.x": 0, "spin.y": 0, follows: isPanned ? false : undefined });
}

function readFilaments(core: Core): Filament[] {
  return Array.from({ length: readCounts(core).filamentCount }, (_, index) => {
    const { count, lifetime, tag, spawned, smoke, ...material } = core.record(
      "filament",
      ["count", "strength", "thickness", "lifetime", "spacing", "tag", "spawned", "smoke"],
      index,
    );

    return {
      points: core.readPoints(core.call("filament_points", index), count),
      ...material,
      ...(Number.isFinite(lifetime) && { lifetime }),
      ...(tag >= TAG_IS_COLOR && { color: formatColor(tag - TAG_IS_COLOR) }),
      ...(smoke !== 1 && { smoke }),
      ...(spawned && { spawned: true }),
    };
  });
}

/** The scene that was loaded from `source`, as it is now. It leaves out the settings. */
export function readSnapshot(core: Core, source: Scene, isUntouched: boolean): Scene {
  const { smoke: { points, ...smoke } = {}, settings, ...rest } = source;
  return {
    ...rest,
    time: readCounts(core).time,
    timeStep: source.timeStep ?? 1 / 60,
    filaments: readFilaments(core),
    ...(source.repeat && !source.opening && !isUntouched && { opening: source.filaments }),
    ...(Object.keys(smoke).length > 0 && { smoke }),
    camera: { ...readCamera(core), follow: core.get("camera.follows") === 1 },
  };
}

export function readVelocities(core: Core, points: Vec3[]): Vec3[] {
  const pointer = core.writePoints(points);
  core.call("velocities", pointer, points.length);
  return core.readPoints(pointer, points.length);
}

/** One position for each slot. Those that are empty just now repeat the flakes of the others. */
export function readParticles(core: Core): Float32Array {
  const BATCH = 16_384;
  const { particleCount } = readCounts(core);
  const positions = new Float32Array(3 * particleCount);
  const buffer = core.buffer(24 * BATCH);
  let length = 0;
  for (let first = 0; first < particleCount; first += BATCH) {
    const live = core.call("read_particles", first, Math.min(BATCH, particleCount - first), buffer);
    positions.set(core.doubles(buffer, 3 * live), length);
    length += 3 * live;
  }
  if (length === 0) return new Float32Array();
  for (; length < positions.length; length *= 2) positions.copyWithin(length, 0, length);
  return positions;
}

export function writeOverlay(core: Core, lines: Line[]): void {
  core.set("overlay", { count: 0 });
  for (const { points, closed = true, color = "#fff", opacity = 1, width = 2, dot = 0 } of lines) {
    const pen = [parseColor(color), opacity, width, dot];
    core.call("add_line", core.writePoints(points), points.length, Number(closed), ...pen);
  }
}

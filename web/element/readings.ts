/** Reads the running scene back from the core. */
import { COLOR_TAG, FLAKES_IN_READING, Phase } from "#boundary/core";
import { readAirFields } from "./air";
import { formatColor } from "./color";
import type { Core } from "./core";
import type { Diagnostics, Filament, Scene, Stats } from "./types";

export function readDiagnostics(core: Core): Diagnostics {
  const { counters, resolution, ...counts } = core.counts();
  const { edges: edgeCount, reconnections, discarded } = counters;
  return { ...counts, edgeCount, reconnections, discarded, ...core.invariants() };
}

export function readStats(core: Core): Stats {
  const { isOn, draw, ...stats } = core.stats();
  const { counters, filamentCount, ...counts } = core.counts();
  const phases = Object.fromEntries(Phase.map((phase) => [phase, core.phaseTime(phase)]));
  return {
    ...counts,
    ...stats,
    edgeCount: counters.edges,
    substeps: counters.substeps,
    phases: { ...phases, drawing: draw },
    memory: core.memorySize(),
  };
}

function readFilament(core: Core, index: number): Filament {
  const { points, strength, thickness, spacing, ...rest } = core.filament(index);
  const { lifetime, tag, smoke, buoyancy, spawned, shed } = rest;
  return {
    ...{ points, strength, thickness, spacing },
    ...(Number.isFinite(lifetime) && { lifetime }),
    ...(tag >= COLOR_TAG && { color: formatColor(tag - COLOR_TAG) }),
    ...(smoke !== 1 && { smoke }),
    ...(buoyancy !== 0 && { buoyancy }),
    ...(spawned && { spawned }),
    ...(shed && { shed }),
  };
}

/** The scene that was loaded from `source`, as it is now. It leaves out the settings. */
export function readSnapshot(core: Core, source: Scene, isUntouched: boolean): Scene {
  const { smoke: { points, ...smoke } = {}, settings, ...physics } = source;
  const { wind, viscosity, floorSheds, ball, ...rest } = physics;
  const { time, filamentCount } = core.counts();
  const { pose, follows } = core.camera();
  return {
    ...rest,
    ...readAirFields(core),
    time,
    timeStep: source.timeStep ?? 1 / 60,
    filaments: Array.from({ length: filamentCount }, (_, index) => readFilament(core, index)),
    ...(source.repeat && !source.opening && !isUntouched && { opening: source.filaments }),
    ...(Object.keys(smoke).length > 0 && { smoke }),
    camera: { ...pose, follow: follows },
  };
}

/** One position for each slot. Those that are empty just now repeat the flakes of the others. */
export function readParticles(core: Core): Float32Array {
  const { particleCount } = core.counts();
  const positions = new Float32Array(3 * particleCount);
  let length = 0;
  for (let first = 0; first < particleCount; first += FLAKES_IN_READING) {
    const slots = Math.min(FLAKES_IN_READING, particleCount - first);
    const { coordinates } = core.readFlakes(first, slots);
    positions.set(coordinates, length);
    length += coordinates.length;
  }
  if (length === 0) return new Float32Array();
  for (; length < positions.length; length *= 2) positions.copyWithin(length, 0, length);
  return positions;
}

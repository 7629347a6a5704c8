import ball from "../scenes/ball.json";
import floor from "../scenes/floor.json";
import headOn from "../scenes/head-on.json";
import hopfLink from "../scenes/hopf-link.json";
import incense from "../scenes/incense.json";
import jet from "../scenes/jet.json";
import kelvinWaves from "../scenes/kelvin-waves.json";
import leapfrog from "../scenes/leapfrog.json";
import oblique from "../scenes/oblique.json";
import rebound from "../scenes/rebound.json";
import ring from "../scenes/ring.json";
import thermal from "../scenes/thermal.json";
import thinRing from "../scenes/thin-ring.json";
import threeRings from "../scenes/three-rings.json";
import trefoil from "../scenes/trefoil.json";
import wake from "../scenes/wake.json";
import { choice } from "./readers";
import { readScene } from "./scene-reader";
import type { Scene } from "./types";

/** In the order in which the page shows them. The first is the default. */
const PRESETS: Record<string, unknown> = {
  leapfrog,
  incense,
  jet,
  thermal,
  ball,
  wake,
  "head-on": headOn,
  oblique,
  trefoil,
  "hopf-link": hopfLink,
  "kelvin-waves": kelvinWaves,
  floor,
  rebound,
  "thin-ring": thinRing,
  ring,
  "three-rings": threeRings,
};

export const PRESET_NAMES = Object.keys(PRESETS);
export const DEFAULT_PRESET = PRESET_NAMES[0] as string;

export const preset = (name: string): Scene =>
  readScene(PRESETS[choice(...PRESET_NAMES).read(name, "scene")]);

/** What an element is playing, and how. It outlives any one screen. */
import type { Core } from "./core";
import { departures, layerLooks, resolveLook, writeLook } from "./look";
import type { Screen } from "./screen";
import type { Look, Scene, Settings } from "./types";
import { loadScene, readCamera, readCounts, readFilaments } from "./world";

const USUAL_SETTINGS: Settings = {
  speed: 1,
  particles: null,
  radius: 0.6,
  strength: 1,
  thickness: 0.07,
  vertices: 28,
};

const without = <T extends object>(values: T, keys: string[]): Partial<T> =>
  Object.fromEntries(Object.entries(values).filter(([key]) => !keys.includes(key))) as Partial<T>;

export class Player {
  screen: Screen | undefined;
  /** The scene as it was loaded, and its name if it is a preset. */
  source: Scene = { version: 1, filaments: [] };
  name: string | undefined;
  /** Over the scene's own look: all that has been chosen, and the part of it from attributes. */
  #chosenLook: Partial<Look> = {};
  #attributeLook: Partial<Look> = {};
  settings: Settings = { ...USUAL_SETTINGS };
  paused = false;
  #queue: Promise<unknown> = Promise.resolve();
  #sourceState = "";

  get running(): Screen {
    if (this.screen) return this.screen;
    throw new Error("The element is not running: add it to a page, and await its `ready`.");
  }

  /** The core, with all input so far applied, so that calls and events act in their order. */
  get core(): Core {
    this.running.core.call("poll");
    return this.running.core;
  }

  get look(): Look {
    return resolveLook(this.source.look ?? {}, this.#chosenLook);
  }

  chooseLook(change: Partial<Look>): void {
    this.#chosenLook = layerLooks(this.#chosenLook, change, this.look.style);
    this.apply();
  }

  /** An empty `change` takes the attribute's choice back. */
  setAttributeLook(field: keyof Look, change: Partial<Look>): void {
    this.#attributeLook = { ...without(this.#attributeLook, [field]), ...change };
    this.#chosenLook = { ...without(this.#chosenLook, [field]), ...change };
  }

  /** Tells the core the look and the settings. */
  apply(): void {
    if (!this.screen) return;
    const { speed, particles, ...ring } = this.settings;
    const { core } = this;
    writeLook(core, this.look);
    core.set("", { speed, is_paused: this.paused });
    core.set("spawner.ring", { ...ring, inert: ring.strength === 0 });
  }

  load(scene: Scene, name: string | undefined): void {
    loadScene(this.core, scene, this.settings.particles);
    this.source = scene;
    this.name = name;
    Object.assign(this.settings, scene.settings);
    this.#sourceState = this.#state();
  }

  /** A preset only suggests a look. A saved scene has the one that its maker chose. */
  yieldLookTo(look: Partial<Look>): void {
    const kept = look.style ? {} : without(this.#chosenLook, Object.keys(look));
    this.#chosenLook = { ...kept, ...this.#attributeLook };
  }

  /** Runs tasks one after another, with the frame loop kept out. */
  exclusively<T>(ready: Promise<void>, task: (screen: Screen) => Promise<T> | T): Promise<T> {
    const result = Promise.all([ready, this.#queue]).then(async () => {
      const { core } = this;
      core.set("", { is_held: true });
      try {
        return await task(this.running);
      } finally {
        core.set("", { is_held: false });
      }
    });
    this.#queue = result.catch(() => undefined);
    return result;
  }

  /** Takes steps in bursts, so that the page stays alive and the GPU's queue stays short. */
  async step(screen: Screen, count: number): Promise<void> {
    for (let left = count; left > 0; ) {
      const deadline = performance.now() + 50;
      const burstEnd = Math.max(
        0,
        left - Math.ceil(2 ** 20 / (readCounts(screen.core).particleCount + 1)),
      );
      do screen.core.call("step");
      while (--left > burstEnd && performance.now() < deadline);
      await screen.caughtUp();
    }
  }

  snapshot(): Scene {
    const { core } = this;
    const { smoke: { points, ...smoke } = {}, settings, ...source } = structuredClone(this.source);
    const changed = Object.entries(this.settings).filter(
      ([key, value]) => key !== "particles" && value !== USUAL_SETTINGS[key as keyof Settings],
    );
    return {
      ...source,
      time: readCounts(core).time,
      timeStep: source.timeStep ?? 1 / 60,
      filaments: readFilaments(core),
      ...(source.repeat &&
        !source.opening &&
        !this.#isUntouched() && { opening: source.filaments }),
      ...(Object.keys(smoke).length > 0 && { smoke }),
      camera: { ...readCamera(core), follow: core.get("camera.follows") === 1 },
      look: departures(this.look),
      ...(changed.length > 0 && { settings: Object.fromEntries(changed) }),
    };
  }

  /** The snapshot, but with rings still written as rings if nothing has moved. */
  compactSnapshot(): Scene {
    return { ...this.snapshot(), ...(this.#isUntouched() && { filaments: this.source.filaments }) };
  }

  #state(): string {
    const { time, filamentCount, edgeCount } = readCounts(this.core);
    return `${time} ${filamentCount} ${edgeCount}`;
  }

  #isUntouched(): boolean {
    return this.#state() === this.#sourceState;
  }
}

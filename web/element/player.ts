/** What an element is playing, and how. It outlives any one screen. */
import type { Core } from "./core";
import { departures, layerLooks, resolveLook, writeLook } from "./look";
import type { Screen } from "./screen";
import type { Look, Scene, Settings } from "./types";
import { loadScene, readCamera, readCounts, readFilaments } from "./world";

export class Player {
  screen: Screen | undefined;
  /** The scene as it was loaded, and its name if it is a preset. */
  source: Scene = { version: 1, filaments: [] };
  name: string | undefined;
  chosenLook: Partial<Look> = {};
  settings: Settings = {
    speed: 1,
    particles: null,
    radius: 0.6,
    strength: 1,
    thickness: 0.07,
    vertices: 28,
  };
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
    return resolveLook(this.source.look ?? {}, this.chosenLook);
  }

  chooseLook(change: Partial<Look>): void {
    this.chosenLook = layerLooks(this.chosenLook, change, this.look.style);
    this.apply();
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
    this.#sourceState = this.#state();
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
    const { smoke: { points, ...smoke } = {}, repeat, ...source } = structuredClone(this.source);
    // A repeat goes back to the opening, which only an untouched scene still has.
    const repeats = repeat === true && this.#isUntouched();
    return {
      ...source,
      time: readCounts(core).time,
      timeStep: source.timeStep ?? 1 / 60,
      filaments: readFilaments(core, repeat === true && !repeats),
      ...(repeats && { repeat }),
      ...(Object.keys(smoke).length > 0 && { smoke }),
      camera: { ...readCamera(core), follow: core.get("camera.follows") === 1 },
      look: departures(this.look),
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

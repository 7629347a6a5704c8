/** What an element is playing, and how. It outlives any one screen. */
import { airOf, readAir, readBall, writeBall } from "./air";
import type { Core } from "./core";
import { listFallbacks } from "./device";
import { sceneOfFile } from "./files";
import { isLink, readLink } from "./link";
import { departures, layerLooks, resolveLook, writeLook } from "./look";
import { DEFAULT_PRESET, preset } from "./presets";
import { readSnapshot } from "./readings";
import { settingsReader } from "./scene-reader";
import { loadScene } from "./scene-writer";
import type { Screen } from "./screen";
import { fetchFile } from "./sources";
import { Theme } from "./theme";
import type { Air, Ball, Camera, Look, Scene, Settings } from "./types";

const USUAL_SETTINGS: Settings = {
  speed: 1,
  particles: null,
  radius: 0.6,
  strength: 1,
  thickness: 0.07,
  vertices: 28,
  buoyancy: 0,
};

const without = <T extends object>(values: T, keys: string[]): Partial<T> =>
  Object.fromEntries(Object.entries(values).filter(([key]) => !keys.includes(key))) as Partial<T>;

export const prefersStillness = (): boolean =>
  matchMedia("(prefers-reduced-motion: reduce)").matches;

export class Player {
  readonly theme: Theme;
  screen: Screen | undefined;
  /** The scene as it was loaded, and its name if it is a preset. */
  source: Scene = { version: 1, filaments: [] };
  name: string | undefined;
  settings: Settings = { ...USUAL_SETTINGS };
  paused = prefersStillness();
  /** Over the scene's own look: all that has been chosen, and the part of it from attributes. */
  #chosenLook: Partial<Look> = {};
  #attributeLook: Partial<Look> = {};
  /** Whether the screen has its first scene, and what was asked for before that. */
  #hasBegun = false;
  #earlyCamera: Partial<Camera> = {};
  #earlyAir: Partial<Air> = {};
  #earlyBall: Ball | undefined;
  /** A first scene starts with its own air anyway. One that resumes has to be told. */
  #earlyResets = { air: false, ball: false };
  #sourceState = "";
  readonly #toldOf = new Set<string>();

  /** Events go to `host`, and the theme's probes into `shelf`. */
  constructor(
    readonly host: HTMLElement,
    shelf: HTMLElement,
  ) {
    this.theme = new Theme(shelf, () => this.apply());
  }

  // ---- The screen ----------------------------------------------------------------------------

  get running(): Screen {
    if (this.screen) return this.screen;
    throw new Error("The element is not running: add it to a page, and await its `ready`.");
  }

  /** The core, with all input so far applied, so that calls and events act in their order. */
  get core(): Core {
    this.running.core.poll();
    return this.running.core;
  }

  /** Shows the screen's first scene, and lets the frames in. */
  begin(): void {
    const { core } = this;
    this.#hasBegun = true;
    this.changeCamera(this.#earlyCamera);
    this.#earlyCamera = {};
    this.#applyEarlyAir();
    core.hold(false);
    core.draw();
    this.#reportFallbacks();
  }

  /** Closes the screen, and returns what it was playing. */
  end(): Scene | undefined {
    const scene = this.#hasBegun ? { ...this.snapshot(), smoke: this.source.smoke } : undefined;
    this.#hasBegun = false;
    this.screen?.close();
    this.screen = undefined;
    return scene;
  }

  /** Catches up with a new place or a new context. */
  refresh(): void {
    if (!this.#hasBegun) return;
    this.apply();
    this.#reportFallbacks();
  }

  /** Tells the core the look and the settings. */
  apply(): void {
    if (!this.screen) return;
    const { speed, particles, ...ring } = this.settings;
    const { core } = this;
    writeLook(core, this.plainLook);
    core.setPace(speed, this.paused);
    core.setClickedRing({ ...ring, inert: ring.strength === 0 });
  }

  // ---- Choices -------------------------------------------------------------------------------

  setPaused(paused: boolean): void {
    this.paused = paused;
    this.#changed();
  }

  get look(): Look {
    return resolveLook(this.source.look ?? {}, this.#chosenLook);
  }

  /** The look in the colours that the page's theme gives it. */
  get plainLook(): Look {
    return this.theme.resolveLook(this.look);
  }

  changeLook(change: Partial<Look>): void {
    this.#chosenLook = layerLooks(this.#chosenLook, change, this.look.style);
    this.#changed();
  }

  resetLook(): void {
    this.#chosenLook = { ...this.#attributeLook };
    this.#changed();
  }

  /** An empty `change` takes the attribute's choice back. */
  setAttributeLook(field: keyof Look, change: Partial<Look>): void {
    this.#attributeLook = { ...without(this.#attributeLook, [field]), ...change };
    this.#chosenLook = { ...without(this.#chosenLook, [field]), ...change };
    this.#changed();
  }

  changeSettings(change: Partial<Settings>): void {
    const before = this.settings.particles;
    const { particles } = Object.assign(this.settings, settingsReader.read(change, "settings"));
    if (this.screen && particles !== before) {
      this.core.setParticleCount(particles ?? this.source.smoke?.count ?? -1);
      this.#reportFallbacks();
    }
    this.#changed();
  }

  resetSettings(particles: number | null): void {
    this.changeSettings({ ...USUAL_SETTINGS, ...this.source.settings, particles });
  }

  get camera(): Camera {
    return this.screen ? this.core.camera().pose : ({ ...this.#earlyCamera } as Camera);
  }

  changeCamera(change: Partial<Camera>): void {
    if (this.#hasBegun) this.core.setPose({ ...this.camera, ...change });
    else Object.assign(this.#earlyCamera, change);
  }

  resetCamera(): void {
    this.#earlyCamera = {};
    if (this.screen) this.core.resetCamera();
  }

  // ---- The air -------------------------------------------------------------------------------

  get air(): Air {
    return this.#hasBegun ? readAir(this.core) : airOf(this.#earlyAir);
  }

  /** Without a `change`, it is the scene's own again. */
  changeAir(change?: Partial<Air>): void {
    if (this.#hasBegun) this.core.setAir(change ? { ...this.air, ...change } : airOf(this.source));
    else this.#earlyAir = change ? { ...this.#earlyAir, ...change } : {};
    this.#earlyResets.air ||= !this.#hasBegun && !change;
    this.#changed();
  }

  get ball(): Ball | undefined {
    return this.#hasBegun ? readBall(this.core) : this.#earlyBall;
  }

  setBall(ball: Ball | undefined): void {
    if (this.#hasBegun) writeBall(this.core, ball);
    else this.#earlyBall = ball;
    this.#earlyResets.ball ||= !this.#hasBegun && !ball;
    this.#changed();
  }

  #applyEarlyAir(): void {
    try {
      if (this.#earlyBall) this.setBall(this.#earlyBall);
      if (Object.keys(this.#earlyAir).length > 0) this.changeAir(this.#earlyAir);
    } catch (error) {
      this.report(error);
    }
    this.#earlyAir = {};
    this.#earlyBall = undefined;
    this.#earlyResets = { air: false, ball: false };
  }

  // ---- Scenes --------------------------------------------------------------------------------

  async loadAttribute(): Promise<void> {
    const value = this.host.getAttribute("scene") || DEFAULT_PRESET;
    // Every address has a dot or a slash in it, and no preset's name has.
    if (/[./]/.test(value) && !isLink(value)) await this.open(await fetchFile(value));
    else await this.load(value);
  }

  async open(file: Blob): Promise<void> {
    const { scene, warnings } = await sceneOfFile(file);
    await this.load(scene);
    if (warnings.length > 0) this.report(warnings.join("\n"));
  }

  async load(scene: Scene | string): Promise<void> {
    if (typeof scene === "string" && !isLink(scene)) return this.show(preset(scene), scene);
    const loaded = typeof scene === "string" ? await readLink(scene) : scene;
    this.show(loaded, undefined, loaded.look);
  }

  /** A preset only suggests a look. A saved scene has the one that its maker chose. */
  show(scene: Scene, name: string | undefined, savedLook?: Partial<Look>): void {
    loadScene(this.core, this.theme.resolveScene(scene), this.settings.particles);
    this.source = scene;
    this.name = name;
    Object.assign(this.settings, scene.settings);
    this.#sourceState = this.#state();
    if (savedLook) {
      const kept = savedLook.style ? {} : without(this.#chosenLook, Object.keys(savedLook));
      this.#chosenLook = { ...kept, ...this.#attributeLook };
    }
    this.#changed();
    this.host.dispatchEvent(new Event("scene"));
    this.#reportFallbacks();
  }

  /** Goes on, on a new screen, from what `end()` returned. */
  resume(scene: Scene): void {
    loadScene(this.core, scene, this.settings.particles);
    if (this.#earlyResets.air) this.core.setAir(airOf(this.source));
    if (this.#earlyResets.ball) writeBall(this.core, undefined);
    this.#changed();
  }

  /** In plain colours, so that it looks the same on any page. */
  snapshot(isCompact = false): Scene {
    const changed = Object.entries(this.settings).filter(
      ([key, value]) => key !== "particles" && value !== USUAL_SETTINGS[key as keyof Settings],
    );
    const source = this.theme.resolveScene(structuredClone(this.source));
    const isUntouched = this.#state() === this.#sourceState;
    return {
      ...readSnapshot(this.core, source, isUntouched),
      // Rings are shorter as rings than as points.
      ...(isCompact && isUntouched && { filaments: source.filaments }),
      look: departures(this.plainLook),
      ...(changed.length > 0 && { settings: Object.fromEntries(changed) }),
    };
  }

  #state(): string {
    const { time, filamentCount, counters } = this.core.counts();
    return `${time} ${filamentCount} ${counters.edges}`;
  }

  // ---- Events --------------------------------------------------------------------------------

  /** For a problem with no caller to throw to. A listener that shows it cancels the event. */
  report(problem: unknown): void {
    const detail = problem instanceof Error ? problem.message : String(problem);
    if (this.host.dispatchEvent(new CustomEvent("notice", { detail, cancelable: true })))
      console.warn(`<smoke-rings> ${detail}`);
  }

  /** Each is told once. */
  #reportFallbacks(): void {
    const fresh = listFallbacks(this.running).filter((fallback) => !this.#toldOf.has(fallback));
    for (const fallback of fresh) this.#toldOf.add(fallback);
    if (fresh.length > 0) this.report(fresh.join("\n"));
  }

  #changed(): void {
    this.apply();
    this.host.dispatchEvent(new Event("change"));
  }
}

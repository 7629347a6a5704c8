/** The <smoke-rings> element. docs/embedding.md is its manual. */
import { LOOK_FIELDS, lookOfAttribute, particlesOfAttribute } from "./attributes";
import { describeDevice, listFallbacks } from "./device";
import { readCurves, sceneOfFile, writeCurves } from "./files";
import type { InputMode } from "./input";
import { isLink, readLink, writeLink } from "./link";
import { recordVideo, takePicture } from "./media";
import { Player } from "./player";
import { DEFAULT_PRESET, PRESET_NAMES, preset } from "./presets";
import { choice, integer } from "./readers";
import {
  cameraReader,
  lookReader,
  overlayReader,
  pointsReader,
  readScene,
  settingsReader,
  spawnReader,
} from "./scene-reader";
import { Screen } from "./screen";
import { Shadow } from "./shadow";
import { fetchFile } from "./sources";
import type {
  Camera,
  Curves,
  Device,
  Diagnostics,
  Line,
  Look,
  Material,
  PictureOptions,
  Ring,
  Scene,
  Settings,
  Stats,
  Style,
  Vec3,
  VideoOptions,
} from "./types";
import * as world from "./world";

/** In the order of sr_notice. */
const NOTICES = ["spawn", "cameramove", "toggle"];

interface Start {
  promise: Promise<void>;
  resolve(): void;
  reject(reason: unknown): void;
}

function pendingStart(): Start {
  const start = {} as Start;
  start.promise = new Promise((resolve, reject) => Object.assign(start, { resolve, reject }));
  start.promise.catch(() => undefined); // the element shows the reason, whether or not anyone waits
  return start;
}

export class SmokeRings extends HTMLElement {
  /** The presets' names. */
  static readonly scenes: string[] = [...PRESET_NAMES];
  static readonly observedAttributes = [
    "scene",
    "look",
    "colors",
    "background",
    "particles",
    "paused",
    "input",
  ];

  /** Returns a copy of a preset. */
  static preset(name: string): Scene {
    return preset(name);
  }

  readonly #shadow = new Shadow(this);
  readonly #player = new Player();
  #start = pendingStart();
  /** Stands for the present run, from being connected to being removed. */
  #run: object | undefined;
  /** What was playing when the element last stopped. */
  #interrupted: Scene | undefined;
  #hasScene = false;
  readonly #toldOf = new Set<string>();

  constructor() {
    super();
    this.#player.paused = matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.#shadow.playButton.onclick = () => this.#setPaused(!this.paused);
    this.#shadow.restartButton.onclick = () => this.restart().catch((error) => this.#report(error));
    this.#shadow.recoverButton.onclick = () => {
      this.#stop();
      this.connectedCallback();
    };
  }

  // ---- Playing -------------------------------------------------------------------------------

  /** Resolves once the first scene shows. Rejects with the reason where it cannot run. */
  get ready(): Promise<void> {
    return this.#start.promise;
  }

  get paused(): boolean {
    return this.#player.paused;
  }

  set paused(paused: boolean) {
    // Frameworks write a bare attribute as an empty text.
    this.#setPaused(Boolean(paused) || String(paused) === "");
  }

  play(): void {
    this.#setPaused(false);
  }

  pause(): void {
    this.#setPaused(true);
  }

  /** Takes exactly `count` time steps, then draws one picture. */
  async step(count = 1): Promise<void> {
    integer(0, 1e9).read(count, "count");
    await this.#exclusively(async (screen) => {
      await this.#player.step(screen, count);
      screen.core.call("draw");
      await screen.caughtUp();
    });
  }

  /** Loads a scene, a preset by its name, or a share link. The paused state stays. */
  async load(scene: Scene | string): Promise<void> {
    const checked = typeof scene === "string" ? scene : readScene(scene);
    await this.#exclusively(() => this.#load(checked));
  }

  /** Loads the last scene again. */
  restart(): Promise<void> {
    return this.#exclusively(() => this.#show(this.#player.source, this.#player.name));
  }

  /** The last scene's title and description, and its name if it is a preset. */
  get scene(): { name?: string; title?: string; description?: string } {
    const { name, source } = this.#player;
    return { name, title: source.title, description: source.description };
  }

  /** Sets the attribute, for frameworks that prefer a property wherever there is one. */
  set scene(value: string) {
    this.setAttribute("scene", value ?? "");
  }

  spawnRing(ring: Ring & Material = {}): void {
    world.spawnRing(this.#player.core, spawnReader.read(ring, "ring"));
  }

  // ---- Camera, look and settings. Each setter takes the fields to change. ----------------------

  get camera(): Camera {
    return world.readCamera(this.#player.core);
  }

  set camera(change: Partial<Camera>) {
    world.writeCamera(this.#player.core, cameraReader.read(change, "camera"));
  }

  resetCamera(): void {
    this.#player.core.call("reset_camera");
  }

  get look(): Look {
    return this.#player.look;
  }

  set look(change: Partial<Look> | Style) {
    if (typeof change === "string") this.setAttribute("look", change);
    else this.#player.chooseLook(lookReader.read(change, "look"));
    this.#changed();
  }

  get settings(): Settings {
    return { ...this.#player.settings };
  }

  set settings(change: Partial<Settings>) {
    const player = this.#player;
    const { particles } = player.settings;
    Object.assign(player.settings, settingsReader.read(change, "settings"));
    if (player.screen && particles !== player.settings.particles) {
      player.core.call(
        "set_particle_count",
        player.settings.particles ?? player.source.smoke?.count ?? -1,
      );
      this.#reportFallbacks();
    }
    this.#changed();
  }

  /** Draws these lines over the smoke, in place of any others, until the next scene loads. */
  drawLines(lines: Line[]): void {
    world.writeOverlay(this.#player.core, overlayReader.read(lines, "lines"));
  }

  override focus(options?: FocusOptions): void {
    this.#shadow.focus(options);
  }

  // ---- Measuring -----------------------------------------------------------------------------

  /** The filaments now, as points, with the settings, the look and the camera. It loads back. */
  snapshot(): Scene {
    return this.#player.snapshot();
  }

  diagnostics(): Diagnostics {
    return world.readDiagnostics(this.#player.core);
  }

  /** What the last frame cost. Unlike `diagnostics()`, this is cheap at any size. */
  stats(): Stats {
    return world.readStats(this.#player.core);
  }

  /** The GPU, its limits and the fallbacks in use. */
  device(): Device {
    return describeDevice(this.#player.running);
  }

  /** The field as the solver sees it, floor included. */
  velocityAt(points: Vec3[]): Vec3[] {
    return world.readVelocities(this.#player.core, pointsReader.read(points, "points"));
  }

  /** Resolves to x, y, z of each live particle. */
  readParticles(): Promise<Float32Array> {
    return this.#exclusively(async (screen) => {
      await screen.available();
      await screen.caughtUp();
      return world.readParticles(screen.core);
    });
  }

  // ---- Links and files -----------------------------------------------------------------------

  /** Resolves to this page's address, with the snapshot in its fragment. */
  shareLink(): Promise<string> {
    return this.#exclusively(() =>
      writeLink(this.#player.compactSnapshot(), location.href.replace(/#.*/, "")),
    );
  }

  /** Resolves to the loops of a curve file, in the file's own coordinates. */
  readCurves(file: Blob): Promise<Curves> {
    return this.#exclusively((screen) => readCurves(screen.core, file));
  }

  /** Loads a scene file or a curve file. Warnings arrive as `notice` events. */
  open(file: Blob): Promise<void> {
    return this.#exclusively(() => this.#open(file));
  }

  exportCurves(format: "obj" | "vtk"): Blob {
    return writeCurves(this.#player.core, choice("obj", "vtk").read(format, "format"));
  }

  /** Resolves to a PNG of the view. */
  exportPicture(options: PictureOptions = {}): Promise<Blob> {
    return this.#exclusively((screen) => takePicture(screen, () => this.look, options));
  }

  /** Plays on in fixed steps, and resolves to that as a video. */
  exportVideo(options: VideoOptions = {}): Promise<Blob> {
    return this.#exclusively((screen) => recordVideo(screen, options));
  }

  // ---- The element's life --------------------------------------------------------------------

  connectedCallback(): void {
    if (this.#run) return;
    const run = {};
    const start = this.#start;
    this.#run = run;
    this.#begin(run).then(start.resolve, (error: Error) => {
      if (this.#run === run) this.#shadow.say(error.message);
      start.reject(error);
    });
  }

  disconnectedCallback(): void {
    // A move within the page connects it again at once.
    queueMicrotask(() => {
      if (!this.isConnected) this.#stop();
    });
  }

  attributeChangedCallback(name: string, _old: string | null, value: string | null): void {
    const field = LOOK_FIELDS[name];
    try {
      if (field) this.#setAttributeLook(field, value);
      else if (name === "paused") this.#setPaused(value !== null);
      else if (name === "input") this.#shadow.setTakesInput(value !== "none");
      else if (name === "particles") this.settings = { particles: particlesOfAttribute(value) };
      else if (!this.#player.screen) this.#interrupted = undefined;
      else this.#exclusively(() => this.#loadAttribute()).catch((error) => this.#report(error));
    } catch (error) {
      this.#report(error);
    }
  }

  async #begin(run: object): Promise<void> {
    this.#shadow.say(undefined);
    const screen = await Screen.open(
      this.#shadow.freshCanvas(this.getAttribute("input") !== "none"),
      {
        inputMode: () => (this.getAttribute("input") ?? "cooperative") as InputMode,
        // Later, because C is in the middle of a call.
        notify: (notice) => queueMicrotask(() => this.#hear(NOTICES[notice] as string)),
        contextChanged: (problem) => this.#explainContext(problem),
      },
    );
    const checkRun = (): void => {
      if (this.#run === run) return;
      screen.close();
      throw new Error("The element was removed.");
    };
    checkRun();
    const player = this.#player;
    player.screen = screen;
    if (this.#interrupted) {
      world.loadScene(screen.core, this.#interrupted, player.settings.particles);
      this.#changed();
    } else {
      await this.#loadAttribute().catch((error) => {
        checkRun();
        this.#show(preset(DEFAULT_PRESET), DEFAULT_PRESET);
        this.#report(error);
      });
      checkRun();
    }
    this.#hasScene = true;
    screen.core.set("", { is_held: false });
    screen.core.call("draw");
    this.#reportFallbacks();
  }

  /** Each is told once. */
  #reportFallbacks(): void {
    const fresh = listFallbacks(this.#player.running).filter(
      (fallback) => !this.#toldOf.has(fallback),
    );
    for (const fallback of fresh) this.#toldOf.add(fallback);
    if (fresh.length > 0) this.#report(fresh.join("\n"));
  }

  #stop(): void {
    if (!this.#run) return;
    const player = this.#player;
    this.#run = undefined;
    this.#start = pendingStart();
    if (!player.screen) return;
    if (this.#hasScene) this.#interrupted = { ...this.snapshot(), smoke: player.source.smoke };
    this.#hasScene = false;
    player.screen.close();
    player.screen = undefined;
  }

  #explainContext(problem: "lost" | "gone" | undefined): void {
    const messages = {
      lost: "The graphics were interrupted. Waiting for them to come back…",
      gone: "The graphics context was lost, and has not come back.",
    };
    this.#shadow.say(problem && messages[problem], problem === "gone");
  }

  #exclusively<T>(task: (screen: Screen) => Promise<T> | T): Promise<T> {
    return this.#player.exclusively(this.ready, task);
  }

  async #loadAttribute(): Promise<void> {
    const value = this.getAttribute("scene") || DEFAULT_PRESET;
    // Every address has a dot or a slash in it, and no preset's name has.
    if (/[./]/.test(value) && !isLink(value)) await this.#open(await fetchFile(value));
    else await this.#load(value);
  }

  async #open(file: Blob): Promise<void> {
    const { scene, warnings } = await sceneOfFile(this.#player.core, file);
    await this.#load(scene);
    if (warnings.length > 0) this.#report(warnings.join("\n"));
  }

  async #load(scene: Scene | string): Promise<void> {
    if (typeof scene === "string" && !isLink(scene)) return this.#show(preset(scene), scene);
    const loaded = typeof scene === "string" ? await readLink(scene) : scene;
    this.#show(loaded, undefined, loaded.look);
  }

  #show(scene: Scene, name: string | undefined, savedLook?: Partial<Look>): void {
    this.#player.load(scene, name);
    if (savedLook) this.#player.yieldLookTo(savedLook);
    this.#changed();
    this.dispatchEvent(new Event("scene"));
    this.#reportFallbacks();
  }

  #setAttributeLook(field: keyof Look, value: string | null): void {
    this.#player.setAttributeLook(field, lookOfAttribute(field, value));
    this.#changed();
  }

  #setPaused(paused: boolean): void {
    this.#player.paused = paused;
    this.#changed();
  }

  #hear(notice: string): void {
    if (notice === "toggle") this.#setPaused(!this.paused);
    else this.dispatchEvent(new Event(notice));
  }

  #changed(): void {
    this.#player.apply();
    this.#shadow.playButton.textContent = this.paused ? "Play" : "Pause";
    this.dispatchEvent(new Event("change"));
  }

  /** For a problem with no caller to throw to. A listener that shows it cancels the event. */
  #report(problem: unknown): void {
    const detail = problem instanceof Error ? problem.message : String(problem);
    if (this.dispatchEvent(new CustomEvent("notice", { detail, cancelable: true })))
      console.warn(`<smoke-rings> ${detail}`);
  }
}

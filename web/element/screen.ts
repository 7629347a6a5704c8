/** A canvas with a running core: its size, its visibility, and the life of its GL context. */
import { Core } from "./core";
import { guardInput, type InputMode } from "./input";

export interface ScreenHost {
  inputMode(): InputMode;
  notify(notice: number): void;
  /** `undefined` once the context is back. */
  contextChanged(problem: "lost" | "gone" | undefined): void;
}

/** How long a lost context may stay away before it is given up on, in milliseconds. */
const PATIENCE = 5000;

export const pause = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

export class Screen {
  readonly #life = new AbortController();
  readonly #gl: WebGL2RenderingContext;
  #isLost = false;
  #giveUp = 0;
  /** Counts lost contexts, so that a caller can tell that one fell within its work. */
  losses = 0;

  private constructor(
    readonly canvas: HTMLCanvasElement,
    readonly core: Core,
    readonly host: ScreenHost,
  ) {
    guardInput(canvas, core, () => host.inputMode(), this.#life.signal);
    try {
      core.check("start");
    } catch (error) {
      this.#life.abort();
      core.call("stop");
      throw error;
    }
    this.#gl = canvas.getContext("webgl2") as WebGL2RenderingContext;
    this.#watchContext();
    this.#watchPlace();
  }

  static async open(canvas: HTMLCanvasElement, host: ScreenHost): Promise<Screen> {
    const screen = new Screen(
      canvas,
      await Core.create(canvas, (notice) => host.notify(notice)),
      host,
    );
    try {
      screen.#createGraphics();
    } catch (error) {
      screen.close();
      throw error;
    }
    return screen;
  }

  get isClosed(): boolean {
    return this.#life.signal.aborted;
  }

  get isLost(): boolean {
    return this.#isLost || this.#gl.isContextLost();
  }

  get gpu(): { name: string; limits: Record<string, string> } {
    const gl = this.#gl;
    const masked: string | null = gl.getParameter(gl.RENDERER);
    const unmasking =
      masked === "WebKit WebGL" ? gl.getExtension("WEBGL_debug_renderer_info") : null;
    const names = [
      "MAX_TEXTURE_SIZE",
      "MAX_DRAW_BUFFERS",
      "MAX_VERTEX_TEXTURE_IMAGE_UNITS",
      "MAX_UNIFORM_BLOCK_SIZE",
      "ALIASED_POINT_SIZE_RANGE",
    ] as const;
    return {
      name: String(unmasking ? gl.getParameter(unmasking.UNMASKED_RENDERER_WEBGL) : masked),
      limits: Object.fromEntries(names.map((name) => [name, String(gl.getParameter(gl[name]))])),
    };
  }

  close(): void {
    if (this.isClosed) return;
    this.#life.abort();
    clearTimeout(this.#giveUp);
    this.core.call("stop");
    this.#gl.getExtension("WEBGL_lose_context")?.loseContext();
  }

  /** Returns false if the device cannot draw at that size. */
  drawAt(width: number, height: number): boolean {
    const gl = this.#gl;
    // A browser that is short of memory shrinks the buffer, and says nothing.
    return (
      Boolean(this.core.call("draw_at", width, height)) &&
      gl.drawingBufferWidth === width &&
      gl.drawingBufferHeight === height
    );
  }

  /** Waits for the GPU without blocking the page. */
  async caughtUp(): Promise<void> {
    const gl = this.#gl;
    const { losses } = this;
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    const isLive = (): boolean => !this.isLost && losses === this.losses;
    do await pause(1);
    while (fence && isLive() && gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED);
    if (isLive()) gl.deleteSync(fence);
    if (this.isClosed) throw new Error("The element was removed.");
  }

  /** Resolves once there is a context to draw with. */
  async available(): Promise<void> {
    for (let waited = 0; this.isLost; waited += 50) {
      if (waited > PATIENCE || this.isClosed)
        throw new Error("The graphics context was lost, and has not come back.");
      await pause(50);
    }
  }

  #createGraphics(): void {
    try {
      this.core.check("create_graphics");
    } catch (error) {
      // A loss in the middle of it is mended by the restoration that follows.
      if (!this.#gl.isContextLost()) throw error;
    }
  }

  #watchContext(): void {
    const { signal } = this.#life;
    const onLost = (event: Event): void => {
      event.preventDefault(); // or it is never restored
      this.#isLost = true;
      this.losses++;
      this.core.call("release_graphics");
      this.host.contextChanged("lost");
      clearTimeout(this.#giveUp);
      this.#giveUp = window.setTimeout(() => this.host.contextChanged("gone"), PATIENCE);
    };
    const onRestored = (): void => {
      try {
        this.#createGraphics();
      } catch {
        return; // the timer offers a restart
      }
      clearTimeout(this.#giveUp);
      this.#isLost = false;
      this.host.contextChanged(undefined);
    };
    this.canvas.addEventListener("webglcontextlost", onLost, { signal });
    this.canvas.addEventListener("webglcontextrestored", onRestored, { signal });
  }

  #watchPlace(): void {
    const { canvas, core } = this;
    const { signal } = this.#life;
    let isInView = true;
    const update = (): void => {
      const { clientWidth, clientHeight } = canvas;
      core.set("", {
        width: clientWidth || 1,
        height: clientHeight || 1,
        pixel_ratio: devicePixelRatio,
        is_hidden: document.hidden || !isInView,
      });
    };
    const resizes = new ResizeObserver(update);
    const scrolls = new IntersectionObserver((entries) => {
      isInView = entries.at(-1)?.isIntersecting ?? true;
      update();
    });
    // A move to another screen changes the ratio, and nothing else.
    const watchRatio = (): void => {
      update();
      matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", watchRatio, {
        once: true,
        signal,
      });
    };
    for (const observer of [resizes, scrolls]) {
      observer.observe(canvas);
      signal.addEventListener("abort", () => observer.disconnect());
    }
    document.addEventListener("visibilitychange", update, { signal });
    watchRatio();
  }
}

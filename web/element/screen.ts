/** A canvas with a running core. It gives the core its size, and frames while it is seen. */
import { Context, type ContextHost } from "./context";
import { Core } from "./core";
import { guardInput } from "./input";
import { watchPlace, windowOf } from "./place";
import type { InputMode } from "./types";
import { readCounts } from "./world";

export interface ScreenHost extends ContextHost {
  inputMode(): InputMode;
  notify(notice: number): void;
}

export class Screen {
  readonly context: Context;
  readonly #life = new AbortController();
  /** The stay in one place in one document. */
  #stay = new AbortController();

  private constructor(
    readonly canvas: HTMLCanvasElement,
    readonly core: Core,
    readonly host: ScreenHost,
  ) {
    guardInput(canvas, core, () => host.inputMode(), this.#life.signal);
    this.context = new Context(canvas, core, host, this.#life.signal);
  }

  static async open(canvas: HTMLCanvasElement, host: ScreenHost): Promise<Screen> {
    const screen = new Screen(canvas, await Core.create(canvas, host.notify), host);
    try {
      screen.core.check("start");
      screen.watchPlace();
      screen.context.check();
    } catch (error) {
      screen.close();
      throw error;
    }
    return screen;
  }

  get isClosed(): boolean {
    return this.#life.signal.aborted;
  }

  close(): void {
    if (this.isClosed) return;
    this.#life.abort();
    this.#stay.abort();
    this.core.call("stop");
    this.context.close();
  }

  /** Returns false if the device cannot draw at that size. */
  drawAt(width: number, height: number): boolean {
    return Boolean(this.core.call("draw_at", width, height)) && this.context.hasSize(width, height);
  }

  /** Takes steps in bursts, so that the page stays alive and the GPU's queue stays short. */
  async step(count: number): Promise<void> {
    const { core, context } = this;
    for (let left = count; left > 0; ) {
      const deadline = performance.now() + 50;
      const burstEnd = Math.max(
        0,
        left - Math.ceil(2 ** 20 / (readCounts(core).particleCount + 1)),
      );
      do core.call("step");
      while (--left > burstEnd && performance.now() < deadline);
      await context.caughtUp();
    }
    core.call("draw");
    await context.caughtUp();
  }

  /** Call it again after a move, which may have been to another window. */
  watchPlace(): void {
    this.#stay.abort();
    this.#stay = new AbortController();
    const { signal } = this.#stay;
    const { canvas, core } = this;
    const view = windowOf(canvas);
    let request = 0;
    const frame = (time: number): void => {
      request = view.requestAnimationFrame(frame);
      core.call("frame", time);
    };
    signal.addEventListener("abort", () => view.cancelAnimationFrame(request));

    watchPlace(canvas, signal, ({ width, height, pixelRatio, sight }) => {
      core.set("", { width: width || 1, height: height || 1, pixel_ratio: pixelRatio });
      if (sight === "seen" && !view.document.hidden) request ||= view.requestAnimationFrame(frame);
      else {
        view.cancelAnimationFrame(request);
        request = 0;
      }
      this.context.setSight(sight);
      this.host.refresh();
    });
  }
}

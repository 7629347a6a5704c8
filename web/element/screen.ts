/** A canvas with a running core. It gives the core its size, and frames while it is seen. */
import type { Notice } from "#boundary/core";
import { Context, type ContextHost } from "./context";
import { type Core, createCore } from "./core";
import { guardInput } from "./input";
import { watchPlace, windowOf } from "./place";
import type { InputMode } from "./types";

export interface ScreenHost extends ContextHost {
  inputMode(): InputMode;
  notify(notice: Notice): void;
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
    const screen = new Screen(canvas, await createCore(canvas, host.notify), host);
    try {
      screen.core.start();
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
    this.core.stop();
    this.context.close();
  }

  /** Returns false if the device cannot draw at that size. */
  drawAt(width: number, height: number): boolean {
    return this.core.drawAt(width, height) && this.context.hasSize(width, height);
  }

  /** Takes steps in bursts, so that the page stays alive and the GPU's queue stays short. */
  async step(count: number): Promise<void> {
    const { core, context } = this;
    for (let left = count; left > 0; ) {
      const deadline = performance.now() + 50;
      const burstEnd = Math.max(0, left - Math.ceil(2 ** 20 / (core.counts().particleCount + 1)));
      do core.step();
      while (--left > burstEnd && performance.now() < deadline);
      await context.caughtUp();
    }
    core.draw();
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
      core.frame(time);
    };
    signal.addEventListener("abort", () => view.cancelAnimationFrame(request));

    watchPlace(canvas, signal, ({ width, height, pixelRatio, sight }) => {
      core.resize(width || 1, height || 1, pixelRatio);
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

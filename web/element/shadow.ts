/** The element's own DOM: the canvas, a message over it, and two optional buttons. */
import { create } from "./dom";

const STYLE = `
  :host { display: block; position: relative; aspect-ratio: 16 / 9; overflow: hidden; }
  :host([hidden]), [hidden] { display: none !important; }
  canvas {
    position: absolute; inset: 0; width: 100%; height: 100%; outline: none; cursor: crosshair;
    touch-action: pan-y; user-select: none; -webkit-user-select: none;
  }
  canvas:focus-visible:not([data-by-pointer]) { outline: 2px solid #5b9dff; outline-offset: -2px; }
  :host([input="greedy"]) canvas { touch-action: none; }
  :host([input="none"]) canvas { pointer-events: none; }
  [role="alert"] {
    position: absolute; inset: 0; display: grid; place-content: center; justify-items: center; gap: 1em;
    padding: 2em; background: #0e1015; color: #e9ebf0; font: 1rem/1.5 system-ui, sans-serif; text-align: center;
  }
  p { margin: 0; max-width: 32em; }
  [role="group"] { position: absolute; left: 10px; bottom: 10px; display: none; gap: 6px; }
  :host([controls]) [role="group"] { display: flex; }
  button {
    min-height: 36px; padding: 0 14px; border: 1px solid #fff3; border-radius: 18px; cursor: pointer;
    background: #1b1e26; color: #e9ebf0; font: 0.875rem system-ui, sans-serif;
  }`;

export class Shadow {
  readonly playButton = create("button", { type: "button" }, "Pause");
  readonly restartButton = create("button", { type: "button" }, "Restart");
  readonly recoverButton = create("button", { type: "button" }, "Restart with this scene");
  readonly #text = create("p", {});
  readonly #message = create("div", { role: "alert", hidden: "" }, this.#text, this.recoverButton);
  #canvas = create("canvas", {});

  constructor(host: HTMLElement) {
    const root = host.attachShadow({ mode: "open" });
    // Unlike a style element, this needs no exception in a content security policy.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLE);
    root.adoptedStyleSheets = [sheet];
    root.append(
      this.#canvas,
      create("div", { role: "group", "aria-label": "Smoke" }, this.playButton, this.restartButton),
      this.#message,
    );
  }

  /** A canvas keeps its context for good, so each start needs a new one. */
  freshCanvas(takesInput: boolean): HTMLCanvasElement {
    const canvas = create("canvas", {});
    this.#canvas.replaceWith(canvas);
    this.#canvas = canvas;
    this.setTakesInput(takesInput);
    return canvas;
  }

  setTakesInput(takesInput: boolean): void {
    const canvas = this.#canvas;
    canvas.setAttribute("role", takesInput ? "application" : "img");
    canvas.setAttribute(
      "aria-label",
      `Smoke rings.${takesInput ? " Enter blows a ring, the arrow keys turn the view, and space pauses." : ""}`,
    );
    if (takesInput) canvas.tabIndex = 0;
    else canvas.removeAttribute("tabindex");
  }

  focus(options?: FocusOptions): void {
    this.#canvas.dataset.byPointer = "";
    this.#canvas.focus(options);
  }

  say(message: string | undefined, offersRestart = false): void {
    this.#text.textContent = message ?? "";
    this.#message.hidden = message === undefined;
    this.recoverButton.hidden = !offersRestart;
  }
}

/** The element's own DOM: the canvas, a message over it, and two optional buttons. */
import { create } from "./dom";

// SDL writes a cursor into the canvas's own style. The transitions serve place.ts and theme.ts.
const STYLE = `
  :host { display: block; position: relative; aspect-ratio: 16 / 9; overflow: hidden; cursor: crosshair; }
  :host([hidden]), [hidden] { display: none !important; }
  canvas {
    position: absolute; inset: 0; width: 100%; height: 100%; outline: none;
    cursor: inherit !important; transition: visibility 1ms step-start;
    touch-action: pan-y; user-select: none; -webkit-user-select: none;
  }
  canvas:focus-visible:not([data-by-pointer]) { outline: 2px solid #5b9dff; outline-offset: -2px; }
  :host([input="greedy"]) canvas, :host([tool]:not([tool="turn"], [tool=""])) canvas { touch-action: none; }
  :host([input="none"]) { cursor: inherit; }
  :host([input="none"]) canvas { pointer-events: none; }
  span { position: absolute; forced-color-adjust: none; transition: 1ms step-start; transition-property: color, background-color; }
  [role="alert"] {
    position: absolute; inset: 0; display: grid; place-content: center; justify-items: center; gap: 1em;
    padding: 2em; background: #0e1015; color: #e9ebf0; font: 1rem/1.5 system-ui, sans-serif; text-align: center;
    cursor: auto;
  }
  p { margin: 0; max-width: 32em; }
  [role="group"] { position: absolute; left: 10px; bottom: 10px; display: none; gap: 6px; }
  :host([controls]:not([controls="false"])) [role="group"] { display: flex; }
  button {
    min-height: 36px; padding: 0 14px; border: 1px solid #fff3; border-radius: 18px; cursor: pointer;
    background: #1b1e26; color: #e9ebf0; font: 0.875rem system-ui, sans-serif;
  }`;

export class Shadow {
  readonly playButton = create("button", { type: "button" }, "Pause");
  readonly restartButton = create("button", { type: "button" }, "Restart");
  readonly recoverButton = create("button", { type: "button" }, "Restart with this scene");
  /** For elements that are there only to have a style. */
  readonly shelf = create("div", {});
  readonly #root: ShadowRoot;
  readonly #text = create("p", {});
  readonly #message = create("div", { role: "alert", hidden: "" }, this.#text, this.recoverButton);
  #sheet: CSSStyleSheet | undefined;
  #canvas = create("canvas", {});

  constructor(host: HTMLElement) {
    this.#root = host.attachShadow({ mode: "open" });
    this.#root.append(
      this.#canvas,
      create("div", { role: "group", "aria-label": "Smoke" }, this.playButton, this.restartButton),
      this.#message,
      this.shelf,
    );
  }

  /** A sheet belongs to one document, and a move to another drops it. */
  adoptStyle(): void {
    const { adoptedStyleSheets, ownerDocument } = this.#root;
    if (!ownerDocument.defaultView || (this.#sheet && adoptedStyleSheets.includes(this.#sheet)))
      return;
    // Unlike a style element, this needs no exception in a content security policy.
    this.#sheet = new ownerDocument.defaultView.CSSStyleSheet();
    this.#sheet.replaceSync(STYLE);
    this.#root.adoptedStyleSheets = [this.#sheet, ...adoptedStyleSheets];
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
      `Smoke rings.${takesInput ? " Enter blows a ring, the arrow keys turn the view or move the tool, and space pauses." : ""}`,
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

/** Stands between the page and SDL, which would take every key, wheel turn and touch for itself. */
import type { Core } from "./core";

/** "cooperative" leaves scrolling to the page until the element has the focus. */
export type InputMode = "cooperative" | "greedy" | "none";

// Those that src/app/input.c handles.
const KEYS = new Set([
  "ArrowLeft",
  "ArrowRight",
  "ArrowUp",
  "ArrowDown",
  "Enter",
  " ",
  "0",
  "+",
  "=",
  "-",
]);

/** The event still reaches SDL and the page, but SDL cannot cancel it. */
function keepDefault(event: Event): void {
  event.preventDefault = (): void => {
    Reflect.deleteProperty(event, "preventDefault");
  };
}

export function guardInput(
  canvas: HTMLCanvasElement,
  core: Core,
  mode: () => InputMode,
  signal: AbortSignal,
): void {
  const on = <K extends keyof HTMLElementEventMap>(
    type: K,
    listener: (event: HTMLElementEventMap[K]) => void,
  ): void => canvas.addEventListener(type, listener, { capture: true, passive: false, signal });
  const noteShift = (event: { shiftKey: boolean }): void => {
    core.call("poll");
    core.set("", { is_shifted: event.shiftKey });
  };
  const isOurs = (event: KeyboardEvent): boolean =>
    KEYS.has(event.key) && !(event.ctrlKey || event.metaKey || event.altKey);

  on("keydown", (event) => {
    if (isOurs(event)) noteShift(event);
    else if (event.ctrlKey || event.metaKey || event.altKey || event.key.length > 1)
      keepDefault(event);
  });
  on("keypress", (event) => {
    if (!isOurs(event)) keepDefault(event);
  });
  on("pointerdown", (event) => {
    noteShift(event);
    if (event.pointerType === "touch") return;
    // A drag goes on outside the canvas. SDL cancels the press, which would have given the focus.
    if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
    canvas.dataset.byPointer = "";
    canvas.focus({ preventScroll: true });
  });
  on("blur", () => delete canvas.dataset.byPointer);
  on("contextmenu", (event) => event.preventDefault());
  on("wheel", (event) => {
    if (mode() !== "greedy" && !event.ctrlKey && !canvas.matches(":focus")) event.stopPropagation();
  });
  on("touchstart", (event) => {
    if (mode() !== "greedy" && event.touches.length === 1) keepDefault(event);
  });
  on("pointercancel", () => core.call("cancel_gesture"));
  // SDL listens for releases on the whole document, and cancels some that are not its own.
  document.addEventListener(
    "mouseup",
    (event) => event.composedPath().includes(canvas) || keepDefault(event),
    { capture: true, signal },
  );
}

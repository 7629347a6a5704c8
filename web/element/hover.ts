/** Stirring by a pointer that passes over. It only listens, so it takes nothing from the page. */
import type { Core } from "./core";
import { placeIn, windowOf } from "./place";

/** With `takesInput`, only moves on the canvas count. Without, those over whatever covers it do. */
export function watchHover(
  canvas: HTMLCanvasElement,
  core: Core,
  takesInput: boolean,
  signal: AbortSignal,
): void {
  const move = (event: Event, { clientX, clientY }: PointerEvent | Touch): void => {
    const { x, y } = placeIn(canvas, clientX, clientY);
    core.poll();
    if (Math.min(x, y) >= 0 && Math.max(x, y) <= 1) core.hover(x, y, event.timeStamp / 1000);
    else core.endHover();
  };
  const target: GlobalEventHandlers = takesInput ? canvas : windowOf(canvas);
  const options = { signal, capture: true, passive: true };
  target.addEventListener(
    "pointermove",
    (event) => event.pointerType !== "touch" && move(event, event),
    options,
  );
  // A finger that scrolls the page sends no pointer events.
  target.addEventListener(
    "touchmove",
    (event) => event.touches[0] && move(event, event.touches[0]),
    options,
  );
  target.addEventListener("touchstart", () => core.endHover(), options);
  target.addEventListener(
    "pointerout",
    ({ relatedTarget }) => (takesInput || !relatedTarget) && core.endHover(),
    options,
  );
}

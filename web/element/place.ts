/** Where a canvas is: its size, and whether anyone can see it. */

/** "hidden" is by CSS, as in a closed dialog; "away" is scrolled out of view. */
export type Sight = "seen" | "away" | "hidden";

/** The window that the node is in just now, which need not be this script's. */
export const windowOf = (node: Node): typeof window => node.ownerDocument?.defaultView ?? window;

/** A pixel of the window, from 0 to 1 across the canvas and down it. */
export function placeIn(
  canvas: Element,
  clientX: number,
  clientY: number,
): { x: number; y: number } {
  const { left, top, width, height } = canvas.getBoundingClientRect();
  return { x: (clientX - left) / (width || 1), y: (clientY - top) / (height || 1) };
}

/** Tells at once, and then each time that the sight, the size or the pixel ratio may have changed. */
export function watchPlace(
  canvas: HTMLCanvasElement,
  signal: AbortSignal,
  tell: (sight: Sight) => void,
): void {
  const view = windowOf(canvas);
  // The observer's first word comes a frame late, and in a background tab not at all.
  const { top, right, bottom, left } = canvas.getBoundingClientRect();
  let isInView = bottom >= 0 && right >= 0 && top <= view.innerHeight && left <= view.innerWidth;

  const update = (): void => {
    const { clientWidth: width, clientHeight: height } = canvas;
    const isHidden =
      width * height === 0 || canvas.checkVisibility?.({ checkVisibilityCSS: true }) === false;
    tell(isHidden ? "hidden" : isInView ? "seen" : "away");
  };
  const resizes = new view.ResizeObserver(update);
  const scrolls = new view.IntersectionObserver((entries) => {
    isInView = entries.at(-1)?.isIntersecting ?? true;
    update();
  });
  for (const observer of [resizes, scrolls]) {
    observer.observe(canvas);
    signal.addEventListener("abort", () => observer.disconnect());
  }
  // No observer hears of `visibility`, so the canvas has a transition on it.
  canvas.addEventListener("transitionend", update, { signal });
  view.document.addEventListener("visibilitychange", update, { signal });
  // A move to another screen changes the ratio, and nothing else.
  const watchRatio = (): void => {
    const query = view.matchMedia(`(resolution: ${view.devicePixelRatio}dppx)`);
    query.addEventListener("change", watchRatio, { once: true, signal });
    update();
  };
  watchRatio();
}

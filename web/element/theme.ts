/** Resolves the colours that depend on the page around the element, such as var(--brand). */
import { formatColor, isThemed, paint } from "./color";
import { create } from "./dom";
import type { Look, Scene } from "./types";

/** 0xRRGGBBAA. A variable that is not defined leaves the probe's background clear. */
const read = (probe: Element, property: "color" | "backgroundColor"): number =>
  paint(getComputedStyle(probe)[property]);

const isClear = (rgba: number): boolean => (rgba & 0xff) === 0;

function smokeColor(probe: Element): string {
  const rgba = read(probe, "backgroundColor");
  return formatColor((isClear(rgba) ? read(probe, "color") : rgba) >>> 8);
}

function backgroundColor(probe: Element): string {
  const rgba = read(probe, "backgroundColor");
  return isClear(rgba) ? "transparent" : formatColor(rgba >>> 8);
}

export class Theme {
  /** One for each themed colour of the look. */
  readonly #probes = new Map<string, HTMLElement>();

  /** No event tells of a change of style, so the probes in `shelf` have a transition. */
  constructor(
    readonly shelf: HTMLElement,
    onChange: () => void,
  ) {
    shelf.addEventListener("transitionend", onChange);
  }

  /** Returns the look in plain colours, and watches them from now on. */
  resolveLook(look: Look): Look {
    const themed = [look.background, ...look.colors].filter(isThemed);
    for (const [color, probe] of this.#probes) {
      if (themed.includes(color)) continue;
      probe.remove();
      this.#probes.delete(color);
    }
    for (const color of themed)
      this.#probes.set(color, this.#probes.get(color) ?? this.#add(color));

    const resolve = (color: string, by: (probe: Element) => string): string => {
      const probe = this.#probes.get(color);
      return probe ? by(probe) : color;
    };
    return {
      ...look,
      colors: look.colors.map((color) => resolve(color, smokeColor)),
      background: resolve(look.background, backgroundColor),
    };
  }

  /** Returns a filament, a line or the like with its colour as it is just now. */
  resolve<T extends { color?: string }>(item: T): T {
    if (!item.color || !isThemed(item.color)) return item;
    const probe = this.#add(item.color);
    const color = smokeColor(probe);
    probe.remove();
    return { ...item, color };
  }

  /** Resolves the items of each of a scene's lists. */
  resolveScene(scene: Scene): Scene {
    const lists = Object.entries(scene).filter(([, value]) => Array.isArray(value));
    const resolved = lists.map(([name, items]) => [name, items.map(this.resolve, this)]);
    return { ...scene, ...Object.fromEntries(resolved) };
  }

  #add(color: string): HTMLElement {
    const probe = create("span", {});
    probe.style.backgroundColor = color;
    return this.shelf.appendChild(probe);
  }
}

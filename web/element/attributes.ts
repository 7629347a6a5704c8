/** Reads the attributes that hold more than a word. */
import { lookReader } from "./scene-reader";
import type { Look } from "./types";

export function lookOfAttributes(element: Element): Partial<Look> {
  const value = (name: string): string | undefined =>
    element.getAttribute(name)?.trim() || undefined;
  // Commas and spaces separate colours, except inside rgb(…) and the like.
  const colors = value("colors")?.match(/[^\s,(]+(\([^)]*\))?/g) ?? undefined;
  return lookReader.read({ style: value("look"), colors, background: value("background") }, "look");
}

export const particlesOfAttribute = (value: string | null): number | null =>
  value?.trim() ? Number(value) : null;

/** Reads the attributes that hold more than a word. */
import { lookReader } from "./scene-reader";
import type { Look } from "./types";

/** The field of the look that each attribute sets. */
export const LOOK_FIELDS: Record<string, keyof Look | undefined> = {
  look: "style",
  colors: "colors",
  background: "background",
};

export function lookOfAttribute(field: keyof Look, value: string | null): Partial<Look> {
  const text = value?.trim() || undefined;
  // Commas and spaces separate colours, except inside rgb(…) and the like.
  return lookReader.read(
    { [field]: field === "colors" ? text?.match(/[^\s,(]+(\([^)]*\))?/g) : text },
    "look",
  );
}

export const particlesOfAttribute = (value: string | null): number | null =>
  value?.trim() ? Number(value) : null;

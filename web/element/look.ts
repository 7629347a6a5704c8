/** The three looks, and how a scene's choices and the visitor's combine with them. */
import { brightness, parseColor } from "./color";
import type { Core } from "./core";
import type { Look, Scene, Style } from "./types";

const COMMON = { density: 1, lightStrength: 1, filaments: false };

const STYLES: Record<Style, Look> = {
  smoke: {
    ...COMMON,
    style: "smoke",
    colors: ["#e6eefc", "#fdeedb"],
    background: "#0e1015",
    lightAzimuth: -1.8,
    lightElevation: 1,
  },
  ink: {
    ...COMMON,
    style: "ink",
    colors: ["#1f6fd6", "#e8336d", "#f5a312", "#0fa596", "#7a4bd6"],
    background: "#f7f4ee",
    lightAzimuth: -0.9,
    lightElevation: 1.05,
  },
  glow: {
    ...COMMON,
    style: "glow",
    colors: ["#ffffff"],
    background: "#06050c",
    lightAzimuth: -1.8,
    lightElevation: 1,
  },
};

/** Puts `over` on `under`. Colours and light chosen for one style do not carry to another. */
export function layerLooks(
  under: Partial<Look>,
  over: Partial<Look>,
  styleUnder: Style,
): Partial<Look> {
  if ((over.style ?? styleUnder) === styleUnder) return { ...under, ...over };
  const { colors, background, lightAzimuth, lightElevation, lightStrength, ...kept } = under;
  return { ...kept, ...(background === "transparent" && { background }), ...over };
}

export function resolveLook(ofScene: Partial<Look>, chosen: Partial<Look>): Look {
  const look = layerLooks(ofScene, chosen, ofScene.style ?? "smoke");
  return structuredClone({ ...STYLES[look.style ?? "smoke"], ...look });
}

/** The part of a look that its style does not imply. */
export function departures(look: Look): Partial<Look> {
  const usual = STYLES[look.style];
  return Object.fromEntries(
    Object.entries(look).filter(
      ([key, value]) => key === "style" || String(value) !== String(usual[key as keyof Look]),
    ),
  );
}

/** The dark or the light background, whichever the scene's smoke shows on. */
export function backdropFor(scene: Scene): string {
  const { style, colors } = resolveLook(scene.look ?? {}, {});
  const bearers = [
    ...[...scene.filaments, ...(scene.emitters ?? [])].filter(({ smoke }) => smoke !== 0),
    ...(scene.sources ?? []),
  ];
  const used = bearers.length > 0 ? bearers.flatMap(({ color }) => color ?? colors) : colors;
  const mean = used.reduce((sum, color) => sum + brightness(color), 0) / used.length;
  // Ink only darkens what is behind it, and glow only lightens.
  return STYLES[style === "smoke" && mean < 0.3 ? "ink" : style].background;
}

export function writeLook(core: Core, { colors, background, filaments, ...rest }: Look): void {
  const isTransparent = background === "transparent";
  core.setLook({
    ...rest,
    colors: colors.map(parseColor),
    background: isTransparent ? 0 : parseColor(background),
    isTransparent,
    showsFilaments: filaments,
  });
}

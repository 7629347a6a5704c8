/** Whether a colour depends on where it is used. */
export const isThemed = (text: string): boolean =>
  /var\(|light-dark\(|\b(currentcolor|canvas|canvastext|accentcolor)\b/i.test(text) &&
  typeof CSS !== "undefined" &&
  CSS.supports("color", text);

/** Takes a CSS colour to 0xRRGGBBAA, and anything else to 0. */
export function paint(text: string): number {
  const context = document.createElement("canvas").getContext("2d", { willReadFrequently: true });
  if (!context) return 0;
  context.fillStyle = "transparent";
  context.fillStyle = text;
  context.fillRect(0, 0, 1, 1);
  return new DataView(context.getImageData(0, 0, 1, 1).data.buffer).getUint32(0);
}

/** Takes "#rgb" or "#rrggbb" to 0xRRGGBB, and in a browser any opaque CSS colour. Else NaN. */
export function parseColor(text: string): number {
  if (/^#[\da-f]{6}$/i.test(text)) return Number.parseInt(text.slice(1), 16);
  if (/^#[\da-f]{3}$/i.test(text)) return parseColor(text.replace(/\w/g, "$&$&"));
  if (typeof CSS === "undefined" || !CSS.supports("color", text)) return Number.NaN;
  const pixel = paint(text);
  return (pixel & 0xff) === 0xff ? pixel >>> 8 : Number.NaN;
}

export const formatColor = (color: number): string => `#${color.toString(16).padStart(6, "0")}`;

/** From 0 for black to 1 for white. */
export function brightness(text: string): number {
  const color = parseColor(text);
  return (0.3 * (color >> 16) + 0.59 * ((color >> 8) & 255) + 0.11 * (color & 255)) / 255;
}

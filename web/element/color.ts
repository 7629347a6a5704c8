/** Takes "#rgb" or "#rrggbb" to 0xRRGGBB, and in a browser any opaque CSS colour. Else NaN. */
export function parseColor(text: string): number {
  if (/^#[\da-f]{6}$/i.test(text)) return Number.parseInt(text.slice(1), 16);
  if (/^#[\da-f]{3}$/i.test(text)) return parseColor(text.replace(/\w/g, "$&$&"));
  if (typeof CSS === "undefined" || !CSS.supports("color", text)) return Number.NaN;

  const context = document.createElement("canvas").getContext("2d", { willReadFrequently: true });
  if (!context) return Number.NaN;
  context.fillStyle = "transparent";
  context.fillStyle = text;
  context.fillRect(0, 0, 1, 1);
  const pixel = new DataView(context.getImageData(0, 0, 1, 1).data.buffer).getUint32(0);
  return (pixel & 0xff) === 0xff ? pixel >>> 8 : Number.NaN;
}

export const formatColor = (color: number): string => `#${color.toString(16).padStart(6, "0")}`;

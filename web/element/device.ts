/** What the device offers, and where it falls short. */
import { MAX_PARTICLES } from "./scene-reader";
import type { Screen } from "./screen";
import type { Device } from "./types";

export function listFallbacks(screen: Screen): string[] {
  const { usesCpu, most } = screen.core.record("fallbacks", ["usesCpu", "most"]);
  const cap = `at most ${most.toLocaleString("en")} particles`;
  const fallbacks: string[] = [];
  if (usesCpu) fallbacks.push(`This GPU moves smoke wrongly, so the processor moves it: ${cap}.`);
  else if (most < MAX_PARTICLES) fallbacks.push(`This GPU is short of memory: ${cap}.`);
  if (!screen.context.isLost && !screen.core.get("has_float_targets"))
    fallbacks.push("This GPU has no float render targets, so smoke is drawn in 8 bits.");
  return fallbacks;
}

export function describeDevice(screen: Screen): Device {
  return {
    version: SMOKERING_VERSION,
    ...screen.context.describe(),
    fallbacks: listFallbacks(screen),
  };
}

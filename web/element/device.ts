/** What the device offers, and where it falls short. */
import { MAX_FLAKES } from "#boundary/core";
import type { Screen } from "./screen";
import type { Device } from "./types";

export function listFallbacks(screen: Screen): string[] {
  const { usesCpu, hasFloatTargets, mostFlakes } = screen.core.fallbacks();
  const cap = `at most ${mostFlakes.toLocaleString("en")} particles`;
  const fallbacks: string[] = [];
  if (usesCpu) fallbacks.push(`This GPU moves smoke wrongly, so the processor moves it: ${cap}.`);
  else if (mostFlakes < MAX_FLAKES) fallbacks.push(`This GPU is short of memory: ${cap}.`);
  if (!screen.context.isLost && !hasFloatTargets)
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

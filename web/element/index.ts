/** Importing this defines <smoke-rings>. */
import { SmokeRings } from "./smoke-rings";

export type * from "./types";
export { SmokeRings };

// A server that renders the page has no registry.
if (globalThis.customElements && !customElements.get("smoke-rings"))
  customElements.define("smoke-rings", SmokeRings);

declare global {
  interface HTMLElementTagNameMap {
    "smoke-rings": SmokeRings;
  }
}

/** Importing this defines <smoke-rings>. */
import { SmokeRings } from "./smoke-rings";

export type * from "./types";
export { SmokeRings };

if (!customElements.get("smoke-rings")) customElements.define("smoke-rings", SmokeRings);

declare global {
  interface HTMLElementTagNameMap {
    "smoke-rings": SmokeRings;
  }
}

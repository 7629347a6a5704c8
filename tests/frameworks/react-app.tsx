/** The manual's component, and an element with whatever props the test gives. */
import { useEffect, useState } from "react";
import type { SmokeRingsProps } from "smokering";
import { Smoke } from "./manual.js";

export function App({ first }: { first: SmokeRingsProps }) {
  const [props, setProps] = useState(first);
  useEffect(() => void Object.assign(window, { setProps }), []);
  return (
    <>
      <smoke-rings style={{ width: 240 }} {...props} />
      <div style={{ width: 160 }}>
        <Smoke scene="ring" paused />
      </div>
    </>
  );
}

// @ts-expect-error: there is no such look
export const mistake = <smoke-rings look="fog" />;

/** bench.wasm, which is built from tests/bench. */
import createModule from "smokering-bench-glue";
import { bind, type Exports } from "#boundary/bench";
import { glued } from "../../boundary/calls";

/** Each call lets the page have a turn first. */
export type Call = <Name extends keyof Exports>(
  name: Name,
  ...args: Parameters<Exports[Name]>
) => Promise<ReturnType<Exports[Name]>>;

export async function loadBenchmarks(): Promise<Call> {
  const bench = bind(glued(await createModule({ locateFile: () => "bench.wasm" })));
  return async (name, ...args) => {
    await new Promise((resolve) => setTimeout(resolve));
    return Reflect.apply(bench[name], undefined, args);
  };
}

/** bench.wasm, which is built from tests/bench. */
import createModule from "smokering-bench-glue";

/** Its exports, without their `bench_`. */
type Export =
  | "kernel"
  | "cpu_error"
  | "filament_step"
  | "phase_time"
  | "diagnostics"
  | "open"
  | "seed"
  | "tangle"
  | "change_solver"
  | "particle_pass"
  | "empty_scene"
  | "add_ring"
  | "picture"
  | "gpu_error";

/** Each call lets the page have a turn first. */
export type Call = (name: Export, ...args: (number | boolean)[]) => Promise<number>;

export async function loadBenchmarks(): Promise<Call> {
  const module = await createModule({ locateFile: () => "bench.wasm" });
  return async (name, ...args) => {
    await new Promise((resolve) => setTimeout(resolve));
    return (module[`_bench_${name}`] as (...args: number[]) => number)(...args.map(Number));
  };
}

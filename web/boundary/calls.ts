/** Calls a module's C functions, by the WebAssembly C ABI. */
import type { Codec, Heap } from "./codecs";

/** A running module, whichever way it was loaded. */
export interface Instance {
  /** Returns an exported function by its name in C. */
  find(name: string): unknown;
  memory(): ArrayBufferLike;
}

type Raw = (...args: number[]) => number;

/** A module that Emscripten's glue has started. */
export const glued = (module: { HEAPU8: Uint8Array }): Instance => ({
  find: (name) => Reflect.get(module, `_${name}`),
  memory: () => module.HEAPU8.buffer,
});

/** Starts a module that has no glue. */
export async function standalone(module: WebAssembly.Module): Promise<Instance> {
  const env = { emscripten_notify_memory_growth: (): void => undefined };
  const { exports } = await WebAssembly.instantiate(module, { env });
  (exports._initialize as Raw)();
  return {
    find: (name) => exports[name],
    memory: () => (exports.memory as WebAssembly.Memory).buffer,
  };
}

/** The memory during one call, which may grow at each step of it. */
class Call implements Heap {
  view: DataView;
  #hasTaken = false;

  constructor(readonly instance: Instance) {
    this.view = new DataView(instance.memory());
  }

  run(name: string, ...args: number[]): number {
    const result = (this.instance.find(name) as Raw)(...args);
    const memory = this.instance.memory();
    if (memory !== this.view.buffer) this.view = new DataView(memory);
    return result;
  }

  take(bytes: number): number {
    this.#hasTaken = true;
    const address = this.run("boundary_take", bytes);
    if (!address) throw new Error("There is not enough memory.");
    return address;
  }

  release(): void {
    if (this.#hasTaken) this.run("boundary_release");
  }
}

/** A result that does not fit in a number is written to a hidden first argument. */
export function bound(instance: Instance, name: string, parameters: Codec[], result?: Codec) {
  // Packing nothing would cost a fair part of a small scene's step.
  if (parameters.length === 0 && !result) return () => (instance.find(name) as Raw)() as never;
  return (...values: unknown[]): never => {
    const call = new Call(instance);
    try {
      const args = parameters.flatMap((codec, index) => codec.pass(call, values[index]));
      if (!result || result.receive) {
        const raw = call.run(name, ...args);
        return result?.receive?.(call, raw) as never;
      }
      const address = call.take(result.size);
      call.run(name, address, ...args);
      return result.read(call, address) as never;
    } finally {
      call.release();
    }
  };
}

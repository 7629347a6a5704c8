/** One WASM instance: loading it, and passing numbers in and out. */
import createModule from "smokering-glue";
import type { Vec3 } from "./types";
import { compiledOnce } from "./wasm";

/** The functions that src/app marks EXPORT, without their `app_`. Pointers are numbers. */
type Export =
  | "start"
  | "stop"
  | "frame"
  | "open_context"
  | "create_graphics"
  | "release_graphics"
  | "poll"
  | "cancel_gesture"
  | "reset_camera"
  | "step"
  | "draw"
  | "draw_at"
  | "advance"
  | "add_line"
  | "write_curves"
  | "free"
  | "get"
  | "set"
  | "name_buffer"
  | "buffer"
  | "discard_draft"
  | "create_draft"
  | "set_wave"
  | "add_ring"
  | "add_emitter"
  | "add_source"
  | "add_filament"
  | "set_opening_aside"
  | "commit_draft"
  | "spawn_ring"
  | "set_particle_count"
  | "counts"
  | "invariants"
  | "fallbacks"
  | "phase_time"
  | "filament"
  | "filament_points"
  | "velocities"
  | "read_particles";

type EventRouter = (event: Event, passToSdl: (event: Event) => void) => void;

type Module = Record<`_app_${Export}`, (...args: number[]) => number> & {
  HEAPU8: Uint8Array;
  routeEvent: EventRouter;
};

export type Value = number | boolean | readonly number[] | undefined;

// A module of one function, whose one instruction is i8x16.splat.
const SIMD_PROBE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15,
  11,
];

function checkSupport(): void {
  if (typeof WebAssembly !== "object")
    throw new Error("This browser has no WebAssembly, or has it switched off.");
  if (!WebAssembly.validate(new Uint8Array(SIMD_PROBE)))
    throw new Error("This browser has no WebAssembly SIMD. A newer one will.");
}

const compile = compiledOnce("smokering.wasm", () =>
  fetch(new URL("./smokering.wasm", import.meta.url)),
);

export class Core {
  readonly #module: Module;
  /** Gets each event that SDL listens for, and may pass it on. */
  routeEvent: EventRouter = (event, passToSdl) => passToSdl(event);

  private constructor(module: Module) {
    this.#module = module;
    module.routeEvent = (event, passToSdl) => this.routeEvent(event, passToSdl);
  }

  static async create(canvas: HTMLCanvasElement, notify: (notice: number) => void): Promise<Core> {
    checkSupport();
    const wasm = await compile();
    return new Promise((resolve, reject) => {
      const instantiateWasm = (
        imports: WebAssembly.Imports,
        done: (instance: WebAssembly.Instance) => void,
      ): object => WebAssembly.instantiate(wasm, imports).then(done, reject);
      createModule({ canvas, notify, instantiateWasm }).then(
        (module) => resolve(new Core(module as Module)),
        reject,
      );
    });
  }

  get memorySize(): number {
    return this.#module.HEAPU8.length;
  }

  call(name: Export, ...args: number[]): number {
    return this.#module[`_app_${name}`](...args);
  }

  /** Calls a function that returns an error message or NULL. */
  check(name: Export, args: number[] = [], prefix = ""): void {
    const message = this.call(name, ...args);
    if (message) throw new Error(prefix + this.text(message));
  }

  text(pointer: number): string {
    const heap = this.#module.HEAPU8;
    return new TextDecoder().decode(heap.subarray(pointer, heap.indexOf(0, pointer)));
  }

  /** Views are good until the next call, which may grow the memory. */
  bytes(pointer: number, count: number): Uint8Array {
    return this.#module.HEAPU8.subarray(pointer, pointer + count);
  }

  doubles(pointer: number, count: number): Float64Array {
    return new Float64Array(this.#module.HEAPU8.buffer, pointer, count);
  }

  /** Calls a function that returns a list of numbers, and names them. */
  record<const K extends string>(
    name: Export,
    keys: readonly K[],
    ...args: number[]
  ): Record<K, number> {
    const values = this.doubles(this.call(name, ...args), keys.length);
    return Object.fromEntries(keys.map((key, index) => [key, values[index]])) as Record<K, number>;
  }

  buffer(bytes: number): number {
    const pointer = this.call("buffer", bytes);
    if (!pointer) throw new Error("There is not enough memory.");
    return pointer;
  }

  writePoints(points: readonly Vec3[]): number {
    const pointer = this.buffer(24 * points.length);
    const values = this.doubles(pointer, 3 * points.length);
    for (const [index, point] of points.entries()) values.set(point, 3 * index);
    return pointer;
  }

  readPoints(pointer: number, count: number): Vec3[] {
    const values = this.doubles(pointer, 3 * count);
    return Array.from(
      { length: count },
      (_, i) => [values[3 * i], values[3 * i + 1], values[3 * i + 2]] as Vec3,
    );
  }

  /** Reads a property that src/app/exchange.c lists. */
  get(name: string, index = 0): number {
    return this.call("get", this.#spell(name), index);
  }

  /** Writes the properties under a prefix, and skips those that are undefined. */
  set(prefix: string, values: Record<string, Value>): void {
    for (const [key, value] of Object.entries(values)) {
      const name = this.#spell(prefix ? `${prefix}.${key}` : key);
      for (const [index, item] of [value ?? []].flat().entries())
        this.call("set", name, index, Number(item));
    }
  }

  #spell(name: string): number {
    const pointer = this.call("name_buffer");
    this.#module.HEAPU8.set(new TextEncoder().encode(`${name}\0`), pointer);
    return pointer;
  }
}

/** smokering-curves.wasm, which is built from src/curves, and fetched for the first curve file. */
import type { Curves, Vec3 } from "./types";
import { compiledOnce } from "./wasm";

type Exports = { memory: WebAssembly.Memory } & Record<
  | "_initialize"
  | "allocate"
  | "read_file"
  | "fit_loops"
  | "error_text"
  | "warnings_text"
  | "loop_count"
  | "loop_size"
  | "loop_points"
  | "thickness"
  | "strength",
  (...args: number[]) => number
>;

const compile = compiledOnce("smokering-curves.wasm", () =>
  fetch(new URL("./smokering-curves.wasm", import.meta.url)),
);

/** One file's curves. Each has its own instance, so a large file's memory goes when it does. */
export class CurveFile {
  private constructor(readonly wasm: Exports) {}

  static async read(bytes: Uint8Array): Promise<CurveFile> {
    const env = { emscripten_notify_memory_growth: (): void => {} };
    const wasm = (await WebAssembly.instantiate(await compile(), { env })).exports as Exports;
    wasm._initialize();
    const pointer = wasm.allocate(bytes.length);
    if (!pointer) throw new Error("There is not enough memory.");
    new Uint8Array(wasm.memory.buffer).set(bytes, pointer);
    const file = new CurveFile(wasm);
    file.#check(wasm.read_file(pointer, bytes.length));
    return file;
  }

  /** Makes the curves ready to be filaments, and returns what suits them. */
  fit(edges: number, loops: number): { thickness: number; strength: number } {
    this.#check(this.wasm.fit_loops(edges, loops));
    return { thickness: this.wasm.thickness(), strength: this.wasm.strength() };
  }

  get curves(): Curves {
    return {
      loops: Array.from({ length: this.wasm.loop_count() }, (_, loop) => this.#points(loop)),
      warnings: this.#text(this.wasm.warnings_text()).split("\n").filter(Boolean),
    };
  }

  #points(loop: number): Vec3[] {
    const { wasm } = this;
    const length = wasm.loop_size(loop);
    const values = new Float64Array(wasm.memory.buffer, wasm.loop_points(loop), 3 * length);
    return Array.from(
      { length },
      (_, i) => [values[3 * i], values[3 * i + 1], values[3 * i + 2]] as Vec3,
    );
  }

  #check(isGood: number): void {
    if (!isGood) throw new Error(this.#text(this.wasm.error_text()));
  }

  #text(pointer: number): string {
    const heap = new Uint8Array(this.wasm.memory.buffer);
    return new TextDecoder().decode(heap.subarray(pointer, heap.indexOf(0, pointer)));
  }
}

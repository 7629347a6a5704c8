/** lab.wasm, which is built from src/lab. */
import type { Vec3 } from "smokering";

/** In the order of src/lab/exports.c. */
const EXPERIMENTS = [
  "carriedFluid",
  "race",
  "transform",
  "permutability",
  "flowAlone",
  "kelvinWave",
  "viscousRing",
] as const;
/** In the order of sr_role. */
const ROLES = ["subject", "first", "second", "result", "firstRung", "secondRung", "guide"] as const;

export type Experiment = (typeof EXPERIMENTS)[number];
export type Role = (typeof ROLES)[number];
export type Readings = Record<string, number>;

export interface Figure {
  lines: { role: Role; points: Vec3[] }[];
  readings: Readings;
  remark: string;
}

type Exports = { memory: WebAssembly.Memory } & Record<
  | "_initialize"
  | "start"
  | "step"
  | "show"
  | "measure"
  | "line_count"
  | "line_role"
  | "line_size"
  | "line_points"
  | "reading_count"
  | "reading_name"
  | "reading_value"
  | "remark",
  (...args: number[]) => number
>;

const times = <T>(length: number, item: (index: number) => T): T[] =>
  Array.from({ length }, (_, index) => item(index));

export class Experiments {
  private constructor(readonly wasm: Exports) {}

  static async load(): Promise<Experiments> {
    const response = await fetch("lab.wasm");
    if (!response.ok)
      throw new Error(`Could not load the Lab: the server answered ${response.status}`);
    const { instance } = await WebAssembly.instantiate(await response.arrayBuffer());
    const wasm = instance.exports as Exports;
    wasm._initialize();
    return new Experiments(wasm);
  }

  start(experiment: Experiment, [first = 0, second = 0, third = 0]: number[]): void {
    this.wasm.start(EXPERIMENTS.indexOf(experiment), first, second, third);
  }

  step(): void {
    this.wasm.step();
  }

  show(): Figure {
    const { wasm } = this;
    wasm.show();
    const lines = times(wasm.line_count(), (line) => ({
      role: ROLES[wasm.line_role(line)] as Role,
      points: times(
        wasm.line_size(line),
        (i) =>
          [...new Float64Array(wasm.memory.buffer, wasm.line_points(line) + 24 * i, 3)] as Vec3,
      ),
    }));
    return { lines, readings: this.#readings(), remark: this.#text(wasm.remark()) };
  }

  /** The energy, impulse, helicity, length and edges of the experiment's subject. */
  measure(): Readings {
    this.wasm.measure();
    return this.#readings();
  }

  #readings(): Readings {
    const { wasm } = this;
    return Object.fromEntries(
      times(wasm.reading_count(), (i) => [this.#text(wasm.reading_name(i)), wasm.reading_value(i)]),
    );
  }

  #text(pointer: number): string {
    const bytes = new Uint8Array(this.wasm.memory.buffer, pointer);
    return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
  }
}

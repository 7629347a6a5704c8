/** lab.wasm, which is built from src/lab. */
import type { Vec3 } from "smokering";
import { bind, type Exports, type Reading, type Role, type Subject } from "#boundary/lab";
import { standalone } from "../../boundary/calls";

export type { Role };
export type Experiment = Subject;
export type Readings = Record<string, number>;

export interface Figure {
  lines: { role: Role; points: Vec3[] }[];
  readings: Readings;
  remark: string;
}

const byName = (readings: Reading[]): Readings =>
  Object.fromEntries(readings.map(({ name, value }) => [name, value]));

export class Experiments {
  private constructor(readonly lab: Exports) {}

  static async load(): Promise<Experiments> {
    const response = await fetch("lab.wasm");
    if (!response.ok)
      throw new Error(`Could not load the Lab: the server answered ${response.status}`);
    const module = await WebAssembly.compile(await response.arrayBuffer());
    return new Experiments(bind(await standalone(module)));
  }

  start(experiment: Experiment, [first = 0, second = 0, third = 0]: number[]): void {
    this.lab.start(experiment, first, second, third);
  }

  step(): void {
    this.lab.step();
  }

  show(): Figure {
    const { points, lines, readings, remark } = this.lab.show();
    return {
      lines: lines.map(({ role, first, count }) => ({
        role,
        points: points.slice(first, first + count),
      })),
      readings: byName(readings),
      remark,
    };
  }

  /** The energy, impulse, helicity, length and edges of the experiment's subject. */
  measure(): Readings {
    return byName(this.lab.measure().readings);
  }
}

/** smokering-curves.wasm, which is built from src/curves, and fetched for the first curve file. */
import { bind, type Exports, type Fit } from "#boundary/curves";
import { standalone } from "../boundary/calls";
import type { Curves } from "./types";
import { compiledOnce } from "./wasm";

const compile = compiledOnce("smokering-curves.wasm", () =>
  fetch(new URL("./smokering-curves.wasm", import.meta.url)),
);

/** One file's curves. Each has its own instance, so a large file's memory goes when it does. */
export class CurveFile {
  private constructor(readonly file: Exports) {}

  static async read(bytes: Uint8Array): Promise<CurveFile> {
    const file = bind(await standalone(await compile()));
    file.read(bytes);
    return new CurveFile(file);
  }

  /** Makes the curves ready to be filaments, and returns what suits them. */
  fit(edges: number, loops: number): Fit {
    this.file.fit({ edges, loops });
    return this.file.material();
  }

  get curves(): Curves {
    const { file } = this;
    return {
      loops: Array.from({ length: file.loopCount() }, (_, loop) => file.loop(loop).points),
      warnings: file.warnings().split("\n").filter(Boolean),
    };
  }
}

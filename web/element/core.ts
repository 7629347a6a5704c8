/** One instance of smokering.wasm. Its functions are those that src/app marks EXPORT. */
import createModule from "smokering-glue";
import { bind, type Exports, Notice } from "#boundary/core";
import { glued } from "../boundary/calls";
import { compiledOnce } from "./wasm";

export interface Core extends Exports {
  /** Gets each event that SDL listens for, and may pass it on. */
  routeEvent(event: Event, passToSdl: (event: Event) => void): void;
  memorySize(): number;
}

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

export async function createCore(
  canvas: HTMLCanvasElement,
  notify: (notice: Notice) => void,
): Promise<Core> {
  checkSupport();
  const wasm = await compile();
  return new Promise((resolve, reject) => {
    createModule({
      canvas,
      notify: (notice) => notify(Notice[notice] as Notice),
      instantiateWasm: (imports, done) => WebAssembly.instantiate(wasm, imports).then(done, reject),
    }).then((module) => {
      const core: Core = {
        ...bind(glued(module)),
        routeEvent: (event, passToSdl) => passToSdl(event),
        memorySize: () => module.HEAPU8.length,
      };
      module.routeEvent = (event, passToSdl) => core.routeEvent(event, passToSdl);
      resolve(core);
    }, reject);
  });
}

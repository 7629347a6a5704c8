/** Emscripten's output, which the build puts under this name. */
declare module "smokering-glue" {
  export default function createModule(options: {
    canvas: HTMLCanvasElement;
    notify(notice: number): void;
    instantiateWasm(
      imports: WebAssembly.Imports,
      done: (instance: WebAssembly.Instance) => void,
    ): object;
  }): Promise<{
    HEAPU8: Uint8Array;
    routeEvent(event: Event, passToSdl: (event: Event) => void): void;
  }>;
}

/** The package's version, which the build fills in. */
declare const SMOKERING_VERSION: string;

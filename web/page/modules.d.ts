/** Emscripten's output for the benchmarks, which the build puts under this name. */
declare module "smokering-bench-glue" {
  export default function createModule(options: {
    locateFile(): string;
  }): Promise<{ HEAPU8: Uint8Array }>;
}

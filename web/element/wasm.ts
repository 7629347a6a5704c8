/** Downloading a WASM module. */

/** Returns a function that compiles the module at its first call, and again after a failure. */
export function compiledOnce(
  name: string,
  download: () => Promise<Response>,
): () => Promise<WebAssembly.Module> {
  let compiled: Promise<WebAssembly.Module> | undefined;
  async function compile(): Promise<WebAssembly.Module> {
    const response = await download();
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    // From bytes rather than a stream, so that the server's MIME type does not matter.
    return WebAssembly.compile(await response.arrayBuffer());
  }
  return () => {
    compiled ??= compile().catch((error: Error) => {
      compiled = undefined;
      throw new Error(`Could not load ${name}: ${error.message}`);
    });
    return compiled;
  };
}

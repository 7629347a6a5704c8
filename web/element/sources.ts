/** Getting a scene's text from outside: size limits, downloads and JSON. */
const MAX_FILE_BYTES = 32 * 2 ** 20;

export function checkFileSize(name: string, bytes: number): void {
  if (bytes > MAX_FILE_BYTES) throw new Error(`${name}: expected at most 32 MB`);
}

/** Stops reading as soon as the stream is past the limit for a file. */
export async function readCapped(stream: ReadableStream<Uint8Array<ArrayBuffer>>): Promise<Blob> {
  const reader = stream.getReader();
  const chunks: BlobPart[] = [];
  for (let size = 0; size <= MAX_FILE_BYTES; ) {
    const { done, value } = await reader.read();
    if (done) break;
    chunks.push(value);
    size += value.length;
  }
  await reader.cancel();
  return new Blob(chunks);
}

export async function fetchFile(address: string): Promise<Blob> {
  try {
    const response = await fetch(address);
    if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
    return await readCapped(response.body);
  } catch (error) {
    throw new Error(`scene: could not load ${address.slice(0, 200)}: ${(error as Error).message}`);
  }
}

/** Parses JSON, and names the line of a mistake if the browser gives its place. */
export function parseJson(source: string): unknown {
  try {
    return JSON.parse(source);
  } catch (error) {
    const message = (error as Error).message.replace(/\s+/g, " ");
    const line =
      /line (\d+)/.exec(message)?.[1] ??
      source.slice(0, lengthOfValidStart(source)).split("\n").length;
    throw new Error(`line ${line}: expected valid JSON (${message.slice(0, 120)})`);
  }
}

const JSON_TOKEN =
  /\s*(?:,(?!\s*[\]},])|[[\]{}:]|"(?:[^"\\\n]|\\.){0,2000}"|-?\d[\d.eE+-]*|true|false|null)|\s+/y;

/** Some messages give no place. Then the mistake is the first thing that is no token, or the end. */
function lengthOfValidStart(source: string): number {
  let length = 0;
  for (JSON_TOKEN.lastIndex = 0; JSON_TOKEN.test(source); ) length = JSON_TOKEN.lastIndex;
  return length;
}

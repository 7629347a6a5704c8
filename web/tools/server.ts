/** A static file server for one folder, on this machine alone. */
import { createReadStream } from "node:fs";
import { realpath, stat } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, sep } from "node:path";
import { pipeline } from "node:stream/promises";

const TYPES: Record<string, string> = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".jpg": "image/jpeg",
  ".js": "text/javascript",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".webp": "image/webp",
};

/** Links are resolved first, so that none leads out of the folder. */
async function findFile(root: string, url: string): Promise<string | undefined> {
  try {
    const path = decodeURIComponent(url.replace(/\?.*/, ""));
    const file = await realpath(join(root, path.endsWith("/") ? `${path}index.html` : path));
    return file.startsWith(root + sep) && (await stat(file)).isFile() ? file : undefined;
  } catch {
    return undefined;
  }
}

async function respond(
  root: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (request.method !== "GET" && request.method !== "HEAD")
    return void response.writeHead(405, { Allow: "GET, HEAD" }).end();
  const file = await findFile(root, request.url ?? "/");
  if (!file) return void response.writeHead(404).end("Not found\n");
  response.writeHead(200, {
    "Content-Type": TYPES[extname(file)] ?? "application/octet-stream",
    "Cache-Control": "no-cache",
  });
  await pipeline(createReadStream(file), response);
}

function listen(server: Server, port: number): Promise<void> {
  return new Promise((resolve, reject) =>
    server.once("error", reject).listen(port, "127.0.0.1", resolve),
  );
}

/** Takes any free port if `port` is in use, or is 0. */
export async function serve(
  folder: string,
  port: number,
): Promise<{ url: string; server: Server }> {
  const root = await realpath(folder);
  const server = createServer((request, response) =>
    respond(root, request, response).catch(() => response.destroy()),
  );
  await listen(server, port).catch(() => listen(server, 0));
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`, server };
}

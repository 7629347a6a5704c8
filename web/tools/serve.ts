/** The `smokering` command, and the end of `./run`: serves the site and prints its address. */
import { fileURLToPath } from "node:url";
import { serve } from "./server";

const port = Number(process.env.PORT || 8000);
if (process.argv.length > 2 || !Number.isInteger(port) || port < 0 || port > 65_535) {
  console.error("Serves the Smokering page on this machine. Usage: [PORT=8000] smokering");
  process.exit(2);
}
const { url } = await serve(fileURLToPath(new URL("../site", import.meta.url)), port);
console.log(`\nSmokering is running. Ctrl+C stops it.\n${url}`);

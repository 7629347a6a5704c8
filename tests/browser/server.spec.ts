/** The local server. */
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { serve } from "../../web/tools/server";
import { expect, test } from "./support";

/** Unlike fetch, this sends the path as it is. */
const statusOf = (port, path) =>
  new Promise((resolve) =>
    get({ host: "127.0.0.1", port, path, agent: false }, (response) =>
      resolve(response.resume().statusCode),
    ),
  );

test("it listens on loopback, keeps to its folder, and moves off a taken port", async () => {
  const at = (name) => test.info().outputPath(name);
  for (const folder of ["site", "site-other"]) mkdirSync(at(folder));
  for (const file of ["site/index.html", "site-other/file", "outside"])
    writeFileSync(at(file), "text");
  symlinkSync(at("outside"), at("site/link"));

  const { server } = await serve(at("site"), 0);
  const { address, port } = server.address();
  expect(address).toBe("127.0.0.1");
  expect(await statusOf(port, "/?scene=jet")).toBe(200);
  for (const path of [
    "/../outside",
    "/%2e%2e%2foutside",
    "/../site-other/file",
    "/link",
    "/%00",
    "/%",
    `/${at("outside")}`,
  ])
    expect(await statusOf(port, path), path).toBe(404);

  const second = (await serve(at("site"), port)).server;
  expect(second.address().port).not.toBe(port);
  expect(await statusOf(second.address().port, "/")).toBe(200);
  server.close();
  second.close();
});

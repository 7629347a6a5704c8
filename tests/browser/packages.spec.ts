/** The npm package and the C library, used from empty folders outside the checkout. */
import { spawn } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build, createServer } from "vite";
import { serve } from "../../web/tools/server";
import { example, pack, run } from "./outside";
import { expect, expectSmoke, test } from "./support";

const ELEMENT =
  '<link rel="icon" href="data:,"><smoke-rings paused particles="8192" style="width: 320px"></smoke-rings>';
let root = "";

function folderWith(name, files) {
  const folder = join(root, name);
  mkdirSync(folder);
  for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
  return folder;
}

// A repository of the files as they stand, committed or not.
test.beforeAll(() => {
  root = mkdtempSync(join(tmpdir(), "smokering-"));
  const repository = join(root, "repository");
  cpSync(".", repository, {
    recursive: true,
    filter: (path) => !/^(build|node_modules|\.git)$/.test(path),
  });
  run(repository, "git", "init", "-b", "main");
  run(repository, "git", "add", ".");
  run(
    repository,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "-c",
    "commit.gpgsign=false",
    "commit",
    "-m",
    "Test",
  );
});
test.afterAll(() => rmSync(root, { recursive: true }));

async function expectRunning(page, url, margin = 0) {
  await page.goto(url);
  await page.waitForFunction(() => document.querySelector("smoke-rings").ready?.then(() => true));
  await expectSmoke(page, "smoke-rings", margin);
}

async function expectServed(page, folder, path) {
  const { url, server } = await serve(folder, 0);
  await expectRunning(page, url + path).finally(() => server.close());
}

const SOURCES = {
  tarball: () => [pack(folderWith("packed", {}))],
  // From version 12 on, npm takes a git source only on request.
  git: () => ["--allow-git=root", `git+file://${root}/repository`],
};

for (const [name, source] of Object.entries(SOURCES)) {
  test(`from a ${name} source, the package serves the page and embeds, plainly and through Vite`, async ({
    page,
  }) => {
    test.setTimeout(600_000);
    const folder = folderWith(name, {
      "package.json": '{ "type": "module" }',
      "plain.html": `<script type="module" src="node_modules/smokering/build/site/smokering.js"></script>${ELEMENT}`,
      "index.html": `<script type="module" src="main.ts"></script>${ELEMENT}`,
      "main.ts": example("ts"),
    });
    run(folder, "npm", "install", "--no-audit", "--no-fund", ...source());
    run(
      folder,
      resolve("node_modules/.bin/tsc"),
      "--strict",
      "--noEmit",
      "--module",
      "nodenext",
      "main.ts",
    );

    const command = spawn(join(folder, "node_modules/.bin/smokering"), {
      env: { ...process.env, PORT: "0" },
    });
    const printed = await new Promise((heard) => command.stdout.once("data", heard));
    await expectRunning(page, `${/http\S+/.exec(printed)[0]}?paused`, 120).finally(() =>
      command.kill(),
    );

    await expectServed(page, folder, "plain.html");

    const config = { root: folder, logLevel: "error", server: { host: "127.0.0.1", port: 0 } };
    const development = await (await createServer(config)).listen();
    await expectRunning(page, development.resolvedUrls.local[0]).finally(() => development.close());
    await build(config);
    await expectServed(page, join(folder, "dist"), "");
  });
}

test("the manual's C program builds by find_package and by FetchContent", () => {
  const prefix = join(root, "prefix");
  const cmake = (folder, ...options) => {
    run(folder, "cmake", "-B", "build", "-G", "Ninja", "-DCMAKE_C_COMPILER=clang", ...options);
    run(folder, "cmake", "--build", "build");
  };
  cmake(join(root, "repository"));
  run(join(root, "repository"), "cmake", "--install", "build", "--prefix", prefix);

  const found = example("cmake");
  const fetched = found.replace(
    /^find_package.*/m,
    example("cmake", 1).replace("<url>", `file://${root}/repository`),
  );
  for (const [name, lists] of Object.entries({ found, fetched })) {
    const folder = folderWith(name, { "CMakeLists.txt": lists, "main.c": example("c") });
    cmake(folder, ...(name === "found" ? [`-DCMAKE_PREFIX_PATH=${prefix}`] : []));
    // Ten time units at the paper's U.
    expect(Number(/travelled (\S+)/.exec(run(folder, "build/rings"))[1])).toBeCloseTo(3.26, 2);
  }
});

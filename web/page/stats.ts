/** `?stats`: the parts of a frame, live. */
import { byId, create, smoke } from "./page";

const milliseconds = (time: number): string => `${time.toFixed(1)} ms`;

function rows(): [string, string][] {
  const stats = smoke.stats();
  return [
    ["frame", milliseconds(stats.frame)],
    ["steps × substeps", `${stats.steps} × ${stats.substeps}`],
    ...Object.entries(stats.phases).map(([name, time]): [string, string] => [
      name,
      milliseconds(time),
    ]),
    ["edges", String(stats.edgeCount)],
    ["particle count", stats.particleCount.toLocaleString("en")],
    ["resolution", `${100 * stats.resolution}%`],
    ["memory", `${Math.round(stats.memory / 2 ** 20)} MB`],
  ];
}

export function showStats(): void {
  const table = create("table", { id: "stats", "aria-label": "The last frame" });
  const update = (): void =>
    table.replaceChildren(
      ...rows().map(([name, value]) =>
        create("tr", {}, create("th", { scope: "row" }, name), create("td", {}, value)),
      ),
    );
  byId("dock").before(table);
  update();
  setInterval(update, 500);
}

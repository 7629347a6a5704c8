/** `?bench`: runs the benchmarks on this device, and gives a table to copy. */
import { button, byId, copy, create, smoke } from "../page";
import { loadBenchmarks } from "./module";
import { benchmarkRows, PICTURE, type Row } from "./rows";

const HEADINGS = ["What", "Measured", "Target", "Times"];

const cellsOf = ({ what, measured, target = "", isMet, detail = "" }: Row): string[] => [
  what,
  measured,
  isMet === false ? `${target}, missed` : target,
  detail,
];

function rowElement([first = "", ...rest]: string[], tag: "td" | "th" = "td"): HTMLElement {
  return create("tr", {}, create("th", {}, first), ...rest.map((text) => create(tag, {}, text)));
}

export async function showBenchmarks(): Promise<void> {
  const { gpu, version } = smoke.device();
  const lines = [HEADINGS, HEADINGS.map(() => "---")];
  const table = create("table", {}, rowElement(HEADINGS, "th"));
  const text = create("textarea", {
    id: "bench-text",
    "aria-label": "Results",
    readonly: "",
    hidden: "",
  });
  const progress = create("progress", { "aria-label": "Running" });
  const dialog = create(
    "dialog",
    { id: "bench", "aria-label": "Benchmarks" },
    create(
      "form",
      { method: "dialog" },
      create("h2", {}, "Benchmarks"),
      create("button", { "aria-label": "Close" }, "×"),
    ),
    create("p", { class: "aside" }, gpu),
    table,
    text,
    create("p", { role: "status" }),
    create(
      "div",
      { class: "row" },
      button("Copy the table", () => copy(text.value, text)),
      progress,
    ),
  );
  const canvas = Object.assign(create("canvas", { id: "bench-canvas", hidden: "" }), PICTURE);
  byId("stage").append(dialog, canvas);
  dialog.showModal();

  try {
    for await (const row of benchmarkRows(await loadBenchmarks())) {
      if (!dialog.open) break;
      lines.push(cellsOf(row));
      table.append(rowElement(cellsOf(row)));
      const markdown = lines.map((cells) => `| ${cells.join(" | ")} |`);
      text.value = [`Smokering ${version} on ${gpu}`, navigator.userAgent, "", ...markdown].join(
        "\n",
      );
    }
  } finally {
    progress.remove();
  }
}

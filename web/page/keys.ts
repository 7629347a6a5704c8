/** The page's keys. The element has its own, for the camera and for rings. */
import { nextLook, stepOnce, togglePlay } from "./bar";
import { attempt, byId, create, smoke } from "./page";
import { nextScene } from "./scenes";
import { nextTool } from "./tools";

function toggleFilaments(): void {
  smoke.look = { filaments: !smoke.look.filaments };
}

function listKeys(): void {
  byId<HTMLDialogElement>("about").showModal();
  byId("keys-title").focus();
  byId("keys-title").scrollIntoView();
}

const KEYS = new Map<string, [string, () => unknown]>([
  [".", ["One step", stepOnce]],
  ["R", ["Restart", () => smoke.restart()]],
  ["N", ["Next scene", () => nextScene(1)]],
  ["P", ["Previous scene", () => nextScene(-1)]],
  ["L", ["Next look", nextLook]],
  ["F", ["Show or hide the filaments", toggleFilaments]],
  ["T", ["Next tool", nextTool]],
  ["?", ["This list", listKeys]],
]);

function onKey(event: KeyboardEvent): void {
  const target = event.target as Element;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (target.matches("input, select, textarea") || document.querySelector("dialog[open]")) return;
  const action =
    event.key === " " && target === document.body
      ? togglePlay
      : KEYS.get(event.key.toUpperCase())?.[1];
  if (!action) return;
  event.preventDefault();
  attempt(action);
}

export function setUpKeys(): void {
  for (const [key, [meaning]] of KEYS)
    byId("keys").append(create("dt", {}, create("kbd", {}, key)), create("dd", {}, meaning));
  addEventListener("keydown", onKey);
}

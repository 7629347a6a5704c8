/** The sheet of presets. */
import { SmokeRings } from "smokering";
import { attempt, byId, create, setAddress, smoke } from "./page";

async function choose(name: string): Promise<void> {
  byId<HTMLDialogElement>("scenes").close();
  await smoke.load(name);
  setAddress({ scene: name });
  smoke.focus();
}

export function nextScene(direction: number): Promise<void> {
  const names = SmokeRings.scenes;
  return choose(
    names.at((names.indexOf(smoke.scene.name ?? "") + direction) % names.length) as string,
  );
}

function cardFor(name: string): HTMLElement {
  const { title = name, description = "" } = SmokeRings.preset(name);
  const card = create(
    "button",
    { type: "button", "aria-current": String(name === smoke.scene.name) },
    create("img", { src: `thumbnails/${name}.webp`, alt: "" }),
    create("span", {}, title),
    create("span", { class: "aside" }, description),
  );
  card.onclick = () => attempt(() => choose(name));
  return card;
}

export function setUpScenes(): void {
  // Not before, so that the thumbnails are no part of the first load.
  byId("open-scenes").addEventListener("click", () =>
    byId("scene-list").replaceChildren(...SmokeRings.scenes.map(cardFor)),
  );
}

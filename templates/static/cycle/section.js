// Fetches the cycle of the mechanism, or of the chosen part of a machine.

import { parse } from "../pages.js";
import { play } from "./player.js";

export function fill(box) {
  const section = box.closest("section");
  const tabs = section.querySelectorAll("a[data-part]");
  let latest, stop;

  async function show(url) {
    latest = url;
    box.ariaBusy = "true";
    const page = await fetch(url).then(parse).catch(() => null);
    if (url !== latest) return;
    const fetched = page?.querySelector("[data-fetched]");
    stop?.();
    box.replaceChildren(fetched ?? "");
    box.ariaBusy = null;
    section.querySelector("[data-unfetched]").hidden = Boolean(fetched);
    stop = fetched?.matches(".player") ? play(fetched) : null;
  }

  for (const tab of tabs) {
    tab.addEventListener("click", (event) => {
      event.preventDefault();
      for (const other of tabs) other.ariaCurrent = other === tab ? "true" : null;
      history.replaceState(null, "", tab.search);
      show(tab.dataset.part);
    });
  }
  show(box.dataset.cycle);
}

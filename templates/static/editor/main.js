// Starts the editor, and keeps its drawing through a reload, a change of language and leaving it.

import { Editor } from "./editor.js";
import { followKeys } from "./keyboard.js";
import { followPointers } from "./pointer.js";
import { Session } from "./session.js";

const root = document.getElementById("editor");
const form = document.getElementById("onward");
const session = new Session(JSON.parse(document.getElementById("scene").textContent), root.dataset.edits, form);
root.classList.add("alive");
const editor = new Editor(root, session);
followPointers(editor.svg, editor);
followKeys(editor.svg, editor);

root.addEventListener("click", ({ target, detail }) => {
  const { command, select } = target.closest("[data-command], [data-select]")?.dataset ?? {};
  if (command) editor.run(command);
  if (select) editor.select(select);
  // After a pointer, keys go on working on the drawing. A keyboard's own focus stays put.
  if ((command && detail) || select) editor.svg.focus({ preventScroll: true });
});

const KEPT = ["_language", "_standard"];

function remember() {
  const { input, kind } = session.settled;
  form.elements._input.value = input;
  for (const button of form.querySelectorAll("[data-machine]")) button.formAction = button.dataset[kind];
  const options = Object.fromEntries(KEPT.map((name) => [name, form.elements[name].value]));
  // This also makes a page that was posted one that can be reloaded.
  history.replaceState({ input, options }, "", root.dataset.home);
}

// A link to the address that is open keeps its state too, but asks for a blank drawing.
const isBack = performance.getEntriesByType("navigation")[0]?.type !== "navigate";
if (isBack && history.state?.input) {
  for (const name of KEPT) form.elements[name].value = history.state.options[name];
  session.restore(history.state.input);
} else {
  remember();
}

session.addEventListener("change", ({ detail }) => {
  if (detail.passing || detail.refusal !== undefined) return;
  document.getElementById("faults")?.remove();
  remember();
});

// A value that was typed just before the click must arrive first.
form.addEventListener("submit", async (event) => {
  if (!session.isBusy) return;
  event.preventDefault();
  await session.idle();
  if (!document.getElementById("complaint").textContent) form.requestSubmit(event.submitter);
});

for (const link of document.querySelectorAll(".languages a")) {
  link.addEventListener("click", async (event) => {
    event.preventDefault();
    await session.idle();
    history.replaceState(history.state, "", `?lang=${link.hreflang}`);
    location.reload();
  });
}

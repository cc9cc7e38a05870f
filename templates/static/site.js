// Small comforts for every page. Each page also works without them.

import { fieldsOf, parse, pauses, post } from "./pages.js";

for (const button of document.querySelectorAll("[data-copy]")) {
  button.hidden = false;
  button.addEventListener("click", async () => {
    const box = document.getElementById(button.dataset.copy);
    box.select();
    // A site on plain HTTP, as on a department's own network, has no navigator.clipboard.
    await (navigator.clipboard?.writeText(box.value) ?? document.execCommand("copy"));
    button.textContent = button.dataset.copied;
  });
}

for (const select of document.querySelectorAll("[data-own-time-zone]")) {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if ([...select.options].some(({ value }) => value === zone)) select.value = zone;
}

document.addEventListener("submit", (event) => {
  const question = event.target.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});

function swap(shown, fresh) {
  if (shown.innerHTML !== fresh.innerHTML) shown.replaceWith(fresh);
  letKeysScroll();
}

// A formula or a table that is wider than the screen must be within the keyboard's reach.
function letKeysScroll() {
  for (const box of document.querySelectorAll(".note .formula, .note .table")) {
    if (box.scrollWidth > box.clientWidth) box.tabIndex = 0;
  }
}
letKeysScroll();
addEventListener("resize", letKeysScroll);

// Such a control has the server redo its form's preview, and keeps the focus.
document.addEventListener("change", async ({ target }) => {
  if (!target.matches("[data-refreshes]")) return;
  const { form } = target;
  const sent = fieldsOf(form);
  const { page } = await post(form.action, sent);
  if (!form.isConnected || String(sent) !== String(fieldsOf(form))) return;
  const focused = document.activeElement.id;
  const fresh = page.getElementById(target.id)?.form;
  if (!fresh) return location.reload();
  swap(form, fresh);
  document.getElementById(focused)?.focus();
});

// The server could only refuse such files after they were all sent, and lose the message with them.
document.querySelector("[data-most-bytes]")?.addEventListener("change", ({ target }) => {
  const size = [...target.files].reduce((sum, file) => sum + file.size, 0);
  target.setCustomValidity(size > target.dataset.mostBytes ? target.dataset.tooLarge : "");
  target.reportValidity();
});

// While a page says that it is waiting for a worker, ask again.
const watched = () => document.querySelector("[data-watch]");
for await (const _ of pauses()) {
  if (!watched()) break;
  const response = await fetch(location.href).catch(() => null);
  if (!response || response.status >= 500) continue;
  if (!response.headers.get("Content-Type").startsWith("text/html")) {
    response.body.cancel();
    watched().remove();
    const ready = document.querySelector("[data-ready]");
    ready.hidden = false;
    // A plain link would cancel the way to another page, if the visitor is just leaving.
    Object.assign(ready.querySelector("a").cloneNode(), { download: "" }).click();
  } else {
    const page = await parse(response);
    const part = page.querySelector("[data-watch]") ? "[data-watch]" : "main";
    swap(document.querySelector(part), page.querySelector(part));
    // What the address points at has only now come.
    if (part === "main" && location.hash) location.replace(location.href);
  }
}

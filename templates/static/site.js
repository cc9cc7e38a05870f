// Small comforts for every page. Each page also works without them.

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

document.addEventListener("change", ({ target }) => {
  if (target.matches("[data-sends]")) target.form.requestSubmit();
});

// While a page says that it is waiting for a worker, ask again: often at first, then once a second.
const watched = () => document.querySelector("[data-watch]");
for (let pause = 30; watched(); pause = Math.min(pause * 1.4, 1000)) {
  await new Promise((resolve) => setTimeout(resolve, pause));
  const response = await fetch(location.href).catch(() => null);
  if (!response || response.status >= 500) continue;
  if (!response.headers.get("Content-Type").startsWith("text/html")) {
    response.body.cancel();
    watched().remove();
    const ready = document.querySelector("[data-ready]");
    ready.hidden = false;
    ready.querySelector("a").click();
  } else {
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    const part = page.querySelector("[data-watch]") ? "[data-watch]" : "main";
    const [shown, fresh] = [document, page].map((one) => one.querySelector(part));
    fresh.querySelectorAll("noscript").forEach((fallback) => fallback.remove());
    if (shown.innerHTML !== fresh.innerHTML) shown.replaceWith(fresh);
  }
}

// The way from the calculator's form to the results and the PDF. It also works without this.

function letPause(button) {
  const svg = button.parentElement.querySelector("svg");
  const setPaused = (paused) => {
    if (paused) svg.pauseAnimations();
    else svg.unpauseAnimations();
    button.textContent = paused ? button.dataset.play : button.dataset.pause;
  };
  setPaused(matchMedia("(prefers-reduced-motion: reduce)").matches);
  button.addEventListener("click", () => setPaused(!svg.animationsPaused()));
  button.hidden = false;
}

// Until the job ends: often at first, then once a second.
async function keepCurrent(box) {
  const state = () => box.firstElementChild.dataset;
  const wasCalculated = state().calculated;
  let shown;
  for (let pause = 30; ["queued", "running"].includes(state().status); pause = Math.min(pause * 1.4, 1000)) {
    await new Promise((resolve) => setTimeout(resolve, pause));
    const response = await fetch(box.dataset.progress).catch(() => null);
    const html = response?.ok ? await response.text() : shown;
    if (html !== shown) box.innerHTML = shown = html;
    if (state().calculated !== wasCalculated) return location.reload();
  }
}

function enliven() {
  document.querySelectorAll("[data-pause]").forEach(letPause);
  document.querySelectorAll("[data-progress]").forEach(keepCurrent);
}

async function resultsOf(form) {
  const body = new URLSearchParams(new FormData(form));
  const response = await fetch(form.getAttribute("action"), { method: "POST", body });
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  return page.querySelector("[data-progress]") && { page, url: response.url };
}

let shownPath = location.pathname;

function show({ page, url }) {
  // Going back then leads to the form as it was sent.
  history.replaceState(null, "", page.querySelector("[data-edit]").href);
  history.pushState(null, "", url);
  shownPath = location.pathname;
  document.title = page.title;
  document.querySelector("main").replaceWith(page.querySelector("main"));
  scrollTo({ top: 0, behavior: "instant" });
  document.querySelector("h1").focus({ preventScroll: true });
  enliven();
}

// Loading a whole new page would take the browser longer than the calculation takes us.
document.querySelector("[data-input-form]")?.addEventListener("submit", async (event) => {
  if (event.submitter?.name) return; // That button only changes the form.
  event.preventDefault();
  const form = event.target;
  if (form.ariaBusy) return;
  form.ariaBusy = "true";
  const results = await resultsOf(form).catch(() => null);
  form.ariaBusy = null;
  // A refusal or a fault is shown the ordinary way. Sending a form twice makes one submission.
  if (results) show(results);
  else form.submit();
});

addEventListener("popstate", () => {
  if (location.pathname !== shownPath) location.reload();
});

enliven();

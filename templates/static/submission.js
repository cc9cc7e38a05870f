// The way from the calculator's form to the results and the PDF. It also works without this.

import { fieldsOf, parse, pauses, post } from "./pages.js";
import { letOpenSteps } from "./steps.js";

const afterPaint = (act) => requestAnimationFrame(() => setTimeout(act));

function showCycle(box) {
  box.ariaBusy = "true";
  afterPaint(async () => (await import("./cycle/section.js")).fill(box));
}

// The long tables start below the fold, and laying them out would hold up the main results.
function putOff(tables) {
  tables.style.contentVisibility = "hidden";
  afterPaint(() => (tables.style.contentVisibility = ""));
}

// Until the job ends.
async function keepCurrent(box) {
  const state = () => box.firstElementChild.dataset;
  const wasCalculated = state().calculated;
  let shown;
  for await (const _ of pauses()) {
    if (!["queued", "running"].includes(state().status)) return;
    const response = await fetch(box.dataset.progress).catch(() => null);
    const html = response?.ok ? await response.text() : shown;
    if (html !== shown) box.innerHTML = shown = html;
    if (state().calculated !== wasCalculated) return showOutcome();
  }
}

// Reloading would cancel the way to another page, if a link has just been followed.
async function showOutcome() {
  const page = await fetch(location.href).then(parse).catch(() => null);
  if (page?.querySelector("[data-results]")) replaceMain(page);
  else location.reload(); // A refusal leads to the form, which needs its own scripts.
}

function enliven() {
  document.querySelectorAll("[data-results]").forEach(letOpenSteps);
  document.querySelectorAll("[data-cycle]").forEach(showCycle);
  document.querySelectorAll("[data-progress]").forEach(keepCurrent);
}

function replaceMain(page) {
  document.title = page.title;
  document.querySelector("main").replaceWith(page.querySelector("main"));
  document.querySelectorAll(".all-results").forEach(putOff);
  scrollTo({ top: 0, behavior: "instant" });
  document.querySelector("h1").focus({ preventScroll: true });
  enliven();
}

function announce(alert) {
  document.getElementById("faults")?.remove();
  document.getElementById("input-fields").prepend(alert);
  alert.focus();
}

// No control is replaced, so whatever was typed while the answer was on its way stays.
function showFaults(form, page) {
  for (const fresh of page.querySelectorAll("#input-fields [id]:not(#faults)")) {
    const shown = document.getElementById(fresh.id);
    if (!shown) continue;
    if (fresh.matches(".remarks")) shown.replaceChildren(...fresh.childNodes);
    if (fresh.name === "_part") shown.checked = fresh.checked;
    for (const name of ["class", "aria-invalid", "aria-describedby"]) {
      if (fresh.hasAttribute(name)) shown.setAttribute(name, fresh.getAttribute(name));
      else shown.removeAttribute(name);
    }
  }
  // A refusal by the worker has used this one up.
  form.elements._nonce.value = page.querySelector("[name=_nonce]").value;
  announce(page.getElementById("faults"));
}

function showTrouble(page) {
  const { unsent } = document.getElementById("input-fields").dataset;
  announce(Object.assign(document.createElement("div"), {
    id: "faults", className: "alert alert-danger", role: "alert", tabIndex: -1,
    textContent: `${page?.querySelector("main .lead")?.textContent ?? ""} ${unsent}`,
  }));
}

// Not `location`, which Back may have changed before this script came.
let shownPath = new URL(performance.getEntriesByType("navigation")[0].name).pathname;

function show({ page, url }) {
  // Going back then leads to the form as it was sent.
  history.replaceState(null, "", page.querySelector("[data-edit]").href);
  history.pushState(null, "", url);
  shownPath = location.pathname;
  replaceMain(page);
}

let wanted;

// A second click changes nothing, unless something was corrected between the two.
async function send(form) {
  let sent, answer;
  do {
    sent = wanted;
    answer = await post(form.getAttribute("action"), sent).catch(() => null);
  } while (String(sent) !== String(wanted));
  return answer;
}

// Loading a whole new page would take the browser longer than the calculation takes us.
document.querySelector("[data-input-form]")?.addEventListener("submit", async (event) => {
  if (event.submitter?.name) return; // That button only changes the form.
  event.preventDefault();
  const form = event.target;
  wanted = fieldsOf(form);
  if (form.ariaBusy) return;
  form.ariaBusy = "true";
  const answer = await send(form);
  form.ariaBusy = null;
  if (answer?.page.querySelector("[data-progress]")) show(answer);
  else if (answer?.page.getElementById("faults")) showFaults(form, answer.page);
  else if (!answer || answer.status > 403) showTrouble(answer?.page);
  // The session has ended, and only a whole page can lead through signing in.
  else form.submit();
});

// The results take the form's place, and must find their styles there.
if (document.querySelector("[data-input-form]")) {
  const href = new URL("results.css", import.meta.url);
  document.head.append(Object.assign(document.createElement("link"), { rel: "stylesheet", href }));
}

function followHistory() {
  if (location.pathname !== shownPath) location.reload();
}

addEventListener("popstate", followHistory);
followHistory();
enliven();

// Enhances the form of a mechanism's input. The server builds every field and every diagram;
// this only asks for them without leaving the page.

import { fieldsOf, post } from "./pages.js";

const form = document.querySelector("[data-input-form]");
const preview = form.querySelector("[data-preview]");
const TYPING_PAUSE_MS = 200;
const HEAD_START_PAUSE_MS = 500;

let timers = [];
let drawings = Promise.resolve();
let isWaiting = false;
let edits = Promise.resolve();

async function ask(url, action) {
  const body = fieldsOf(form);
  body.set("_action", action);
  const { page, ok, status } = await post(url, body);
  if (!ok) throw new Error(`${url} answered ${status}`);
  return page;
}

async function redraw() {
  isWaiting = false;
  const fresh = await ask(preview.dataset.preview, "refresh");
  // While a value is half typed, the last good diagram stays, dimmed.
  const last = fresh.querySelector(".picture") ? null : preview.querySelector(".picture");
  last?.classList.add("stale");
  preview.replaceChildren(...(last ? [last] : []), ...fresh.body.childNodes);
}

// One at a time, and only one in line: a slow server must not be given a diagram for each field.
function queueRedraw() {
  if (!isWaiting) drawings = drawings.then(redraw).catch(console.warn);
  isWaiting = true;
}

// A worker calculates the input meanwhile, in case this is the one that will be sent.
function giveHeadStart() {
  if (form.dataset.headStart) ask(form.dataset.headStart, "refresh").catch(console.warn);
}

function followChange() {
  timers.forEach(clearTimeout);
  // Once the form is sent, these would only hold up its results.
  const unlessSent = (act) => () => (form.ariaBusy ? followChange() : form.isConnected && act());
  timers = [setTimeout(unlessSent(giveHeadStart), HEAD_START_PAUSE_MS)];
  if (preview) timers.push(setTimeout(unlessSent(queueRedraw), TYPING_PAUSE_MS));
}

// Sends the form the ordinary way, for the server to give it back unchanged or edited.
function reload(url, action) {
  const button = Object.assign(document.createElement("button"), {
    name: "_action", value: action, formAction: url, hidden: true,
  });
  form.append(button);
  button.click();
  button.remove();
}

function moveFocus(action, formerId) {
  const [verb, path] = action.split(":");
  if (!path) return document.getElementById(formerId)?.focus();
  const list = document.getElementById(verb === "add" ? path : path.replace(/\.\d+$/, ""));
  const markers = list.querySelectorAll(":scope > .fields > [name=_item]");
  const place = verb === "add" ? markers.length : Number(path.split(".").at(-1)) - 1;
  const item = verb === "remove" ? null : markers[place - 1].nextElementSibling;
  (item?.querySelector("input, select") ?? list.querySelector(":scope > .add"))?.focus();
}

async function applyEdit(action) {
  const url = form.getAttribute("action");
  const state = () => String(fieldsOf(form));
  let page, sent;
  try {
    // Whatever is typed while the answer is on its way must be in the fields that replace these.
    do {
      sent = state();
      page = await ask(url, action);
    } while (sent !== state());
  } catch {
    return reload(url, action);
  }
  const formerId = document.activeElement.id;
  document.getElementById("input-fields").replaceWith(page.getElementById("input-fields"));
  moveFocus(action, formerId);
  followChange();
}

function edit(action) {
  edits = edits.then(() => applyEdit(action)).catch(console.error);
}

form.addEventListener("input", followChange);
form.addEventListener("opened", followChange);
form.addEventListener("change", ({ target }) => {
  if (target.matches("[data-switch]")) edit("refresh");
});
form.addEventListener("click", (event) => {
  const button = event.target.closest("#input-fields button[name=_action]");
  if (!button) return;
  event.preventDefault();
  // Once pressed, a button for "stage 2" would mean another stage.
  if (!button.dataset.pressed) edit(button.value);
  button.dataset.pressed = "yes";
});

// A fault's link may lead into a part that is closed. Opening it here leaves the address as it is,
// for the stylesheet would keep the part that the address points to open beside any other.
form.addEventListener("click", (event) => {
  const link = event.target.closest("#faults a");
  const field = link && document.getElementById(link.getAttribute("href").slice(1));
  if (!field?.closest(".part")) return;
  event.preventDefault();
  field.closest(".part").previousElementSibling.control.click();
  field.scrollIntoView({ block: "center" });
  field.focus();
});
form.addEventListener("click", ({ target }) => {
  if (target.matches(".part > .next")) target.closest(".parts").scrollIntoView();
});

// Changing the language keeps what has been typed.
for (const link of document.querySelectorAll(".languages a")) {
  link.addEventListener("click", (event) => {
    if (!form.isConnected) return; // The results have taken its place.
    event.preventDefault();
    reload(form.getAttribute("action") + link.search, "refresh");
  });
}

giveHeadStart();

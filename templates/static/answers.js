// The answer form saves its draft as it is typed. Without this, Enter or a button saves it.

const form = document.querySelector("[data-draft]");
const boxes = [...form.querySelectorAll("[name^='answer.']")];
const status = form.querySelector("[data-saved]");

// What the server has yet to confirm waits in this tab, through a reload or a new sign-in.
const place = `draft ${form.elements._author.value} ${form.dataset.draft}`;
const unsaved = JSON.parse(stored(() => sessionStorage.getItem(place)) ?? "{}");

// A browser that is set to keep nothing throws.
function stored(access) {
  try {
    return access();
  } catch {
    return null;
  }
}

const isAllSaved = () => Object.keys(unsaved).length === 0;
const remember = () =>
  stored(() => (isAllSaved() ? sessionStorage.removeItem(place) : sessionStorage.setItem(place, JSON.stringify(unsaved))));

async function save() {
  if (isAllSaved()) return;
  const sent = { ...unsaved };
  // Sent as a form's field, a stale token would be answered with a new one, whose cookie could
  // arrive after that of the sign-in page and spoil it.
  const headers = { "X-CSRFToken": form.elements.csrf_token.value };
  const request = { method: "POST", headers, body: new URLSearchParams(sent), keepalive: true };
  const response = await fetch(form.dataset.draft, request).catch(() => null);
  if (response?.status !== 204) {
    status.textContent = status.dataset.failed;
    return;
  }
  for (const [name, text] of Object.entries(sent)) if (unsaved[name] === text) delete unsaved[name];
  remember();
  if (isAllSaved()) status.textContent = status.dataset.saved;
}

// One request at a time, so that an earlier value cannot arrive after a later one.
let saving = Promise.resolve();
let timer;
function saveSoon(delay) {
  clearTimeout(timer);
  timer = setTimeout(() => (saving = saving.then(save)), delay);
}

// A mark is for the answer that was sent, and must not seem to be for the one typed since.
function noteChange(box) {
  if ("sent" in box.dataset) box.closest(".answer").classList.toggle("changed", box.value.trim() !== box.dataset.sent);
}

for (const box of boxes) {
  // Typing may have begun before this script arrived.
  if (box.value !== box.defaultValue) unsaved[box.name] = box.value;
  else if (box.name in unsaved) box.value = unsaved[box.name];
  noteChange(box);
}
saveSoon(0);

form.addEventListener("input", ({ target }) => {
  unsaved[target.name] = target.value;
  remember();
  noteChange(target);
  status.textContent = "";
  saveSoon(1500);
});
form.addEventListener("focusout", () => saveSoon(0));
addEventListener("online", () => saveSoon(0));
document.addEventListener("visibilitychange", () => document.hidden && save());

form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing || !boxes.includes(event.target)) return;
  event.preventDefault();
  // From the last box it goes nowhere, or a second Enter would send the answers.
  boxes[boxes.indexOf(event.target) + 1]?.focus();
  saveSoon(0);
});
form.dataset.saving = "";

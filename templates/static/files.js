// Opens an input file as soon as it is chosen, or dropped anywhere on the page. The server reads it.
// When a file has replaced the fields of a form, the form gets the event "opened".

import { post } from "./pages.js";

// Looked up each time, since the results may have taken the form's place.
const fileBar = () => document.querySelector("[data-files]");
const element = (tag, properties) => Object.assign(document.createElement(tag), properties);

// Only the file is sent, so that whatever becomes of it, the fields stay as they are.
function fieldsFor(bar, file) {
  const body = new FormData();
  body.set("csrf_token", bar.closest("form").elements.csrf_token.value);
  body.set("_action", "open");
  // One byte too many is enough for the server to refuse it.
  body.set("_file", file.slice(0, Number(bar.dataset.files) + 1), file.name);
  return body;
}

function goTo(url, body) {
  const form = element("form", { method: "post", action: url, enctype: "multipart/form-data", hidden: true });
  form.addEventListener("formdata", ({ formData }) => body.forEach((value, name) => formData.set(name, value)));
  document.body.append(form);
  form.submit();
}

function notify(...notices) {
  const place = document.getElementById("file-notice");
  place.replaceChildren(...notices);
  place.scrollIntoView({ block: "nearest" });
}

async function open(bar, file) {
  const form = bar.closest("form");
  const body = fieldsFor(bar, file);
  const answer = await post(bar.querySelector("[value=open]").formAction, body).catch(() => null);
  const notice = answer?.page.getElementById("file-notice");
  if (!notice) return notify(element("p", { className: "alert alert-danger", textContent: bar.dataset.unsent }));
  if (notice.querySelector("#unopened")) return notify(...notice.children);
  const fields = document.getElementById("input-fields");
  if (!fields || notice.closest("form").getAttribute("action") !== form.getAttribute("action")) return goTo(answer.url, body);
  fields.replaceWith(answer.page.getElementById("input-fields"));
  notify(...notice.children);
  document.getElementById("faults")?.focus();
  form.dispatchEvent(new Event("opened"));
}

async function openChosen() {
  const picker = fileBar()?.querySelector("[type=file]");
  if (!picker?.files.length) return;
  const [file] = picker.files;
  picker.value = ""; // Or choosing the same file again, once it is corrected, would be no change.
  await open(fileBar(), file);
}

document.addEventListener("change", ({ target }) => target.id === "_file" && openChosen());
openChosen(); // It may have been chosen before this script arrived.

const barAwaiting = ({ dataTransfer }) => (dataTransfer.types.includes("Files") ? fileBar() : null);

document.addEventListener("dragover", (event) => {
  const bar = barAwaiting(event);
  if (!bar) return;
  event.preventDefault();
  bar.classList.add("awaiting");
});
document.addEventListener("dragleave", ({ relatedTarget }) => {
  if (!relatedTarget) fileBar()?.classList.remove("awaiting");
});
document.addEventListener("drop", (event) => {
  const bar = barAwaiting(event);
  if (!bar) return;
  event.preventDefault();
  bar.classList.remove("awaiting");
  const [file] = event.dataTransfer.files;
  if (file) open(bar, file);
});

// A result's link opens its worked step in place. Without this it leads to a page with that step.

import { parse } from "./pages.js";

const opened = new Map();

async function adoptStyles(page) {
  if (document.querySelector("[data-step-styles]")) return;
  const link = document.importNode(page.querySelector("[data-step-styles]"));
  await new Promise((resolve) => document.head.append(Object.assign(link, { onload: resolve, onerror: resolve })));
}

async function fetchStep(url) {
  const page = await parse(await fetch(url));
  await adoptStyles(page);
  return page.querySelector(".worked-step");
}

function close(link) {
  opened.get(link).remove();
  opened.delete(link);
  link.ariaExpanded = "false";
}

// Under its row of a table, or under all the main results, which share that place.
function place(link, step) {
  const row = link.closest("tr");
  if (row) {
    const added = row.parentElement.insertRow(row.sectionRowIndex + 1);
    Object.assign(added.insertCell(), { colSpan: row.cells.length }).append(step);
    return added;
  }
  const list = link.closest("ul");
  list.querySelectorAll("[aria-expanded=true]").forEach(close);
  list.after(step);
  return step;
}

async function toggle(link) {
  if (opened.has(link)) return close(link);
  if (link.ariaBusy) return;
  link.ariaBusy = "true";
  const step = await fetchStep(link.href).catch(() => null);
  link.ariaBusy = null;
  // The page itself will say what is wrong.
  if (!step) return location.assign(link.href);
  opened.set(link, place(link, step));
  link.ariaExpanded = "true";
  for (const formula of step.querySelectorAll(".formula")) {
    if (formula.scrollWidth > formula.clientWidth) formula.tabIndex = 0;
  }
  step.scrollIntoView({ block: "nearest" });
}

export function letOpenSteps(results) {
  for (const link of results.querySelectorAll("[data-step]")) link.ariaExpanded = "false";
  results.addEventListener("click", (event) => {
    const link = event.target.closest("li, tr")?.querySelector("[data-step]");
    const isPlain = !(event.ctrlKey || event.metaKey || event.shiftKey);
    // Someone who selects a value wants to copy it.
    const isSelecting = !event.target.closest("a") && !getSelection().isCollapsed;
    if (!link || !isPlain || isSelecting) return;
    event.preventDefault();
    toggle(link);
  });
}

// Where several errors are carried, the lines of the answer under the pointer or in focus stand out.

function originsOf(row) {
  if (!row) return [];
  const own = row.querySelector(".box").id.replace(/^answer\./, "");
  return [own, ...[...row.querySelectorAll("[data-cause]")].map((link) => link.dataset.cause)];
}

// On the document, since the marks may arrive after the page.
for (const type of ["pointerover", "focusin"]) {
  document.addEventListener(type, ({ target }) => {
    const origins = originsOf(target.closest(".answer"));
    for (const line of document.querySelectorAll(".threads > path")) {
      line.classList.toggle("lit", origins.includes(line.dataset.origin));
    }
  });
}

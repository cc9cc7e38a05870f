// The fields of the selected part, beside the drawing and on it.

const make = (tag, properties, ...children) => {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
};

export class Inspector {
  #parts = document.getElementById("parts");
  #fields = document.getElementById("fields");
  #inPlace = document.getElementById("in-place");
  #layout = "";
  #shown = [];

  constructor({ select, send, leave }) {
    this.#parts.addEventListener("change", () => select(this.#parts.value));
    this.#fields.addEventListener("change", ({ target }) => {
      target.isTyped = false;
      send({ ...this.#shown[target.dataset.index].edit, value: target.type === "checkbox" ? target.checked : target.value });
    });
    this.#fields.addEventListener("input", ({ target }) => { target.isTyped = true; });
    this.#fields.addEventListener("keydown", ({ key }) => key === "Escape" && leave());

    const box = this.#inPlace;
    box.addEventListener("blur", () => {
      box.hidden = true;
      if (box.value !== box.field.value) send({ ...box.field.edit, value: box.value });
    });
    box.addEventListener("keydown", ({ key }) => {
      if (key === "Escape") box.value = box.field.value;
      if (key === "Escape" || key === "Enter") leave();
    });
  }

  // Controls are rebuilt only if the fields differ, so focus and half-typed text stay.
  show(panels, selected) {
    const titles = Object.entries(panels).map(([part, { title }]) => [part, title]);
    fill(this.#parts, titles);
    this.#parts.value = selected;
    this.#shown = panels[selected]?.fields ?? [];
    const layout = JSON.stringify([selected, this.#shown.map(({ label }) => label)]);
    if (layout !== this.#layout) {
      const focused = this.#fields.contains(document.activeElement) && document.activeElement.dataset.index;
      this.#fields.replaceChildren(...this.#shown.map(control));
      if (focused) (this.#controls[focused] ?? this.#parts).focus();
    }
    this.#layout = layout;
    this.#controls.forEach((element, index) => {
      const { value, options } = this.#shown[index];
      if (options) fill(element, options);
      if (typeof value === "boolean") element.checked = value;
      else if (!element.isTyped && element.value !== value) element.value = value;
    });
  }

  get #controls() { return this.#fields.querySelectorAll("[data-index]"); }

  focus() { this.#controls[0]?.focus(); }

  typeAt(field, [x, y]) {
    const box = Object.assign(this.#inPlace, { field, value: field.value, placeholder: field.placeholder, ariaLabel: field.label, hidden: false });
    const left = Math.min(Math.max(x - box.offsetWidth / 2, 0), box.parentElement.clientWidth - box.offsetWidth);
    Object.assign(box.style, { left: `${left}px`, top: `${y - box.offsetHeight / 2}px` });
    // A phone's keypad for decimals has no minus.
    box.inputMode = field.edit.joints ? "decimal" : "text";
    box.focus();
    box.select();
  }
}

function control({ label, edit, value, options, placeholder }, index) {
  const isFlag = typeof value === "boolean";
  const element = options ? make("select", { className: "form-select form-select-sm" })
    : make("input", isFlag ? { type: "checkbox", className: "form-check-input" } : { className: "form-control form-control-sm", placeholder, autocomplete: "off", maxLength: 100 });
  element.dataset.index = index;
  const words = make("span", {}, label);
  return isFlag ? make("label", { className: edit.do === "set" ? "flag wide" : "flag" }, element, words) : make("label", { className: options ? "wide" : "" }, words, element);
}

function fill(select, options) {
  const listed = JSON.stringify(options);
  if (select.listed !== listed) select.replaceChildren(...options.map(([value, words]) => new Option(words, value)));
  select.listed = listed;
}

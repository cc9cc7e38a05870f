// Keeps a [data-progress] box current until its job ends: often at first, then once a second.

const box = document.querySelector("[data-progress]");
const state = () => box.firstElementChild.dataset;
const wasCalculated = state().calculated;

let shown;
for (let pause = 30; ["queued", "running"].includes(state().status); pause = Math.min(pause * 1.4, 1000)) {
  await new Promise((resolve) => setTimeout(resolve, pause));
  const response = await fetch(box.dataset.progress).catch(() => null);
  const html = response?.ok ? await response.text() : shown;
  if (html !== shown) box.innerHTML = shown = html;
  if (state().calculated !== wasCalculated) {
    location.reload();
    break;
  }
}

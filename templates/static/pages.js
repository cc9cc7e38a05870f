// Asking the server for a page, or a part of one, without leaving the page that is shown.

export const fieldsOf = (form) =>
  new URLSearchParams([...new FormData(form)].filter(([, value]) => typeof value === "string"));

export async function parse(response) {
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  // The parser runs no scripts, and so takes these for live markup.
  page.querySelectorAll("noscript").forEach((fallback) => fallback.remove());
  return page;
}

export async function post(url, body) {
  const response = await fetch(url, { method: "POST", body });
  return { page: await parse(response), url: response.url, status: response.status, ok: response.ok };
}

// The waits between asking whether a job has ended: short at first, then a second each.
export async function* pauses() {
  for (let pause = 30; ; pause = Math.min(pause * 1.4, 1000)) {
    yield await new Promise((resolve) => setTimeout(resolve, pause));
  }
}

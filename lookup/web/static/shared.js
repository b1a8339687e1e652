// What the two tabs share. Text reaches the page only as text, and nothing here computes a result.
"use strict";

window.page = (() => {
  const byId = (id) => document.getElementById(id);

  function element(tag, text = "", className = "") {
    const made = document.createElement(tag);
    made.textContent = text;
    made.className = className;
    return made;
  }

  function fill(id, lines) {
    byId(id).replaceChildren(...lines.map((line) => element("li", line)));
  }

  // The server's answer, or an object with its `error`. The body is a form, or an object to send as JSON.
  async function ask(route, body) {
    try {
      const response = await window.fetch(`api/${route}`, { method: "POST", body: body instanceof FormData ? body : JSON.stringify(body) });
      if (response.headers.get("Content-Type") === "application/json") {
        return await response.json();
      }
      return { error: response.status === 413 ? "The request is too large." : `The server failed, with the status ${response.status}.` };
    } catch {
      return { error: "The server does not answer. Is lookup serve still running?" };
    }
  }

  function addressOf(content, type) {
    return window.URL.createObjectURL(new window.Blob([content], { type }));
  }

  const tabs = [...document.querySelectorAll("[role=tab]")];

  function open(chosen) {
    for (const tab of tabs) {
      tab.setAttribute("aria-selected", String(tab === chosen));
      byId(tab.getAttribute("aria-controls")).hidden = tab !== chosen;
    }
  }

  for (const [index, tab] of tabs.entries()) {
    tab.addEventListener("click", () => open(tab));
    tab.addEventListener("keydown", (event) => {
      if (["ArrowLeft", "ArrowRight"].includes(event.key)) {
        tabs[1 - index].focus();
        open(tabs[1 - index]);
      }
    });
  }

  return { byId, element, fill, ask, addressOf };
})();

// The first tab: one member, answered as the user types.
"use strict";

(() => {
  const { byId, element, fill, ask, addressOf } = window.page;
  const form = byId("form");
  const PAUSE = 200;
  const LONGEST_BAR = 1.25;
  // Each change of the form has a number, and only a reply to the last one is shown.
  let change = 0;
  let timer;

  const fieldCalled = (name) => [...form.querySelectorAll(".field")].find((field) => field.dataset.name === name);

  function query() {
    const given = [...new FormData(form)].map(([name, value]) => [name, value.trim()]).filter(([, value]) => value);
    return new URLSearchParams([...given, ["units", byId("units").value]]);
  }

  function asArguments(pairs) {
    const each = (name) => (fieldCalled(name)?.hasAttribute("data-repeats") ? pairs.getAll(name) : pairs.get(name));
    return Object.fromEntries([...pairs.keys()].map((name) => [name, each(name)]));
  }

  function addInput(field) {
    const input = field.querySelector("input").cloneNode();
    input.removeAttribute("id");
    input.value = "";
    field.querySelector(".add").before(input);
    return input;
  }

  // Returns whether the form has a place for the value.
  function enter(name, value) {
    const field = fieldCalled(name);
    const picture = [...form.querySelectorAll("[type=radio]")].find((radio) => radio.name === name && radio.value === value);
    if (picture && !form.querySelector("[type=radio]:checked")) {
      picture.checked = true;
      return true;
    }
    const box = field?.querySelector("[type=checkbox]");
    const free = [...(field?.querySelectorAll("input") ?? [])].find((input) => !input.value);
    const input = free ?? (field?.hasAttribute("data-repeats") ? addInput(field) : null);
    if (box && value === box.value) {
      box.checked = true;
    } else if (input) {
      input.value = value;
    } else {
      return false;
    }
    field.closest("details")?.setAttribute("open", "");
    return true;
  }

  function clearErrors() {
    form.querySelectorAll(".error").forEach((error) => error.replaceChildren());
    form.querySelectorAll("[aria-invalid]").forEach((input) => input.removeAttribute("aria-invalid"));
  }

  function showError({ error, field: name }) {
    byId("result").hidden = true;
    byId("headline").textContent = `No answer: ${error}`;
    byId("headline").className = "refused";
    const field = fieldCalled(name);
    if (field) {
      field.querySelector(".error").textContent = error;
      field.querySelectorAll("input").forEach((input) => input.setAttribute("aria-invalid", "true"));
      field.closest("details")?.setAttribute("open", "");
    }
  }

  function checkItem(check) {
    const item = element("li", "", check.fails ? "FAIL" : "");
    const title = element("div", check.title);
    title.append(element("small", check.detail));
    const bar = element("span");
    bar.style.width = `${(100 * Math.min(check.ratio ?? 0, LONGEST_BAR)) / LONGEST_BAR}%`;
    const track = element("div", "", "track");
    track.append(bar);
    item.append(title, track, element("b", check.shown));
    return item;
  }

  function show(answer, pairs) {
    byId("headline").textContent = answer.headline;
    byId("headline").className = answer.verdict ?? "";
    const alt = "The member with its supports and loads";
    byId("drawings").replaceChildren(...answer.drawings.map((src) => Object.assign(element("img"), { src, alt })));
    byId("checks").replaceChildren(...answer.checks.map(checkItem));
    fill("described", answer.member);
    fill("notes", answer.notes);
    fill("warnings", answer.warnings);
    byId("command").textContent = answer.command;
    byId("sheet").href = `sheet?${pairs}`;
    byId("result").hidden = false;
  }

  async function update() {
    const own = change;
    const pairs = query();
    history.replaceState(null, "", `?${pairs}`);
    const answer = await ask("view", asArguments(pairs));
    if (own !== change) {
      return;
    }
    byId("member").classList.remove("waiting");
    clearErrors();
    (answer.error ? showError : show)(answer, pairs);
  }

  function changed() {
    change += 1;
    byId("member").classList.add("waiting");
    byId("found").replaceChildren();
    byId("job").replaceChildren();
    clearTimeout(timer);
    timer = setTimeout(update, PAUSE);
  }

  // Long work on the present case. It gives null if that fails, or if the case has changed meanwhile.
  async function job(route, doing, further) {
    const own = change;
    byId("job").textContent = doing;
    byId("job").className = "";
    const answer = await ask(route, { ...asArguments(query()), series: byId("for-series").value.trim() || null, ...further });
    if (own !== change) {
      return null;
    }
    byId("job").textContent = answer.error ?? "";
    byId("job").className = answer.error ? "refused" : "";
    return answer.error ? null : answer;
  }

  function choice(row) {
    const button = element("button", row.words);
    button.addEventListener("click", () => {
      for (const [name, value] of Object.entries(row.fields)) {
        fieldCalled(name).querySelectorAll("input").forEach((input) => Object.assign(input, { value: "" }));
        if (value) {
          enter(name, value);
        }
      }
      changed();
      byId("find").focus();
    });
    const item = element("li");
    item.append(button);
    return item;
  }

  byId("find").addEventListener("click", async () => {
    const answer = await job("size", "Searching…");
    if (answer) {
      byId("job").textContent = "These pass. Choose one to put it in the form.";
      byId("found").replaceChildren(...answer.rows.map(choice));
    }
  });

  byId("table").addEventListener("click", async () => {
    const lengths = byId("for-lengths").value.trim() || (byId("units").value === "us" ? "5ft:40ft:5ft" : "2m:12m:1m");
    const answer = await job("table", "Making the table…", { lengths, value: byId("for-value").value });
    if (answer) {
      Object.assign(element("a"), { href: addressOf(answer.page, "text/html"), download: "load-table.html" }).click();
    }
  });

  form.querySelectorAll(".add").forEach((button) => button.addEventListener("click", () => addInput(button.closest(".field")).focus()));
  form.addEventListener("input", changed);
  form.addEventListener("submit", (event) => event.preventDefault());
  byId("units").addEventListener("change", changed);

  const opened = new URLSearchParams(location.search || form.dataset.example);
  byId("units").value = opened.get("units") === "us" ? "us" : "si";
  opened.delete("units");
  const lost = [...opened].filter(([name, value]) => !enter(name, value));
  if (lost.length) {
    showError({ error: `the form has no place for ${lost.map((pair) => pair.join(" = ")).join(", ")} of the address; change any field to go on without that` });
  } else {
    update();
  }
})();

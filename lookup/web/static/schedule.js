// The second tab: a schedule, with any table of forces.
"use strict";

(() => {
  const { byId, element, fill, ask, addressOf } = window.page;
  const form = byId("upload");
  const VERDICT = 3;
  const WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
  let change = 0;

  function say(text, className = "") {
    byId("tally").textContent = text;
    byId("tally").className = className;
  }

  function forget() {
    change += 1;
    byId("members").hidden = true;
    say("");
  }

  function tableRow(cells) {
    const row = element("tr");
    row.append(...cells.map((cell) => element("td", cell)));
    row.cells[VERDICT].className = cells[VERDICT] === "error" ? "refused" : cells[VERDICT];
    return row;
  }

  function show(answer) {
    const verdicts = answer.rows.map((cells) => cells[VERDICT]);
    const counts = [...new Set(verdicts)].map((word) => `${verdicts.filter((one) => one === word).length} ${word}`);
    say(`${verdicts.length} in all: ${counts.join(", ")}.`);
    byId("rows").replaceChildren(...answer.rows.map(tableRow));
    fill("file-warnings", answer.warnings);
    fill("file-notes", answer.notes);
    window.URL.revokeObjectURL(byId("workbook").href);
    byId("workbook").href = addressOf(Uint8Array.from(atob(answer.workbook), (sign) => sign.charCodeAt(0)), WORKBOOK);
    byId("members").hidden = false;
  }

  form.addEventListener("input", forget);
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    forget();
    const own = change;
    say("Checking…");
    const body = new FormData(form);
    body.set("units", byId("units").value);
    const answer = await ask("schedule", body);
    if (own !== change) {
      return;
    }
    if (answer.error) {
      say(`No answer: ${answer.error}`, "refused");
    } else {
      show(answer);
    }
  });
})();

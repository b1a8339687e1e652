// Finds the members of a load table that carry a load. It compares printed values, and solves nothing.
"use strict";

(() => {
  const data = JSON.parse(document.getElementById("data").textContent);
  const form = document.getElementById("search");
  const answer = document.getElementById("answer");
  const MOST_NAMED = 5;

  // A positive number, with or without the unit of its field. It throws a sentence for anything else.
  function numberIn(field, name, unit) {
    let text = field.value.trim();
    if (text.toLowerCase().endsWith(unit.toLowerCase())) {
      text = text.slice(0, -unit.length).trim();
    }
    if (/^[1-9]\d{0,2},\d{3}$/.test(text)) {
      throw new Error(`The ${name} ${text} is ambiguous, since the comma may mark thousands or decimals. Leave it out, or type a point.`);
    }
    const number = /^(\d+[.,]?\d*|[.,]\d+)$/.test(text) ? Number(text.replace(",", ".")) : 0;
    if (!(number > 0)) {
      throw new Error(`Type the ${name} as a positive number, in ${unit}.`);
    }
    return number;
  }

  // The least value of a member's lines in these columns. An empty cell counts as zero.
  function carried(member, columns, factor) {
    const lines = member.lines.filter((line) => line.factor === factor);
    return Math.min(...lines.flatMap((line) => columns.map((column) => line.values[column])));
  }

  function search() {
    const unit = data.lengthUnit;
    const length = numberIn(document.getElementById("length"), "length", unit);
    const load = numberIn(document.getElementById("load"), "load", data.valueUnit);
    const factor = form.elements.factor ? Number(form.elements.factor.value) : null;
    const column = data.lengths.findIndex((tabulated) => tabulated >= length * (1 - 1e-9));
    if (column < 0) {
      throw new Error(`The table ends at ${data.lengths[data.lengths.length - 1]} ${unit}, and says nothing of ${length} ${unit}.`);
    }

    const used = data.lengths[column];
    const isTabulated = used <= length * (1 + 1e-9);
    // A member with regular braces can be weaker at the shorter length, so it must pass there too.
    const columns = isTabulated || column === 0 ? [column] : [column - 1, column];
    const passing = data.members
      .map((member, index) => ({ ...member, index, value: carried(member, columns, factor) }))
      .filter((member) => member.value >= load)
      .sort((one, other) => one.mass - other.mass);
    const note = isTabulated ? "" : `${length} ${unit} is not tabulated, so the longer length of ${used} ${unit} is used. `;
    return { passing, column, text: note + inWords(passing, `${load} ${data.valueUnit} at ${used} ${unit}`) };
  }

  function inWords(passing, demand) {
    if (!passing.length) {
      return `No member of the table carries ${demand}.`;
    }
    const named = passing.slice(0, MOST_NAMED).map((member) => {
      return `${member.name} (${Number(member.mass.toPrecision(3))} ${data.massUnit}, ${member.value} ${data.valueUnit})`;
    });
    const count = passing.length === 1 ? "One member carries" : `${passing.length} members carry`;
    return `${count} ${demand}. The lightest first: ${named.join(", ")}${passing.length > MOST_NAMED ? ", …" : "."}`;
  }

  // The members that pass go to the top, lightest first, and the others keep their order.
  function show({ passing, column, text }) {
    answer.textContent = text;
    const ranks = new Map(passing.map((member, rank) => [member.index, rank]));
    const place = (body) => ranks.get(Number(body.dataset.member)) ?? passing.length + Number(body.dataset.member);
    for (const table of document.querySelectorAll("table")) {
      const stubs = Number(table.dataset.stubs);
      const at = column - Number(table.dataset.first);
      for (const cell of table.querySelectorAll(".used")) {
        cell.classList.remove("used");
      }
      for (const body of [...table.tBodies].sort((one, other) => place(one) - place(other))) {
        body.classList.toggle("passes", ranks.has(Number(body.dataset.member)));
        for (const row of at >= 0 ? body.rows : []) {
          row.cells[stubs + at]?.classList.add("used");
        }
        table.append(body);
      }
    }
  }

  function update() {
    const isIdle = ["length", "load"].some((name) => !document.getElementById(name).value.trim());
    const nothing = { passing: [], column: -1 };
    answer.classList.toggle("idle", isIdle);
    try {
      show(isIdle ? { ...nothing, text: "Type a length and a load, to see the members that pass." } : search());
    } catch (error) {
      show({ ...nothing, text: error.message });
    }
  }

  form.addEventListener("input", update);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.hidden = false;
  update();
})();

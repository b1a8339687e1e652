// Reads the form at each keystroke, and shows the answer.
"use strict";
/* global DATA, lookUp, drawChart, writeAddress, onNewAddress */

const form = document.getElementById("inputs");
const UNITS = {
  si: { size: "mm", length: "m", area: "mm2", stress: "MPa", force: "kN" },
  us: { size: "in", length: "ft", area: "in2", stress: "ksi", force: "kip" },
};
const ROWS = { critical: "Critical", section: "Eurocode 3 resistance by the section rule (the default),", mode: "Eurocode 3 resistance by the mode rule," };
// A flat taper, seen from its other plane.
const ACROSS = { cone: "cone", "flat-in": "flat-out", "flat-out": "flat-in" };
let shownUnits = "si";

class Fault extends Error {}

const element = (id) => document.getElementById(id);
const typedIn = (name) => form.elements.namedItem(name).value.trim();
const brief = (value) => String(Number(value.toPrecision(6)));
const fourDigits = (value) => (value >= 1e4 ? value.toFixed(0) : value.toPrecision(4));

function unitOf(kind, system = typedIn("units")) {
  return { name: UNITS[system][kind], size: DATA.sizes[UNITS[system][kind]] };
}

// NaN unless the text is one positive number. A comma before three digits may part thousands, so it is not guessed at.
function parsed(text) {
  const plain = /^(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i.test(text) && !/^[1-9]\d{0,2},\d{3}$/.test(text);
  const value = plain ? Number(text.replace(",", ".")) : NaN;
  return value > 1e-9 && value < 1e12 ? value : NaN;
}

// A field's number, in mm or mm2 if it has a unit.
function numberIn(name) {
  const field = form.elements.namedItem(name);
  const value = parsed(typedIn(name));
  if (Number.isNaN(value)) {
    field.setAttribute("aria-invalid", "true");
    const label = field.parentElement.textContent.trim().split(":")[0];
    throw new Fault(`${label}: give one positive number, such as 1200 or 1.2, with no mark between thousands.`);
  }
  return field.dataset.kind ? value * unitOf(field.dataset.kind).size : value;
}

function fromRatios(shared) {
  const [k, slenderness] = [numberIn("k"), numberIn("lambda")];
  return {
    planes: [{ ...shared, name: "", k, slenderness, strength: shared.steel.fy }],
    area: typedIn("area") ? numberIn("area") : null,
    command: `tapered --k ${k} --lambda ${slenderness} --taper ${shared.taper}`,
  };
}

// A rectangle can buckle either way, so both of its planes are checked.
function fromSizes(shared, round) {
  const depth = numberIn("depth");
  const width = round ? depth : numberIn("width");
  const k = numberIn("tip") / (shared.taper === "flat-out" ? width : depth);
  const length = numberIn("length");
  const thickness = Math.min(depth, width);
  const strength = thickness > DATA.limits.thick * (1 + 1e-12) && shared.steel.thick ? shared.steel.thick : shared.steel.fy;
  const plane = (name, taper, size) => {
    const slenderness = (DATA.supports[shared.support] * length) / (size / (round ? 4 : Math.sqrt(12)));
    return { ...shared, name, taper, k, slenderness, strength };
  };
  const unit = unitOf("size");
  const typed = (...sizes) => `${round ? "circle" : "rect"}:${sizes.slice(0, round ? 1 : 2).map((size) => brief(size / unit.size)).join("x")}${unit.name}`;
  const tip = typed(shared.taper === "flat-out" ? depth : k * depth, shared.taper === "flat-in" ? width : k * width);
  const area = round ? (Math.PI * depth ** 2) / 4 : depth * width;
  const power = DATA.tapers[shared.taper][1];
  const meanArea = power === 2 ? (1 + k + k * k) / 3 : (1 + k) / 2;
  return {
    planes: round ? [plane("", "cone", depth)] : [plane("depth", shared.taper, depth), plane("width", ACROSS[shared.taper], width)],
    area,
    thickness,
    weight: area * meanArea * length * shared.steel.density * 9.80665e-12,
    command: `bar --base ${typed(depth, width)} --tip ${tip} --length ${brief(length / unitOf("length").size)}${unitOf("length").name}`,
  };
}

function readCase() {
  const shared = { support: typedIn("support"), taper: typedIn("taper"), steel: DATA.steels[typedIn("steel")], curve: typedIn("curve") };
  const asked = typedIn("given") === "ratios" ? fromRatios(shared) : fromSizes(shared, typedIn("given") === "round");
  const rest = `--support ${shared.support} --material ${typedIn("steel")} --code ec3:${shared.curve} --rule mode`;
  return { ...asked, command: `lookup ${asked.command} ${rest} --units ${typedIn("units")}` };
}

function addCell(row, tag, text) {
  const cell = row.appendChild(document.createElement(tag));
  cell.textContent = text;
  return cell;
}

function showResults(asked, answers) {
  const table = element("results");
  if (answers.length > 1) {
    const head = table.insertRow();
    ["Deflecting in the direction of its", ...asked.planes.map((plane) => plane.name)].forEach((text) => addCell(head, "th", text));
  }
  for (const kind of asked.area ? ["stress", "force"] : ["stress"]) {
    const unit = unitOf(kind);
    const scale = (kind === "force" ? asked.area / 1e3 : 1) / unit.size;
    for (const [field, words] of Object.entries(ROWS)) {
      const row = table.insertRow();
      addCell(row, "th", `${words} ${kind === "force" ? "load" : "stress"} [${unit.name}]`);
      const least = Math.min(...answers.map((answer) => answer[field]));
      answers.forEach((answer) => {
        const cell = addCell(row, "td", fourDigits(answer[field] * scale));
        cell.className = answer[field] === least ? `${field}-${kind} governs` : "";
        cell.dataset.value = answer[field] * scale;
      });
    }
  }
}

function warningsFor(asked, answers) {
  const { k, steel, strength } = asked.planes[0];
  const critical = (Math.min(...answers.map((answer) => answer.critical)) * asked.area) / 1e3;
  const steepest = Math.max(...asked.planes.map((plane) => k ** -DATA.tapers[plane.taper][0]));
  return [
    [asked.planes.every((plane) => plane.slenderness < 4), "A slenderness under 4 is a stub. Check the units: λ₀ is not the relative slenderness."],
    [steepest > DATA.limits.contrast, `The inertia varies more than ${DATA.limits.contrast} times, where either rule can be up to 10% unsafe.`],
    [strength < steel.fy && asked.thickness > DATA.limits.thickest, `The strength is stated only up to ${DATA.limits.thickest} mm, and that value is taken.`],
    [asked.weight > 0.1 * critical, "The bar's own weight is over 10% of its critical load, and is not counted."],
  ].filter(([holds]) => holds).map(([, text]) => text);
}

function showCase() {
  const asked = readCase();
  element("command").textContent = asked.command;
  element("same").hidden = false;
  const answers = asked.planes.map(lookUp);
  if (answers.some((one) => one === null || one.mode === null)) {
    const reach = answers.includes(null) ? `k = ${brief(asked.planes[0].k)}, and they hold ${DATA.k[0]} to 1` : "it is too slender";
    throw new Fault(`This bar is off the tables: ${reach}. The command below solves it.`);
  }
  showResults(asked, answers);
  warningsFor(asked, answers).forEach((text) => addCell(element("warnings"), "li", text));
  const bar = asked.planes[answers.length > 1 && answers[1].mode < answers[0].mode ? 1 : 0];
  const stress = (value) => `${fourDigits(value / unitOf("stress").size)} ${unitOf("stress").name}`;
  const strength = bar.strength < bar.steel.fy ? `, and ${stress(bar.strength)} for the resistance at this thickness` : "";
  const plane = bar.name ? `The ${bar.name} plane governs, with ` : "";
  element("used").textContent = `${plane}k = ${fourDigits(bar.k)} and λ₀ = ${fourDigits(bar.slenderness)}; fy = ${stress(bar.steel.fy)}${strength}. Stresses are over the area of the base, and the critical one has no safety factor.`;
  drawChart(element("chart"), bar, unitOf("stress"));
}

function arrangeForm() {
  const given = typedIn("given");
  if (given === "round") {
    form.elements.taper.value = "cone";
  }
  form.elements.taper.forEach((choice) => { choice.disabled = given === "round" && choice.value !== "cone"; });
  form.querySelectorAll("[data-for]").forEach((label) => { label.hidden = !label.dataset.for.split(" ").includes(given); });
  form.querySelectorAll("[data-unit]").forEach((span) => { span.textContent = unitOf(span.dataset.unit).name.replace("2", "²"); });
  form.querySelectorAll("[aria-invalid]").forEach((field) => field.removeAttribute("aria-invalid"));
  element("base-name").textContent = given === "round" ? "Diameter" : "Depth";
  element("tip-name").textContent = given === "round" ? "Diameter" : typedIn("taper") === "flat-out" ? "Width" : "Depth";
}

// Other units show the same bar.
function convertFields() {
  for (const field of form.querySelectorAll("[data-kind]")) {
    const value = parsed(field.value.trim()) * unitOf(field.dataset.kind, shownUnits).size;
    field.value = Number.isNaN(value) ? field.value : brief(value / unitOf(field.dataset.kind).size);
  }
}

function update(fault = "") {
  shownUnits = typedIn("units");
  arrangeForm();
  ["results", "warnings", "used", "chart"].forEach((id) => element(id).replaceChildren());
  element("same").hidden = true;
  try {
    if (fault) {
      throw new Fault(fault);
    }
    showCase();
  } catch (error) {
    fault = error instanceof Fault ? error.message : `The calculator has failed: ${error.message}`;
  }
  element("fault").textContent = fault;
  element("fault").hidden = !fault;
  element("chart").toggleAttribute("hidden", Boolean(fault));
}

// An address with a choice that the form does not have gets no answer, since that would be another bar's.
function readAddress() {
  const unknown = [];
  form.reset();
  for (const [name, value] of new URLSearchParams(location.hash.slice(1))) {
    const field = form.elements.namedItem(name);
    const choices = field && (field.options || (field instanceof RadioNodeList ? field : null));
    if (field && (!choices || Array.from(choices).some((choice) => choice.value === value))) {
      field.value = value;
    } else {
      unknown.push(`${name}=${value}`);
    }
  }
  update(unknown.length ? `The address has ${unknown.join(", ")}, which this page does not know. Change any field to go on.` : "");
}

function followForm() {
  if (typedIn("units") !== shownUnits) {
    convertFields();
  }
  update();
  writeAddress(form);
}

form.addEventListener("input", followForm);
// A program that fills the form in may announce its choice from a list by "change" alone.
form.querySelectorAll("select").forEach((list) => list.addEventListener("change", followForm));
form.addEventListener("submit", (event) => event.preventDefault());
onNewAddress(readAddress);
readAddress();

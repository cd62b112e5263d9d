// The page's text. Whatever comes from the IOC or a recording is set as text, never as markup.

const byId = (id) => document.getElementById(id);
const NONE = "–";

/** Touches the element only on a change, so that text can be selected while the page updates. */
function setText(element, text, className = element.className) {
  if (element.textContent !== text) element.textContent = text;
  if (element.className !== className) element.className = className;
}

const child = (parent, tag, className) => parent.appendChild(Object.assign(document.createElement(tag), { className }));

/** The file's name says if the data is simulated. */
function saveCsv(store, what, which, text) {
  const origin = store.text("SIMULATED") === "Simulated" ? "-simulated" : "";
  const href = URL.createObjectURL(new Blob([text], { type: "text/csv" }));
  Object.assign(document.createElement("a"), { href, download: `${what}${origin}-${which}.csv` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

function format(value) {
  if (value === undefined) return NONE;
  if ("text" in value) return value.text || NONE;
  if (value.number === null) return NONE;
  if (value.units === "Hz" && value.number >= 1e5) return `${(value.number / 1e6).toFixed(4)} MHz`;
  if (value.units === "byte") return `${(value.number / 1e6).toFixed(0)} MB`;
  const digits = { minimumFractionDigits: value.precision, maximumFractionDigits: value.precision };
  const number = value.precision < 0 ? String(value.number) : value.number.toLocaleString("en", digits);
  return `${number} ${value.units === "us" ? "µs" : value.units}`.trim();
}

/** Each row is a heading, its tool tip and its values. */
function fillTable(table, rows) {
  while (table.rows.length > rows.length) table.deleteRow(-1);
  rows.forEach(({ heading, tip = "", values }, i) => {
    const row = table.rows[i] ?? table.insertRow();
    if (row.cells.length !== values.length + 1) {
      row.replaceChildren(document.createElement("th"), ...values.map(() => document.createElement("td")));
    }
    row.title = tip;
    row.classList.toggle("wide", format(values[0]).length > 28);
    setText(row.cells[0], heading);
    values.forEach((value, k) => {
      const text = format(value);
      setText(row.cells[k + 1], text, value?.severity && text !== NONE ? `severity-${value.severity}` : "");
    });
  });
}

function showTables(store) {
  const group = (name) => [...store.values.values()].filter((value) => value.group === name);
  const described = (value) => ({ heading: value.description ?? value.name, tip: value.name, values: [value] });
  fillTable(byId("health"), group("HEALTH").map(described));
  fillTable(byId("details"), group("DETAIL").map(described));
  const parameters = group("PARAMETER").filter((value) => value.name.startsWith(store.planeNames[0])).map((value) => ({
    heading: value.name.slice(2),
    tip: value.description,
    values: store.planeNames.map((plane) => store.values.get(plane + value.name.slice(1))),
  }));
  fillTable(byId("parameters"), [{ heading: "", values: store.planeNames.map((text) => ({ text })) }, ...parameters]);
}

/** `state` is live, paused, stale, disconnected or report; the notice says what that means just now. */
function showHeader(store, state, notice) {
  const simulated = store.text("SIMULATED") === "Simulated";
  const replayed = state !== "report" && store.text("SOURCE_KIND") === "Recording";
  const origin = simulated ? "Simulated data" : replayed ? "Replayed recording" : "";
  document.body.dataset.state = state;
  const title = [state !== "live" && state.toUpperCase(), origin, `Betatron tune ${store.title}`].filter(Boolean).join(" · ");
  if (document.title !== title) document.title = title;
  setText(byId("title"), store.title);
  setText(byId("source"), store.text("SOURCE"));
  byId("source").title = store.text("SOURCE");
  setText(byId("origin"), origin);
  byId("origin").hidden = !origin;
  setText(byId("state"), state);
  setText(byId("notice"), notice);
  byId("notice").hidden = !notice;
}

function showResonance(store, current, live) {
  const distance = current ? store.number("RESONANCE_DISTANCE") : null;
  const text = distance === null ? NONE : `${store.text("RESONANCE")}, at ${distance.toFixed(4)}`;
  setText(byId("resonance"), `Nearest resonance${live ? "" : " at the end"}: ${text}`);
  byId("working-point").hidden = store.planeNames.length < 2;
}

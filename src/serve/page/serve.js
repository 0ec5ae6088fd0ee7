// Keeps the page in step with the server.
"use strict";

const POLL_MS = 150;
const SLOW_MS = 400;
const byId = id => document.getElementById(id);
let state = { version: 0 };

async function request(path, body) {
  const response = await fetch(path, body && { method: "POST", body: JSON.stringify(body) });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/** A cell's id means something only in its own run, so each request names the run. */
const askerFor = version => async (path, body) => (await request(path, { version, ...body })).json();
const ask = (path, body) => askerFor(state.version)(path, body);

const explanation = new Explanation(
  cell => ask("/explain", { cell }),
  (id, step, isRoot) => judgeTools(id, step, isRoot, askerFor(state.version), tell));

let fading;
function tell(text, className = "") {
  Object.assign(byId("notice"), { textContent: text || "", title: text || "", className });
  clearTimeout(fading);
  fading = setTimeout(() => byId("notice").replaceChildren(), 8000);
}

const setStatus = (className, textContent) => Object.assign(byId("status"), { className, textContent });
const tryOut = body => ask("/try", body).catch(error => tell(error.message, "bad"));
const heading = text => element("div", { className: "rail-heading" }, text);

function showStatus() {
  const count = (severity, className) => {
    const count = state.messages.filter(message => message.severity === severity).length;
    return count > 0 && [className, `${count} ${severity}${count > 1 ? "s" : ""}`];
  };
  const stale = state.broken && ["bad", state.report ? "Does not run: these are the earlier figures" : "Does not run"];
  setStatus(...stale || count("error", "bad") || count("warning", "wary") || ["good", "Up to date"]);
}

/** Each figure by its exhibit and its place there. */
function figuresByPlace() {
  const places = section => [...section.querySelectorAll("[data-node]")].map((figure, index) => [`${section.id} ${index}`, figure]);
  return new Map([...document.querySelectorAll("#report section")].flatMap(places));
}

function showReport() {
  const before = figuresByPlace();
  const page = new DOMParser().parseFromString(state.report ?? "", "text/html");
  document.title = page.title || state.model;
  byId("report-styles").textContent = page.querySelector("style")?.textContent ?? "";
  const links = [...page.querySelectorAll("nav a")];
  byId("contents").replaceChildren(...links.length ? [heading("Exhibits"), ...links] : []);
  const tables = () => [...document.querySelectorAll("#report .table")];
  const scrolls = tables().map(table => table.scrollLeft);
  byId("report").replaceChildren(...page.body.childNodes);
  tables().forEach((table, index) => table.scrollLeft = scrolls[index] ?? 0);
  byId("report").className = state.broken ? "stale" : "";

  const after = figuresByPlace();
  for (const [place, figure] of before.size === after.size ? after : []) {
    const was = before.get(place)?.firstChild?.nodeValue;
    if (figure.tagName === "TD" && was !== figure.firstChild?.nodeValue) {
      figure.classList.add("moved");
      figure.title = `Was ${was?.trim() || "blank"}`;
    }
  }
  const chosen = after.get([...before].find(([, figure]) => figure === explanation.figure)?.[0]);
  if (chosen) explanation.select(chosen, explanation.key);
  else explanation.close();
}

function showMessages() {
  const of = test => state.messages.filter(test).map(({ severity, text }) => element("pre", { className: severity }, text));
  const [errors, others] = [of(message => message.severity === "error"), of(message => message.severity !== "error")];
  const hasWarnings = others.some(message => message.className === "warning");
  const open = byId("messages").querySelector("details")?.open ?? hasWarnings;
  const folded = element("details", { open }, element("summary", {}, `Warnings and notes (${others.length})`), others);
  byId("messages").replaceChildren(...errors, others.length ? folded : "");
  byId("messages").className = errors.length ? "pinned" : "";
}

function inputField({ name, label, unit, note, value }, isTried) {
  const refusal = element("div", { className: "refusal", role: "alert", hidden: true });
  const field = element("input", { name, value, defaultValue: value, autocomplete: "off", className: isTried ? "tried" : "" });
  field.onchange = () => ask("/try", field.value.trim() ? { action: "input", name, value: field.value } : { action: "reset", name })
    .then(() => field.defaultValue = field.value)
    .catch(error => Object.assign(refusal, { hidden: false, textContent: `Not used: ${error.message}` }));
  const text = element("span", {}, label, unit && ` (${unit})`);
  return element("label", { title: [name, note].filter(Boolean).join(": ") }, text, field, refusal);
}

function showInputs() {
  const tried = new Map(state.tried);
  const { own, tried: scenario } = state.scenario;
  const options = ["", ...state.scenarios].filter(name => name || !own).map(name => element("option", { value: name }, name || "None"));
  const scenarios = element("select", { name: "scenario", className: scenario ? "tried" : "" }, options);
  scenarios.value = scenario ?? own ?? "";
  scenarios.onchange = () => tryOut({ action: "scenario", name: scenarios.value });
  const fields = state.inputs.map(input => inputField(input, tried.has(input.name)));
  if (state.scenarios.length) fields.unshift(element("label", {}, element("span", {}, "Scenario"), scenarios));

  // A field that is being typed in stays as it is.
  const active = byId("inputs").contains(document.activeElement) && document.activeElement;
  const typing = active && active.tagName === "INPUT" && active.value !== active.defaultValue && active.name;
  const index = fields.findIndex(label => label.control.name === typing);
  if (index < 0) {
    byId("inputs").replaceChildren(...fields.length ? [heading("Inputs to try"), ...fields] : []);
    const again = active && fields.find(label => label.control.name === active.name)?.control;
    if (again) again.focus(), again.select?.();
  } else {
    const kept = active.closest("label");
    [...byId("inputs").querySelectorAll("label")].filter(label => label !== kept).forEach(label => label.remove());
    kept.before(...fields.slice(0, index));
    kept.after(...fields.slice(index + 1));
  }

  const trial = ([name, value]) => element("div", { className: "trial" }, element("span", {}, `${name} = ${value}`),
    element("button", { className: "link", onclick: () => tryOut({ action: "reset", name }) }, "Undo"));
  byId("tried").replaceChildren(...tried.size ? [heading("Tried, and not saved"), ...state.tried.map(trial)] : []);
  const count = tried.size + Boolean(scenario);
  Object.assign(byId("reset"), { hidden: !count, textContent: `Trying ${count} change${count > 1 ? "s" : ""}: reset` });
}

async function download() {
  byId("download").disabled = true;
  try {
    const href = URL.createObjectURL(await (await request("/workbook")).blob());
    element("a", { href, download: state.workbook }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  } catch (error) {
    tell(error.message, "bad");
  }
  byId("download").disabled = state.broken;
}

async function follow() {
  const slow = setTimeout(() => setStatus("wary", "Running…"), SLOW_MS);
  const news = await request(`/state?since=${state.version}`).then(response => response.json()).catch(() => undefined);
  clearTimeout(slow);
  setTimeout(follow, news === undefined ? 5 * POLL_MS : POLL_MS);
  if (news === undefined) return setStatus("bad", "The server has stopped: these figures may be out of date");
  if (news) {
    state = news;
    byId("model").textContent = state.model;
    byId("download").disabled = state.broken;
    showMessages();
    showReport();
    showInputs();
  }
  showStatus();
}

byId("fold").onclick = () => document.body.classList.toggle("folded");
byId("reset").onclick = () => tryOut({ action: "reset" });
byId("download").onclick = download;
follow();

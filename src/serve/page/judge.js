// The form that sets, picks or excludes a cell.
"use strict";

/** What has been typed for each cell, which outlasts a new run. */
const drafts = new Map();

/** `ask` sends a request about the run that is shown, and `tell` reports what was done. */
async function judgeTools(id, step, isRoot, ask, tell) {
  if (!step.named) return null;
  const key = Explanation.keyOf(step);
  const form = () => ask("/choices", { cell: id }).then(
    choices => judgeForm(key, step, choices, (path, more) => ask(path, { cell: id, ...more }), tell),
    error => element("div", { className: "quiet" }, `No override now: ${error.message.split("\n")[0]}.`));
  if (isRoot || drafts.has(key)) return form();
  const open = element("button", { className: "link", onclick: async () => open.replaceWith(await form()) }, "Override…");
  return open;
}

function judgeForm(key, step, choices, ask, tell) {
  const { home, picks } = choices;
  const draft = drafts.get(key) ?? {
    action: null, why: "", pick: picks[0]?.name,
    value: step.shown === "blank" ? "" : /^-?[\d.]+%?$/.test(step.shown) ? step.shown : step.exact ?? step.shown,
  };
  const field = (tag, name, properties, ...children) => {
    const made = element(tag, { name, ...properties, oninput: () => draft[name] = made.value }, ...children);
    made.value = draft[name] ?? "";
    return made;
  };
  const labelled = (text, control) => element("label", {}, element("span", {}, text), control);
  const refusal = element("div", { className: "refusal", role: "alert", hidden: true });
  const act = async (path, action) => {
    const isSaving = path === "/save";
    // The new run may be drawn before this request returns.
    if (isSaving) drafts.delete(key);
    try {
      const file = await ask(path, { action, value: action === "pick" ? draft.pick : draft.value, why: draft.why });
      tell(isSaving && `${action === "remove" ? "Removed from" : "Saved in"} ${file}`);
    } catch (error) {
      draft.refusal = error.message;
      drafts.set(key, draft);
      draw();
    }
  };

  const body = element("div", {});
  const choose = action => () => {
    draft.action = draft.action === action ? null : action;
    draft.refusal = null;
    drafts.set(key, draft);
    draw();
    body.querySelector("input")?.select();
  };
  const actions = [picks.length > 0 && ["pick", "Pick"], ["set", "Change"], ["exclude", "Exclude"]].filter(Boolean);
  const tabs = actions.map(([action, text]) => element("button", { type: "button", name: action, onclick: choose(action) }, text));
  const remove = choices.removal && element("button",
    { type: "button", name: "remove", className: "link", onclick: () => act("/save", "remove") },
    choices.removal === "cell" ? "Remove the override" : "Remove the override from all its cells");

  const whereSaved = () => {
    if (home.refusal) return `Not to be saved here: ${[home.refusal, ...home.hints].join("; ")}.`;
    return home.model ? `Saving creates ${home.file}, and adds a line that names it to ${home.model}.` : `Saves to ${home.file}.`;
  };
  function draw() {
    const { action } = draft;
    tabs.forEach(tab => tab.ariaPressed = tab.name === action);
    Object.assign(refusal, { hidden: !draft.refusal, textContent: draft.refusal });
    const options = picks.map(pick => element("option", { value: pick.name }, pick.cell));
    const tryOut = () => {
      draft.refusal = null;
      act("/try", action);
    };
    body.replaceChildren(...!action ? [] : [
      action === "pick" ? labelled("Use this figure as", field("select", "pick", {}, options))
        : action === "set" ? labelled(`Set ${choices.cell} to`, field("input", "value", { placeholder: "A number or a formula", autocomplete: "off" }))
        : element("div", {}, `Makes ${choices.cell} blank, so that averages leave it out.`),
      action !== "pick" && choices.final && element("div", { className: "overridden" }, "No other value reads this one, so nothing else will move."),
      labelled("Reason", field("input", "why", { placeholder: "Shown as a footnote", required: true })),
      element("div", { className: "buttons" },
        element("button", { name: "save", className: "main", disabled: Boolean(home.refusal) }, "Save"),
        element("button", { type: "button", name: "try", onclick: tryOut }, "Try without saving")),
      element("div", { className: "quiet" }, whereSaved()),
    ].filter(Boolean));
  }
  draw();
  const onsubmit = event => {
    event.preventDefault();
    act("/save", draft.action);
  };
  return element("form", { className: "judge", onsubmit }, element("div", { className: "buttons" }, tabs, remove), body, refusal);
}

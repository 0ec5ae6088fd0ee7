// The panel that explains a clicked figure. Text from the model is only ever put in as text.
"use strict";

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.flat().filter(child => child || child === 0));
  return made;
}

class Explanation {
  /** `load` gives `{root, steps}` for a cell's `node:offset`. `tools` may add controls to a step. */
  constructor(load, tools = () => null) {
    Object.assign(this, { load, tools, opened: new Set(), turn: 0 });
    this.panel = element("aside", { id: "explanation", hidden: true, ariaLabel: "Explanation" });
    document.body.append(this.panel);
    document.addEventListener("click", event => {
      const figure = event.target.closest("[data-node]");
      if (figure) this.select(figure);
    });
    document.addEventListener("keydown", event => event.key === "Escape" && this.close());
  }

  static idOf = figure => `${figure.dataset.node}:${figure.dataset.offset}`;

  /** Unlike its id, a step's key is the same in the next run. */
  static keyOf = step => `${step.name}[${step.at ?? ""}]`;

  /** With `key`, it shows the same cell of a new run, or closes if the figure is no longer that cell. */
  async select(figure, key) {
    const turn = ++this.turn;
    this.figure = figure;
    this.mark("chosen", [figure]);
    this.key = key;
    if (!key) this.opened.clear();
    let content;
    try {
      const { root, steps } = await this.load(Explanation.idOf(figure));
      if (turn !== this.turn) return;
      if (key && key !== Explanation.keyOf(steps[root])) return this.close();
      this.key = Explanation.keyOf(steps[root]);
      content = [this.heading(steps[root]), await this.details(root, steps, "")];
      if (turn !== this.turn) return;
      this.mark("read", this.figuresOf(steps[root].operands));
    } catch (error) {
      if (turn !== this.turn) return;
      content = [element("div", { className: "refusal" }, error.message)];
    }
    const close = element("button", { className: "close", ariaLabel: "Close", onclick: () => this.close() }, "×");
    const scroll = key ? this.panel.scrollTop : 0;
    this.panel.replaceChildren(close, ...content);
    this.setHidden(false);
    this.panel.scrollTop = scroll;
    if (!key) figure.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  close() {
    this.turn++;
    this.setHidden(true);
    this.figure = this.key = null;
    this.mark("chosen", []);
    this.mark("read", []);
  }

  /** The figure stays at its height on the screen while the text above it flows anew. */
  setHidden(isHidden) {
    const top = () => this.figure?.getBoundingClientRect().top ?? 0;
    const before = top();
    this.panel.hidden = isHidden;
    document.body.classList.toggle("explaining", !isHidden);
    scrollBy(0, top() - before);
  }

  mark(name, figures) {
    document.querySelectorAll(`[data-node].${name}`).forEach(figure => figure.classList.remove(name));
    figures.forEach(figure => figure.classList.add(name));
  }

  figuresOf(ids = []) {
    return [...document.querySelectorAll("[data-node]")].filter(figure => ids.includes(Explanation.idOf(figure)));
  }

  heading(step) {
    return element("div", { className: "headline" },
      element("div", { className: "title" }, step.label ?? step.name),
      element("div", { className: "quiet" }, [step.label && step.name, step.at].filter(Boolean).join(" · ")),
      element("div", { className: "amount" }, step.shown, step.unit && element("small", {}, step.unit),
        step.exact && element("small", {}, step.exact)));
  }

  async details(id, steps, path) {
    const step = steps[id];
    const line = (className, text) => text && element("div", { className }, text);
    const formula = text => text && text !== (step.exact ?? step.shown) && `= ${text}`;
    const operands = await Promise.all((step.operands ?? []).map(operand => this.operand(operand, steps, path)));
    return element("div", { className: "details" },
      step.override && element("div", { className: "overridden" },
        element("b", {}, "Overridden: "), step.override.why ?? "no reason is given", line("quiet", step.override.place)),
      line("formula", formula(step.formula)),
      line("formula", formula(step.inside)),
      line("formula worked", formula(step.worked)),
      (step.notes ?? []).map(note => line("remark", note)),
      line("quiet", step.input ? ["An input", step.place].filter(Boolean).join(", from ") : !step.override && step.place),
      await this.tools(id, step, path === ""),
      element("div", { className: "operands" }, operands, line("quiet more", step.more && `and ${step.more}`)));
  }

  async operand(id, steps, path) {
    const step = steps[id];
    if (!step) return element("div", { className: "quiet more" }, "This report holds no deeper steps.");
    const own = `${path}/${Explanation.keyOf(step)}`;
    const tag = step.override ? "overridden" : step.input && "input";
    const summary = element("summary", {},
      element("span", { className: "name", title: step.label ?? "" }, step.name, " ",
        element("span", { className: "quiet" }, step.at), tag && element("span", { className: `tag is-${tag}` }, tag)),
      element("span", { className: "value", title: step.exact ?? "" }, step.shown));
    summary.onmouseenter = () => this.mark("pointed", this.figuresOf([id]));
    summary.onmouseleave = () => this.mark("pointed", []);
    const row = element("details", { open: this.opened.has(own) }, summary);
    let filled;
    const fill = () => filled ??= this.load(id)
      .then(({ root, steps }) => this.details(root, steps, own))
      .catch(error => element("div", { className: "refusal" }, error.message))
      .then(details => row.append(details));
    row.ontoggle = () => {
      this.opened[row.open ? "add" : "delete"](own);
      if (row.open) fill();
    };
    if (row.open) await fill();
    return row;
  }
}

const embedded = document.getElementById("explanations");
if (embedded) {
  let all;
  new Explanation(async id => {
    all ??= JSON.parse(embedded.textContent);
    const root = all.roots[id] ?? id;
    if (!all.steps[root]) throw new Error("This report does not explain that figure.");
    return { root, steps: all.steps };
  });
}

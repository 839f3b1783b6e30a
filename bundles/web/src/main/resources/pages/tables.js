// The particles and the parameters of a model, whose inputs can be changed.
import { get, post } from "./api.js";
import { button, cells, display, h, input, live, mayDiscard, number, search, table, tex } from "./parts.js";

function complex(value) {
  if (!value) return "undefined";
  const [re, im] = value;
  return im ? `${number(re)} ${im < 0 ? "−" : "+"} ${number(Math.abs(im))} i` : number(re);
}

/** A formula of the JSON export as text, for where it has no typeset form. */
function formula(tree, outer = 0) {
  if (!Array.isArray(tree)) return outer > 1 && tree < 0 ? `(${tree})` : String(tree);
  const [name, ...operands] = tree;
  const infix = { plus: [" + ", 1], times: [" ", 2], rational: ["/", 2], power: ["^", 3] }[name];
  if (name === "pi") return "π";
  if (name === "complex") return operands[0] === 0 && operands[1] === 1 ? "i" : formula(["plus", operands[0], ["times", operands[1], "i"]], outer);
  if (!infix) return `${name}(${operands.map((one) => formula(one)).join(", ")})`;
  const [sign, level] = infix;
  const text = operands.map((one, i) => formula(one, name !== "power" && i === 0 && !Array.isArray(one) ? 0 : level))
    .join(sign).replace(/^-1 (?!\+)/, "-").replaceAll("+ -", "- ");
  return level <= outer ? `(${text})` : text;
}

export async function particles({ path }) {
  const [all, { variables }] = await Promise.all([get(`${path}/particles`), get(`${path}/variables`)]);
  const values = new Map(variables.map((one) => [one.name, one.value]));
  const names = new Map(all.particles.map((one) => [one.symbol, one.name]));
  const amount = (tree) => values.has(tree) ? `${tree} = ${complex(values.get(tree))}` : formula(tree);
  return table(["Name", "Antiparticle", "Symbol", "PDG", "Spin", "Colour", "Mass/GeV", "Width/GeV", "Charges"],
    all.particles.filter((one) => !one.conjugate).map((one) => [
      one.name, names.get(one.antiparticle), one.symbol, one.pdg,
      one.twiceSpin % 2 ? `${one.twiceSpin}/2` : one.twiceSpin / 2, one.colour, amount(one.mass), amount(one.width),
      Object.entries(one.quantumNumbers).filter(([, value]) => value !== 0)
        .map(([key, value]) => `${key} = ${formula(value)}`).join(", ")]));
}

/** Sets the inputs that differ from the model's own, and shows the page anew. */
export async function setInputs(path, inputs) {
  if (!mayDiscard([await get(path)])) return;
  await post(`${path}/inputs`, { inputs });
  dispatchEvent(new Event("hashchange"));
}

export async function parameters({ page, path }) {
  const [{ variables }, { settings, jobs }] = await Promise.all([get(`${path}/variables`), get(path)]);
  const typeset = jobs["export-latex"].state === "done" ? (await get(`${path}/formulas`)).formulas : {};
  const forms = new Map(Object.entries(typeset));
  const symbol = ({ name }) => forms.has(name) && tex(forms.get(name).symbol);
  const typed = new Map();
  const apply = button("Apply the changes", () => {
    const inputs = new Map(Object.entries(settings.inputs));
    for (const [name, text] of typed) {
      if (!Number.isFinite(Number(text))) throw new Error(`The value of ${name} must be a number, such as 1.5e-3`);
      if (text.trim()) inputs.set(name, Number(text));
      else inputs.delete(name);
    }
    return setInputs(path, Object.fromEntries(inputs));
  }, "button.main");
  apply.disabled = true;
  const entry = (one) => input(one.name, {
    value: typed.get(one.name) ?? one.value?.[0] ?? "", ariaLabel: one.name, className: "amount",
    placeholder: "The model's own",
    oninput({ target }) {
      typed.set(one.name, target.value);
      apply.disabled = false;
    },
    onkeydown: ({ key }) => { if (key === "Enter") apply.click(); },
  });
  const inputRow = (one) => cells(
    [symbol(one), one.name, entry(one), [one.card.block, ...one.card.code].join(" "), one.description],
    Object.hasOwn(settings.inputs, one.name) ? "tr.changed" : "tr");
  const derivedRow = (one) => [symbol(one), one.name,
    forms.has(one.name) ? display(forms.get(one.name).tex) : formula(one.formula), complex(one.value), one.description];

  const finder = search("Name or description", 100, () => list.refresh());
  const ordered = [...variables.filter((one) => one.card), ...variables.filter((one) => !one.card)];
  const list = live(page, () => Object.fromEntries(finder.query()), () => false, ({ q, offset, limit }) => {
    const found = ordered.filter((one) => `${one.name} ${one.description}`.toLowerCase().includes(q.toLowerCase()));
    const shown = found.slice(+offset, +offset + +limit);
    const [inputs, derived] = [shown.filter((one) => one.card), shown.filter((one) => !one.card)];
    return h("div.parameters", {}, (found.length > +limit || !found.length) && finder.pager(found.length),
      inputs.length > 0 && [h("h2", {}, "Inputs"),
        table(["Symbol", "Name", "Value", "In a card", "Description"], inputs.map(inputRow))],
      derived.length > 0 && [h("h2", {}, "Derived parameters"),
        table(["Symbol", "Name", "Formula", "Value", "Description"], derived.map(derivedRow))]);
  });
  return [h("div.row.bar", {}, finder.words, apply), list];
}

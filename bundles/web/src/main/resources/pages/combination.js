// A model under one combination of restrictions and card: a tab for each thing to explore.
import { download, get, post } from "./api.js";
import { diagram } from "./diagram.js";
import { describeCombination } from "./models.js";
import {
  box, button, deleteButton, field, form, go, guarded, h, input, isOpen, jobButtons, link, live,
  number, search, state, table, tex,
} from "./parts.js";

/** Longer formulas are typeset on request, so that a page of vertices appears at once. */
const LONG_FORMULA = 4000;

function complex(value) {
  if (!value) return "undefined";
  const [re, im] = value;
  return im ? `${number(re)} ${im < 0 ? "−" : "+"} ${number(Math.abs(im))} i` : number(re);
}

/** A formula of the JSON export as text. */
function formula(tree, outer = 0) {
  if (!Array.isArray(tree)) return outer > 1 && tree < 0 ? `(${tree})` : String(tree);
  const [name, ...operands] = tree;
  const infix = { plus: [" + ", 1], times: [" ", 2], rational: ["/", 2], power: ["^", 3] }[name];
  if (name === "pi") return "π";
  if (name === "complex") return operands[0] === 0 && operands[1] === 1 ? "i" : formula(["plus", operands[0], ["times", operands[1], "i"]], outer);
  if (!infix) return `${name}(${operands.map((one) => formula(one)).join(", ")})`;
  const [sign, level] = infix;
  const text = operands.map((one, i) => formula(one, name !== "power" && i === 0 && !Array.isArray(one) ? 0 : level)).join(sign);
  return level <= outer ? `(${text})` : text;
}

async function findings({ path }) {
  const all = (await get(`${path}/findings`)).findings;
  const count = (severity) => all.filter((one) => one.severity === severity).length;
  return [
    h("p", { id: "summary" }, all.some((one) => one.check === "reading" && one.severity === "error")
      ? h("b.error", {}, "The model does not load.")
      : `The model loads. Errors: ${count("error")}. Warnings: ${count("warning")}.`),
    all.map((one) => h("div.finding", {},
      h(`b.${one.severity}`, {}, one.severity), " ",
      one.file && h("b.place", {}, `${one.file}, line ${one.line}: `),
      one.message, " ", h("small", {}, one.check), one.excerpt && h("pre", {}, one.excerpt))),
  ];
}

async function particles({ path }) {
  const [all, { variables }] = await Promise.all([get(`${path}/particles`), get(`${path}/variables`)]);
  const values = new Map(variables.map((one) => [one.name, one.value]));
  const names = new Map(all.particles.map((one) => [one.symbol, one.name]));
  const amount = (tree) => values.has(tree) ? `${tree} = ${complex(values.get(tree))}` : formula(tree);
  return table(["Name", "Antiparticle", "Symbol", "PDG", "Spin", "Colour", "Mass/GeV", "Width/GeV", "Charges"],
    all.particles.filter((one) => !one.conjugate).map((one) => [
      one.name, names.get(one.antiparticle), one.symbol, one.pdg,
      one.twiceSpin % 2 ? `${one.twiceSpin}/2` : one.twiceSpin / 2, one.colour, amount(one.mass), amount(one.width),
      Object.entries(one.quantumNumbers).map(([key, value]) => `${key} = ${formula(value)}`).join(", ")]));
}

async function parameters({ page, path }) {
  const { variables } = await get(`${path}/variables`);
  const finder = search("Name or description", 100, () => list.refresh());
  const list = live(page, () => Object.fromEntries(finder.query()), () => false, ({ q, offset, limit }) => {
    const found = variables.filter((one) => `${one.name} ${one.description}`.toLowerCase().includes(q.toLowerCase()));
    return [finder.pager(found.length), table(["Name", "Value", "Card entry or formula", "Description"],
      found.slice(+offset, +offset + +limit).map((one) => [one.name, complex(one.value),
        one.card ? [one.card.block, ...one.card.code].join(" ") : formula(one.formula), one.description]))];
  });
  return [finder.words, list];
}

function decayTables(all) {
  const title = (one) => [`${one.name}: mass ${number(one.mass)} GeV`, `width ${number(one.width)} GeV`,
    one.lifetime && `lifetime ${number(one.lifetime, 4)} s, cτ ${number(one.ctau, 4)} m`].filter(Boolean).join(", ");
  return all.length === 0 ? h("p", {}, "No such decay is open.") : all.map((one) => h("details", { open: all.length < 8 },
    h("summary", {}, title(one)),
    table(["Products", "Branching ratio", "Width/GeV"], one.channels.map((channel) =>
      [channel.products.join(" "), number(channel.branchingRatio, 4), number(channel.width)]))));
}

/** Each choice of further decays is a job of its own, which starts when it is first ticked. */
function decays({ page, path, jobs }) {
  let more = "";
  const list = live(page, async () => ({ more, job: (await get(path)).jobs[more ? `widths-${more}` : "widths"] }),
    ({ job }) => isOpen(job), async ({ more: shown, job }) => {
      if (job?.state !== "done") return state(job);
      const { particles: all } = await get(`${path}/decays${shown && `/${shown}`}`);
      return [job.messages.trim() && h("pre", {}, job.messages), decayTables(all)];
    });
  const choose = async () => {
    more = [...choices.querySelectorAll(":checked")].map((one) => one.value).join("-");
    if (more) await post(`${path}/decays/${more}`);
    await Promise.all([list.refresh(), jobs.refresh()]);
  };
  const choices = h("p.row", { onchange: guarded(choose) }, h("span", {}, "Two-body decays at tree level, and"),
    box("more", "three-body", "three-body decays"), box("more", "loops", "loop-induced decays"));
  return [choices, list];
}

function vertices({ page, path }) {
  const rule = (vertex) => {
    const cell = h("div.formula");
    const typeset = () => cell.replaceChildren(tex(`\\displaystyle ${vertex.tex}`));
    if (vertex.tex.length < LONG_FORMULA) typeset();
    else cell.append(button("Show the long formula", typeset));
    return h("div.vertex", {}, diagram(vertex.legs), cell);
  };
  const finder = search("Particles, as in: t t~ H", 20, () => list.refresh());
  const list = live(page, () => get(`${path}/vertices?${finder.query()}`), () => false, (found) =>
    [finder.pager(found.total), found.vertices.map(rule)]);
  return [
    h("p.faint", {}, "All particles and momenta are incoming. An index or momentum has the number of its leg."),
    finder.words, list];
}

function files({ page, path, model, jobs }) {
  const list = live(page, () => get(path), (item) => Object.values(item.jobs).some(isOpen), (item) =>
    table(["Format", "", "State", ""], page.server.formats.map(({ name, description }) => {
      const job = item.jobs[`export-${name}`];
      const route = `${path}/exports/${encodeURIComponent(name)}`;
      const action = job?.state === "done"
        ? button("Download", () => download(route, `${model.name}_${name}.zip`), "button.link")
        : !isOpen(job) && button("Generate", () => post(route).then(list.refresh).then(jobs.refresh), "button.link");
      return [name, description, state(job), h("div", { id: `export-${name}` }, action)];
    })));
  return list;
}

function validations({ path, combination }) {
  const create = async (data) => {
    const body = { name: data.get("name"), filters: data.get("filters").split(/\s+/).filter(Boolean) };
    for (const key of ["energy", "tolerance"]) {
      if (data.get(key)) body[key] = Number(data.get(key)) || data.get(key);
    }
    go(`validations/${(await post(`${path}/validations`, body)).id}`);
  };
  return [
    combination.validations.length > 0 && table(["Name", "Filters", "State"], combination.validations.map((one) =>
      [link(`validations/${one.id}`, one.name), one.settings.filters.join(" "), state(one.jobs.run) || "not started"])),
    h("h2", {}, "New validation"),
    form("Create", create,
      field("Name", input("name", { required: true, maxLength: 100 })),
      field("Process filters", input("filters", { placeholder: "All 2 → 2 processes" }),
        "Separated by spaces. 2:spin=1/2 asks for at least two fermions; likewise 2:index=Colour, 4:spin!=0, 2:Q=2/3, particle=t"),
      field("Energy in GeV", input("energy", { placeholder: "By the masses of each process" })),
      field("Tolerance", input("tolerance", { placeholder: "1e-9" }))),
  ];
}

/** For each tab its title, its content, and the job that it waits for. */
const TABS = {
  findings: ["Findings", findings, "check"],
  particles: ["Particles", particles, "export-json"],
  parameters: ["Parameters", parameters, "export-json"],
  decays: ["Decays", decays],
  vertices: ["Vertices", vertices, "export-latex"],
  files: ["Generator files", files],
  validations: ["Validations", validations],
};

export async function combinationPage(page, id, tab = "findings") {
  if (!Object.hasOwn(TABS, tab)) throw new Error("There is no such page");
  const path = `combinations/${id}`;
  const combination = await get(path);
  const model = await get(`models/${combination.parent}`);
  page.trail = [[`models/${model.id}`, model.name], [path, combination.name]];
  const jobs = live(page, () => get(path), (item) => Object.values(item.jobs).some(isOpen), (item) =>
    h("p.row", {}, h("span", {}, describeCombination(item.settings)),
      jobButtons(path, item, () => dispatchEvent(new Event("hashchange"))),
      deleteButton(path, item.name, () => go(`models/${model.id}`))));
  const [, draw, kind] = TABS[tab];
  const context = { page, path, model, combination, jobs };
  const whenDone = async (job) => {
    if (job.state !== "done") return state(job);
    const log = tab === "findings" && job.messages &&
      h("details", { open: job.messages.includes("warning") }, h("summary", {}, "Messages of loading"), h("pre", {}, job.messages));
    return [await draw(context), log];
  };
  return [
    h("h1", {}, `${model.name}: ${combination.name}`), jobs,
    h("nav.tabs", {}, Object.entries(TABS).map(([key, [title]]) =>
      Object.assign(link(`${path}/${key}`, title), { ariaCurrent: key === tab ? "page" : null }))),
    kind ? live(page, async () => (await get(path)).jobs[kind], isOpen, whenDone) : draw(context),
  ];
}

// A model in one setup, which the API calls a combination: a tab for each thing to explore.
import { download, get, post } from "./api.js";
import { diagram } from "./diagram.js";
import { editor } from "./editor.js";
import { findingList } from "./findings.js";
import { describeSetup } from "./models.js";
import {
  box, button, copyButton, deleteButton, display, field, form, go, guarded, h, input, isOpen,
  jobButtons, link, live, number, search, state, table, tex,
} from "./parts.js";
import { parameters, particles, setInputs } from "./tables.js";

async function findings({ path, model }) {
  const own = model.settings.files.map((file) => file.name);
  const { findings: all } = await get(`${path}/findings`);
  const { messages } = (await get(path)).jobs.check;
  return [
    findingList(all, (file, line, label) => own.includes(file) ? link(`${path}/edit/${own.indexOf(file)}/${line}`, label) : label),
    messages && h("details", { open: messages.includes("warning") }, h("summary", {}, "Messages of loading"), h("pre", {}, messages))];
}

/** A note in the text mode of TeX, whose formulas stand between dollar signs. */
const note = (source) => h("p.faint", {}, source.split(/(?<!\\)\$/).map((part, i) =>
  i % 2 ? tex(part) : part.includes("\\") ? tex(`\\text{${part}}`) : part.replaceAll("~", " ")));

async function lagrangian({ path }) {
  const { equations } = await get(`${path}/lagrangian`);
  return [
    h("p.faint", {}, "As the model's files define it. Repeated indices are summed, and a derivative acts only on what follows it."),
    equations.map((one) => h("div.equation", {}, h("div", {}, display(one.tex), one.notes.map(note)), copyButton(one.tex)))];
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
      return [job.messages.trim() && h("pre", {}, job.messages.replace(/ \(--(three-body|loops)\)/g, "")), decayTables(all)];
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
  const rule = ({ legs, tex: source }) => h("div.vertex", {}, diagram(legs), display(source),
    copyButton(source, `Incoming: ${legs.map((leg) => leg.symbol).join(", ")}`));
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
    h("p.faint", {}, "A validation computes the model's 2 → 2 processes, and tests them for gauge invariance and unitarity, or against other programs."),
    form("Create", create,
      field("Name", input("name", { required: true, maxLength: 100, placeholder: "All processes" })),
      field("Process filters", input("filters", { placeholder: "All 2 → 2 processes" }),
        "Separated by spaces. 2:spin=1/2 asks for at least two fermions; likewise 2:index=Colour, 4:spin!=0, 2:Q=2/3, particle=t"),
      field("Energy in GeV", input("energy", { placeholder: "By the masses of each process" })),
      field("Tolerance", input("tolerance", { placeholder: "1e-9" }))),
  ];
}

/** For each tab its title, its content, the job that it needs, and any that it only waits for. */
const TABS = {
  findings: ["Findings", findings, "check"],
  edit: ["Edit", (context, file, line) => editor(context, context.model.settings.files[file]?.name, Number(line))],
  lagrangian: ["Lagrangian", lagrangian, "export-latex"],
  particles: ["Particles", particles, "export-json"],
  parameters: ["Parameters", parameters, "export-json", "export-latex"],
  vertices: ["Vertices", vertices, "export-latex"],
  decays: ["Decays", decays],
  files: ["Export", files],
  validations: ["Validations", validations],
};

function changedInputs(path, { inputs }) {
  const texts = Object.entries(inputs).map(([name, value]) => `${name} = ${value}`);
  return texts.length > 0 && h("span.changed", { id: "inputs" }, `Changed inputs: ${texts.join(", ")} `,
    button("Reset", () => setInputs(path, {}), "button.link"));
}

export async function combinationPage(page, id, tab = "findings", ...rest) {
  if (!Object.hasOwn(TABS, tab)) throw new Error("There is no such page");
  const path = `combinations/${id}`;
  const combination = await get(path);
  const model = await get(`models/${combination.parent}`);
  const alone = model.combinations.length === 1;
  page.trail = [[`models/${model.id}`, model.name], [path, combination.name]];
  const jobs = live(page, () => get(path), (item) => Object.values(item.jobs).some(isOpen), (item) =>
    h("p.row.setup", {}, describeSetup(item.settings) && h("span", {}, describeSetup(item.settings)),
      changedInputs(path, item.settings), link(`models/${model.id}`, "Files, restrictions and cards"),
      Object.values(item.jobs).some(isOpen) && h("span.running", {}, "computing"),
      jobButtons(path, item, () => dispatchEvent(new Event("hashchange"))),
      !alone && deleteButton(path, item.name, () => go(`models/${model.id}`), "Delete this setup")));
  const [, draw, ...kinds] = TABS[tab];
  const context = { page, path, model, combination, jobs };
  const load = async () => {
    const all = (await get(path)).jobs;
    return kinds.map((kind) => all[kind]);
  };
  const whenDone = (all) => {
    const waiting = all[0].state === "done" ? all.find(isOpen) : all[0];
    return waiting ? state(waiting) : draw(context);
  };
  return [
    h("h1", {}, alone ? model.name : `${model.name}: ${combination.name}`), jobs,
    h("nav.tabs", {}, Object.entries(TABS).map(([key, [title]]) =>
      Object.assign(link(`${path}/${key}`, title), { ariaCurrent: key === tab ? "page" : null }))),
    kinds.length ? live(page, load, (all) => all.some(isOpen), whenDone) : await draw(context, ...rest),
  ];
}

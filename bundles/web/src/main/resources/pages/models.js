// The list of models, the form for a new one, and a model with its combinations and stock models.
import { checkSize, download, encode, get, post } from "./api.js";
import {
  box, boxes, button, deleteButton, field, form, go, h, input, isOpen, jobButtons, link, live,
  select, state, table,
} from "./parts.js";

const ROLES = [
  ["model", "Model files", "Loaded together, after the bundled ones"],
  ["restriction", "Restriction files"],
  ["card", "Parameter cards", "In the Les Houches format"],
  ["other", "Other files", "Those that a model file reads with Get"],
];

const named = (settings, role) =>
  settings.files.filter((file) => file.role === role).map((file) => file.name);

export async function modelsPage() {
  const { models } = await get("models");
  return [
    h("h1", {}, "Models"),
    models.length
      ? table(["Name", "Files", "Lagrangian"], models.map(({ id, name, settings }) => [
        link(`models/${id}`, name),
        [...settings.bundled, ...named(settings, "model")].join(", "),
        settings.lagrangian || "automatic"]))
      : h("p", {}, "You have no models yet."),
    h("p", {}, button("New model", () => go("upload"), "button.main")),
  ];
}

export function uploadPage({ server }) {
  const upload = async (data) => {
    const chosen = ROLES.flatMap(([role]) =>
      data.getAll(role).filter((file) => file.name).map((file) => ({ role, file })));
    checkSize(chosen.map(({ file }) => file), server);
    const model = await post("models", {
      name: data.get("name"),
      lagrangian: data.get("lagrangian"),
      bundled: data.getAll("bundled"),
      excludeFourScalars: data.has("exclude"),
      files: await Promise.all(chosen.map(async ({ role, file }) =>
        ({ name: file.name, role, content: await encode(file) }))),
    });
    go(`combinations/${model.combinations[0].id}`);
  };
  const bundled = [...server.models].sort((a, b) => (b === "sm") - (a === "sm"));
  return [h("h1", {}, "New model"), form("Upload", upload,
    field("Name", input("name", { required: true, maxLength: 100 })),
    ROLES.map(([role, label, hint]) => field(label, input(role, { type: "file", multiple: true }), hint)),
    field("Bundled models", boxes("bundled", bundled), "Choose sm if your files only extend it"),
    field("Lagrangian", input("lagrangian", { placeholder: "LSM + LNew" }),
      "If empty, the sum of the definitions that no other one uses"),
    field("Four-scalar vertices", h("div", {}, box("exclude", "yes", "Leave out of checks and exports"))))];
}

export function describeCombination({ restrictions, card, gauge }) {
  return [...restrictions, card, gauge && `${gauge} gauge`].filter(Boolean).join(", ") ||
    "No restrictions; the model's own inputs";
}

function combinationForm(model, server) {
  const create = async (data) => {
    const body = { ...Object.fromEntries(data), restrictions: data.getAll("restrictions") };
    go(`combinations/${(await post(`models/${model.id}/combinations`, body)).id}`);
  };
  return h("details", { id: "new-combination" }, h("summary", {}, "New combination"), form("Create", create,
    field("Name", input("name", { required: true, maxLength: 100 })),
    field("Restrictions", boxes("restrictions", [...named(model.settings, "restriction"), ...server.restrictions])),
    field("Parameter card",
      select("card", [["", "None"], ...named(model.settings, "card").map((name) => [name, name])])),
    field("Gauge", select("gauge", [["", "As the model sets it"], ["feynman", "Feynman"], ["unitary", "Unitary"]]))));
}

function stockForm(model, server, refresh) {
  const add = async (data) => {
    const keys = ["archive", "translation", "card"].filter((key) => data.get(key).name);
    checkSize(keys.map((key) => data.get(key)), server);
    const body = { name: data.get("name") };
    for (const key of keys) body[key] = await encode(data.get(key));
    await post(`models/${model.id}/stocks`, body);
    await refresh();
  };
  return h("details", { id: "new-stock" }, h("summary", {}, "Add a stock model"), form("Add", add,
    field("Name", input("name", { required: true, maxLength: 100 })),
    field("UFO", input("archive", { type: "file", required: true }), "A zip or tar.gz archive"),
    field("Translation", input("translation", { type: "file" }), "Lines of our name, a comma and theirs"),
    field("Parameter card", input("card", { type: "file" }), "Without one, it takes this model's inputs")));
}

function overall(item) {
  const jobs = Object.values(item.jobs);
  const first = ["running", "queued", "failed", "cancelled", "done"]
    .find((word) => jobs.some((job) => job.state === word));
  return state({ state: first, messages: "" });
}

export async function modelPage(page, id) {
  const path = `models/${id}`;
  const model = await get(path);
  page.trail = [[path, model.name]];
  const busy = (items) => items.some((item) => Object.values(item.jobs).some(isOpen));
  const combinations = live(page, async () => (await get(path)).combinations, busy, (all) =>
    table(["Name", "Settings", "Jobs", "Validations"], all.map((one) => [
      link(`combinations/${one.id}`, one.name), describeCombination(one.settings), overall(one),
      one.validations.map((validation) => h("div", {}, link(`validations/${validation.id}`, validation.name)))])));
  const stocks = live(page, async () => (await get(path)).stocks, busy, (all) => all.length
    ? table(["Name", "Reading", ""], all.map((one) => [one.name, state(one.jobs.list), h("div.row", {},
      jobButtons(`stocks/${one.id}`, one, stocks.refresh),
      deleteButton(`stocks/${one.id}`, one.name, stocks.refresh))]))
    : h("p.faint", {}, "A stock model is an independent implementation to compare with."));
  const file = ({ name }) =>
    button(name, () => download(`${path}/files/${encodeURIComponent(name)}`, name), "button.link");
  return [
    h("h1", {}, model.name),
    field("Files", h("div.row", {}, model.settings.bundled.map((name) => h("span", {}, name)), model.settings.files.map(file))),
    field("Lagrangian", h("div", {}, model.settings.lagrangian || "automatic")),
    h("h2", {}, "Combinations of restrictions and card"), combinations, combinationForm(model, page.server),
    h("h2", {}, "Stock models"), stocks, stockForm(model, page.server, stocks.refresh),
    h("p", {}, deleteButton(path, model.name, () => go(""))),
  ];
}

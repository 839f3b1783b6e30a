// The list of models, the form for a new one, and a model with its setups and reference models.
import { checkSize, download, encode, get, post, postForFile } from "./api.js";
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

/** A title, a sentence, the bundled models, and the name and kind of a file from feynix new. */
const EXAMPLES = [
  ["A new scalar", "A singlet that couples to the Higgs boson, top quarks and gluons.", ["sm"], "Scalar", "scalar"],
  ["A Z′", "A heavy vector boson that couples to B\u00a0−\u00a0L.", ["sm"], "Zprime", "zprime"],
  ["Dark matter", "A stable fermion, with a coloured scalar as its mediator.", ["sm"], "DarkMatter", "dark-matter"],
  ["Standard Model", "Its vertices, parameters and widths, in Feynman gauge.", ["sm"]],
  ["Heavy neutrino", "A Majorana neutrino that mixes with the light ones.", ["sm", "heavy-neutrino"]],
  ["MSSM", "Written in superfields. It takes a little longer.", ["mssm"]],
];

function example([title, description, bundled, name, like]) {
  const start = async () => {
    const files = like ? [{ name: `${name}.fr`, content: await encode(await postForFile("templates", { name, like })) }] : [];
    const model = await post("models", { name: name ?? title, bundled, files });
    go(`combinations/${model.combinations[0].id}/${like ? "edit" : "vertices"}`);
  };
  return button([h("b", {}, title), h("span", {}, description)], start, "button.example");
}

const named = (settings, role) =>
  settings.files.filter((file) => file.role === role).map((file) => file.name);

export async function modelsPage() {
  const { models } = await get("models");
  const examples = (editable) => h("div.examples", {}, EXAMPLES.filter((one) => one.length > 3 === editable).map(example));
  return [
    models.length ? [
      h("h1", {}, "Models"),
      table(["Name", "Files", "Lagrangian"], models.map(({ id, name, settings }) => [
        button(name, async () => {
          const { combinations } = await get(`models/${id}`);
          go(combinations.length === 1 ? `combinations/${combinations[0].id}` : `models/${id}`);
        }, "button.link"),
        [...settings.bundled, ...named(settings, "model")].join(", "),
        settings.lagrangian || "automatic"])),
    ] : [
      h("h1", {}, "From a Lagrangian to Feynman rules"),
      h("p", {}, "You have no models yet. Upload files in the FeynRules language, or begin with an example."),
    ],
    h("p", {}, button("Upload a model", () => go("upload"), "button.main")),
    h("h2", {}, "Edit a small extension of the Standard Model"), examples(true),
    h("h2", {}, "Explore a bundled model"), examples(false),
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
  return [h("h1", {}, "Upload a model"), form("Upload", upload,
    field("Name", input("name", { required: true, maxLength: 100 })),
    ROLES.map(([role, label, hint]) => field(label, input(role, { type: "file", multiple: true }), hint)),
    field("Bundled models", boxes("bundled", bundled), "Choose sm if your files only extend it"),
    field("Lagrangian", input("lagrangian", { placeholder: "LSM + LNew" }),
      "If empty, the sum of the definitions that no other one uses"),
    field("Four-scalar vertices", h("div", {}, box("exclude", "yes", "Leave out of checks and exports"))))];
}

export const describeSetup = ({ restrictions, card, gauge }) =>
  [...restrictions, card, gauge && `${gauge[0].toUpperCase()}${gauge.slice(1)} gauge`].filter(Boolean).join(", ");

function combinationForm(model, server) {
  const create = async (data) => {
    const body = { ...Object.fromEntries(data), restrictions: data.getAll("restrictions") };
    go(`combinations/${(await post(`models/${model.id}/combinations`, body)).id}`);
  };
  return h("details", { id: "new-combination" }, h("summary", {}, "New setup"), form("Create", create,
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
  return h("details", { id: "new-stock" }, h("summary", {}, "Add a reference model"), form("Add", add,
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
    table(["Name", "Settings", "State", "Validations"], all.map((one) => [
      link(`combinations/${one.id}`, one.name), [describeSetup(one.settings), ...Object.entries(one.settings.inputs).map((entry) => entry.join(" = "))]
        .filter(Boolean).join(", ") || "As the files have it",
      overall(one),
      one.validations.map((validation) => h("div", {}, link(`validations/${validation.id}`, validation.name)))])));
  const stocks = live(page, async () => (await get(path)).stocks, busy, (all) => all.length
    ? table(["Name", "State", ""], all.map((one) => [one.name, state(one.jobs.list), h("div.row", {},
      jobButtons(`stocks/${one.id}`, one, stocks.refresh),
      deleteButton(`stocks/${one.id}`, one.name, stocks.refresh))]))
    : null);
  const file = ({ name }) =>
    button(name, () => download(`${path}/files/${encodeURIComponent(name)}`, name), "button.link");
  return [
    h("h1", {}, model.name),
    field("Files", h("div.row", {}, model.settings.bundled.map((name) => h("span", {}, name)), model.settings.files.map(file),
      model.combinations.length > 0 && button("Edit", () => go(`combinations/${model.combinations[0].id}/edit`)))),
    field("Lagrangian", h("div", {}, model.settings.lagrangian || "automatic")),
    h("h2", {}, "Setups"),
    h("p.faint", {}, "A setup is the model with a choice of restrictions, inputs and gauge. Open one to see its vertices."),
    combinations, combinationForm(model, page.server),
    h("h2", {}, "Reference models"),
    h("p.faint", {}, "A validation can compare with a UFO of the same physics that someone else has written."),
    stocks, stockForm(model, page.server, stocks.refresh),
    h("p", {}, deleteButton(path, model.name, () => go(""), "Delete this model")),
  ];
}

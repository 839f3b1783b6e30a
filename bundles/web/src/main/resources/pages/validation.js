// A validation: the choice of what to compare, and the results as they arrive.
import { blob, download, get, plainly, post } from "./api.js";
import {
  box, button, cells, counted, deleteButton, field, fill, go, h, isOpen, live, number, search, state, table,
} from "./parts.js";

function controls(path, { settings }, model, server, refresh) {
  const choice = (key, value, label) => box(key, value, label, { checked: settings[key].includes(value) });
  const start = (fresh) => async () => {
    const data = new FormData(element);
    await post(`${path}/run`, {
      fresh,
      gauges: ["unitary", ...data.getAll("gauges")],
      stocks: data.getAll("stocks"),
      generators: data.getAll("generators"),
    });
    await refresh();
  };
  const element = h("form", {},
    field("Gauges", h("div.row", {},
      box("gauges", "unitary", "Unitary", { checked: true, disabled: true }),
      box("gauges", "feynman", "Feynman", { checked: settings.gauges.length !== 1 }))),
    server.generators.length > 0 &&
      field("Generators", h("div.row", {}, server.generators.map((name) => choice("generators", name, name)))),
    model.stocks.length > 0 &&
      field("Reference models", h("div.row", {}, model.stocks.map(({ id, name }) => choice("stocks", id, name)))));
  const buttons = ({ count, done }) => [
    Object.assign(button(done ? "Run again" : "Run", start(true), done ? "button" : "button.main"), { id: "fresh" }),
    done > 0 && Object.assign(button(done < count ? "Go on" : "Add what is ticked", start(false)), { id: "finish" })];
  return { element, buttons };
}

/** How many standard deviations a cross section is from the best value. */
const pull = (sigma, row) => sigma.error ? number((sigma.value - row.best) / sigma.error, 2) : "0";

function details(row) {
  return [
    h("p", {}, `√s = ${number(row.energy)} GeV, |cos θ| < 0.9, all widths zero.`),
    table(["Source", "σ/pb", "Error/pb", "Standard deviations from the best"],
      Object.entries(row.crossSections).map(([name, sigma]) =>
        [plainly(name), number(sigma.value, 15), number(sigma.error, 2), pull(sigma, row)])),
    table(["Check", "Result", "Deviation", ""], row.checks.map((check) =>
      [plainly(check.name), verdict(check), number(check.deviation, 2), plainly(check.detail)])),
    h("p", {}, `Vertices: ${row.vertices.join("; ")}`),
  ];
}

const verdict = ({ passed }) => passed ? h("span.pass", {}, "pass") : h("b.fail", {}, "fail");

/** A process's row, and that of its details, which stay open while new results arrive. */
function rows(row, columns, opened) {
  if (!row.checks) return [cells([row.process, h("span.queued", {}, "waiting"), "", ...columns.map(() => ""), "", ""])];
  const more = h("tr.details", { hidden: !opened.has(row.process) },
    h("td", { colSpan: columns.length + 5 }, details(row)));
  const toggle = () => {
    more.hidden = opened.delete(row.process);
    if (!more.hidden) opened.add(row.process);
  };
  const sigma = (one) => one ? Object.assign(button(number(one.value), toggle, "button.link"),
    { title: `${one.value} ± ${number(one.error, 2)} pb, ${pull(one, row)} standard deviations from the best` }) : "–";
  return [cells([
    button(row.process, toggle, "button.link"),
    row.done || !row.passed ? verdict(row) : h("span.queued", {}, "waiting"), number(row.energy),
    ...columns.map((name) => sigma(row.crossSections[name])), number(row.deviation, 2), number(row.chiSquared, 2),
  ], row.passed ? "tr.result" : "tr.result.failing"), more];
}

async function histogram(path, name) {
  const image = await blob(`${path}/histogram.svg`).catch(() => null);
  if (!image) return null;
  const src = URL.createObjectURL(image);
  return h("details", {}, h("summary", {}, "Distribution of χ²"),
    h("img.histogram", { src, alt: "Histogram of χ²", onload: () => URL.revokeObjectURL(src) }),
    button("Download the histogram", () => download(`${path}/histogram.svg`, `${name}.svg`), "button.link"));
}

function conclusion({ count, done, failed, causes, suspects }, running) {
  const all = counted(count, "process", "processes");
  const [style, text] = failed
    ? ["bad", `${failed} of ${all} ${failed === 1 ? "fails" : "fail"}${done < count ? " so far" : ""}.${
      causes.length ? " Look first at the masses below: they can make processes fail even if every vertex is right."
        : suspects.length ? ` Look first at the vertex ${suspects[0].vertex}.` : ""}`]
    : !count ? ["doubtful", "There is no process to test."]
      : done === count ? ["good", count === 1 ? "The one process passes." : `All ${all} pass.`]
        : done || running ? ["open", `${done} of ${all} done, and none fails so far.`]
          : ["open", `Not run yet: ${all} to test.`];
  return h(`p.verdict.${style}`, { id: "summary" }, text, running && done < count && h("progress", { max: count, value: done }));
}

function culprits({ notes, causes, suspects }) {
  return [
    notes.map((note) => h("p.note", {}, plainly(note))),
    causes.length > 0 && [h("h2", {}, "Masses that do not match"), h("ul", {}, causes.map((cause) => h("li", {}, plainly(cause))))],
    suspects.length > 0 && [h("h2", {}, "Likely culprits"),
      table(["Vertex", "In failing processes", "In passing processes", "Repaired by the opposite sign"],
        suspects.slice(0, 5).map((one) => [one.vertex, one.failing, one.passing, one.repaired]))],
  ];
}

export async function validationPage(page, id) {
  const path = `validations/${id}`;
  const validation = await get(path);
  const combination = await get(`combinations/${validation.parent}`);
  const model = await get(`models/${combination.parent}`);
  const above = `combinations/${combination.id}/validations`;
  page.trail = [[`models/${model.id}`, model.name], [above, combination.name], [path, validation.name]];
  const refresh = () => Promise.all([summary.refresh(), list.refresh()]);
  const { element, buttons } = controls(path, validation, model, page.server, refresh);
  // The jobs are read first, so that the results of one that is done are complete.
  const load = (query) => async () =>
    ({ jobs: (await get(path)).jobs, results: await get(`${path}/results?${query()}`) });
  const busy = ({ jobs }) => Object.values(jobs).some(isOpen);
  const act = (verb) => () => post(`${path}/${verb}`).then(refresh);

  const actions = h("div");
  const summary = live(page, load(() => "limit=0"), busy, async ({ jobs, results }) => {
    const { count, done } = results;
    const listed = jobs.list.state === "done";
    fill(actions,
      h("p.row", {}, busy({ jobs }) ? button("Cancel", act("cancel"))
        : listed ? count > 0 && buttons(results) : button("Try again", act("retry")),
      done > 0 && done === count &&
        button("Download the report", () => download(`${path}/report.html`, `${validation.name}.html`)),
      deleteButton(path, validation.name, () => go(above))),
      done > 0 && await histogram(path, validation.name));
    return [
      listed ? conclusion(results, isOpen(jobs.run)) : h("div", {}, "The list of processes: ", state(jobs.list)),
      ["failed", "cancelled"].includes(jobs.run?.state) && state(jobs.run),
      culprits(results),
    ];
  });

  const opened = new Set();
  const finder = search("Particles, as in: e+ W-", 50, () => list.refresh());
  const list = live(page, load(finder.query), busy, ({ results: { total, columns, processes } }) => [
    finder.pager(total),
    table(["Process", "Result", "√s/GeV", ...columns.map((name) => `σ/pb, ${plainly(name)}`), "Deviation", "χ²"],
      processes.flatMap((row) => rows(row, columns, opened)))]);

  return [
    h("h1", {}, validation.name),
    summary, h("h2", {}, "What is compared"),
    field("Processes", h("div", {}, validation.settings.filters.join(" ") || "All")),
    element, actions, h("h2", {}, "Processes"), finder.words, list];
}

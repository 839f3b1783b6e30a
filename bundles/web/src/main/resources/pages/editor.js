// The editor of a model's files, with the findings beside it.
import { blob, checkSize, encode, get, post } from "./api.js";
import { findingList } from "./findings.js";
import { button, field, form, h, input, isOpen, link, live, mayDiscard, select, state } from "./parts.js";

/** For each model, what was typed and not saved. It outlasts a change of the page. */
const drafts = new Map();

addEventListener("beforeunload", (event) => {
  if ([...drafts.values()].some((draft) => draft.texts.size > 0)) event.preventDefault();
});

/** The text of a file in any of the encodings that Feynix reads; null if it is none. */
function decode(bytes) {
  const wide = { 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0]];
  let text;
  try {
    text = new TextDecoder(wide ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder("latin1").decode(bytes);
  }
  return text.includes("\0") ? null : text.replace(/\r\n?/g, "\n");
}

/** A text area with the numbers of its lines. */
function sheet(changed) {
  const numbers = h("pre.numbers", { ariaHidden: "true" });
  const area = h("textarea", { spellcheck: false, wrap: "off", ariaLabel: "The text of the file" });
  const renumber = () => {
    numbers.textContent = `${area.value.split("\n").map((_, i) => i + 1).join("\n")}\n\n`;
    numbers.scrollTop = area.scrollTop;
  };
  area.onscroll = () => { numbers.scrollTop = area.scrollTop; };
  area.oninput = () => {
    renumber();
    changed(area.value);
  };
  return {
    element: h("div.sheet", {}, numbers, area),
    show(text) {
      area.readOnly = text === null;
      area.value = text ?? "This file is not text.";
      area.scrollTop = 0;
      renumber();
    },
    mark(line) {
      const lines = area.value.split("\n");
      const start = lines.slice(0, line - 1).reduce((sum, one) => sum + one.length + 1, 0);
      area.focus({ preventScroll: true });
      area.setSelectionRange(start, start + (lines[line - 1] ?? "").length);
      area.scrollTop = (line - 1) * parseFloat(getComputedStyle(area).lineHeight) - area.clientHeight / 2;
      area.scrollLeft = 0;
    },
  };
}

export function editor({ page, path, model, jobs }, wanted, line) {
  const route = `models/${model.id}`;
  const names = model.settings.files.map((file) => file.name);
  const draft = drafts.get(model.id)?.texts.size ? drafts.get(model.id)
    : { texts: new Map(), revision: model.settings.revision };
  drafts.set(model.id, draft);
  const status = h("span.faint", { id: "saved", role: "status" });
  const tell = (otherwise = "") => {
    status.textContent = draft.texts.size ? `Not saved: ${[...draft.texts.keys()].join(", ")}` : otherwise;
  };
  let current;
  const text = sheet((value) => {
    draft.texts.set(current, value);
    tell();
  });
  const chooser = select("file", names.map((name) => [name, name]));
  chooser.ariaLabel = "File";
  const open = async (name, at) => {
    const content = draft.texts.get(name) ??
      decode(new Uint8Array(await (await blob(`${route}/files/${encodeURIComponent(name)}`)).arrayBuffer()));
    chooser.value = current = name;
    text.show(content);
    if (at) text.mark(at);
  };
  chooser.onchange = () => open(chooser.value);
  const lagrangian = input("lagrangian",
    { value: model.settings.lagrangian, placeholder: "All definitions that no other one uses" });

  const save = async (added = []) => {
    if (!mayDiscard((await get(route)).combinations)) return false;
    const sent = [...draft.texts];
    const files = [...sent, ...added].map(([name, value]) => new File([value], name));
    checkSize(files, page.server);
    const changed = await post(`${route}/edit`, {
      revision: draft.revision,
      lagrangian: lagrangian.value,
      files: await Promise.all(files.map(async (file) => ({ name: file.name, content: await encode(file) }))),
    });
    draft.revision = changed.settings.revision;
    for (const [name, value] of sent) if (draft.texts.get(name) === value) draft.texts.delete(name);
    tell("Saved");
    await Promise.all([results.refresh(), jobs.refresh()]);
    return true;
  };
  const add = async (data) => {
    const name = data.get("new").trim().replace(/^[^.]*$/, "$&.fr");
    if (names.includes(name)) throw new Error(`The model has a file ${name} already`);
    if (await save([[name, `(* ${name} is loaded after the model's other files. *)\n`]])) {
      dispatchEvent(new Event("hashchange"));
    }
  };

  const load = async () => ({ revision: draft.revision, job: (await get(path)).jobs.check });
  const results = live(page, load, ({ job }) => isOpen(job), async ({ job }) => job.state !== "done" ? state(job) : [
    findingList((await get(`${path}/findings`)).findings, (file, at, label) =>
      names.includes(file) ? button(label, () => open(file, at), "button.link") : label),
    h("p", {}, link(`${path}/vertices`, "See the vertices"))]);
  const saver = Object.assign(button("Save and check", () => save(), "button.main"), { id: "save" });
  const element = h("div.editor", {
    onkeydown(event) {
      if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      saver.click();
    },
  }, h("div", {},
    names.length ? [h("p.row", {}, chooser, saver, status), text.element]
      : h("p", {}, "Bundled models cannot be changed. Add a file of your own to extend this one."),
    field("Lagrangian", h("div.row", {}, lagrangian, !names.length && saver)),
    h("details", { open: !names.length }, h("summary", {}, "Add a model file"),
      form("Add", add, field("Name", input("new", { required: true, placeholder: "Mine.fr" }))))),
  h("aside", {}, results));
  tell();
  if (!names.length) return element;
  const last = model.settings.files.findLast((file) => file.role === "model")?.name ?? names[0];
  const first = names.includes(wanted) ? wanted : last;
  // A line can only be scrolled to once the editor is on the page.
  return open(first).then(() => {
    if (line) page.shown = () => text.mark(line);
    return element;
  });
}

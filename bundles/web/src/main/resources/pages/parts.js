// What pages are made of. Text only ever enters a page as a text node, and never as markup.
import { plainly, post, remove } from "./api.js";

const POLL_MILLISECONDS = 1000;

/** Longer formulas are typeset on request, so that a page of them appears at once. */
const LONG_FORMULA = 4000;

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter((child) => child || child === 0));
  return element;
}

/** An element from "tag.class", its properties and its children. */
export function h(name, properties = {}, ...children) {
  const [tag, ...classes] = name.split(".");
  const element = Object.assign(document.createElement(tag), properties);
  element.classList.add(...classes);
  return fill(element, children);
}

export function complain(error) {
  const alert = document.getElementById("alert");
  alert.textContent = error?.message ?? "";
  alert.hidden = !error;
}

/** A handler that shows its failure, and cannot be set off twice at once. */
export function guarded(action) {
  return async (event) => {
    event.preventDefault();
    const source = event.submitter ?? event.currentTarget;
    source.disabled = true;
    complain(null);
    try {
      await action(event);
    } catch (error) {
      complain(error);
    }
    source.disabled = false;
  };
}

export const button = (text, action, style = "button") =>
  h(style, { type: "button", onclick: guarded(action) }, text);

export const form = (label, action, ...fields) =>
  h("form", { onsubmit: guarded((event) => action(new FormData(event.target))) },
    fields, h("button.main", {}, label));

export const field = (label, control, hint) =>
  h(control.tagName === "DIV" ? "div.field" : "label.field", {},
    h("span", {}, label), control, hint && h("small", {}, hint));

export const input = (name, properties) => h("input", { type: "text", name, ...properties });

export const box = (name, value, label, properties) =>
  h("label", {}, input(name, { type: "checkbox", value, ...properties }), " ", label);

export const boxes = (name, values) => h("div.row", {}, values.map((one) => box(name, one, one)));

export const select = (name, choices) =>
  h("select", { name }, choices.map(([value, label]) => h("option", { value }, label)));

export const link = (path, text) => h("a", { href: `#/${path}` }, text);

export const table = (titles, rows) =>
  h("table", {}, h("thead", {}, h("tr", {}, titles.map((title) => h("th", {}, title)))),
    h("tbody", {}, rows.map((row) => Array.isArray(row) ? cells(row) : row)));

export const cells = (row, style = "tr") => h(style, {}, row.map((cell) => h("td", {}, cell)));

export function number(value, digits = 6) {
  const rounded = Number(value.toPrecision(digits));
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e6);
  return plain ? String(rounded) : rounded.toExponential();
}

export function tex(source) {
  const element = h("span");
  const macros = { "\\slashed": "\\mathrlap{\\mkern1mu/}#1" };
  katex.render(source, element,
    { throwOnError: false, strict: "ignore", trust: false, maxSize: 20, maxExpand: 1e5, macros });
  return element;
}

export function display(source) {
  const cell = h("div.formula");
  const typeset = () => cell.replaceChildren(tex(`\\displaystyle ${source}`));
  if (source.length < LONG_FORMULA) typeset();
  else cell.append(button("Show the long formula", typeset));
  return cell;
}

/** Without TLS a browser has no navigator.clipboard, unless the server is on the same machine. */
async function copy(text) {
  if (navigator.clipboard && await navigator.clipboard.writeText(text).then(() => true, () => false)) return;
  const area = document.body.appendChild(h("textarea.unseen", { value: text }));
  area.select();
  const copied = document.execCommand("copy");
  area.remove();
  if (!copied) throw new Error("The browser does not allow copying");
}

/** Copies a formula, after a comment if there is one. */
export function copyButton(source, comment) {
  const label = "Copy LaTeX";
  const element = button(label, async () => {
    const formula = source.replaceAll("\\allowbreak", "").replace(/\s+/g, " ").trim();
    await copy(comment ? `% ${comment}\n${formula}` : formula);
    element.textContent = "Copied";
    setTimeout(() => { element.textContent = label; }, 1500);
  }, "button.copy");
  return element;
}

export const counted = (count, word, plural = `${word}s`) => `${count} ${count === 1 ? word : plural}`;

/** A change voids the validations of these setups, which may have taken long. */
export function mayDiscard(setups) {
  const run = setups.flatMap((one) => one.validations).filter((one) => one.jobs.run);
  return !run.length || confirm(`This discards the results of: ${run.map((one) => one.name).join(", ")}. Go on?`);
}

export const isOpen = (job) => job?.state === "queued" || job?.state === "running";

/** The state of a job, with its messages; those of a failure are shown at once. */
export function state(job) {
  if (!job) return "";
  if (!job.messages.trim()) return h(`span.${job.state}`, {}, job.state);
  return h(`details.${job.state}`, { open: job.state === "failed" },
    h(`summary.${job.state}`, {}, job.state), h("pre", {}, plainly(job.messages)));
}

/** The buttons that cancel an item's jobs, or try them again. */
export function jobButtons(path, item, refresh) {
  const jobs = Object.values(item.jobs);
  const act = (verb) => () => post(`${path}/${verb}`).then(refresh);
  if (jobs.some(isOpen)) return button("Cancel", act("cancel"));
  return jobs.some((job) => job.state !== "done") && button("Try again", act("retry"));
}

export const deleteButton = (path, name, then, label = "Delete") => button(label, async () => {
  if (!confirm(`Delete ${name} and all its results?`)) return;
  await remove(path);
  await then();
});

export function go(path) {
  location.hash = `#/${path}`;
}

/**
 * Keeps a part of the page up to date. It loads again and again while busy(data) holds, and draws
 * only when the data have changed. Its refresh() loads at once.
 */
export function live(page, load, busy, draw) {
  const element = h("div");
  let shown, timer, failed, latest = 0;
  element.refresh = async () => {
    clearTimeout(timer);
    const turn = ++latest;
    let again = true;
    try {
      const data = await load();
      if (turn !== latest || page.left) return;
      if (JSON.stringify(data) !== shown) {
        const children = await draw(data);
        if (turn !== latest) return;
        fill(element, children);
        shown = JSON.stringify(data);
      }
      if (failed) complain(null);
      failed = false;
      again = busy(data);
    } catch (error) {
      failed = true;
      if (!page.left) complain(error);
    }
    if (again && !page.left) timer = setTimeout(element.refresh, POLL_MILLISECONDS * (failed ? 5 : 1));
  };
  element.refresh();
  return element;
}

/** A search field and the buttons that turn pages. It calls changed() when query() has changed. */
export function search(placeholder, size, changed) {
  let offset = 0;
  const words = input("q", { type: "search", placeholder, ariaLabel: placeholder });
  const turn = (by) => {
    offset += by;
    changed();
  };
  words.oninput = () => turn(-offset);
  const step = (text, by, possible) =>
    Object.assign(button(text, () => turn(by)), { disabled: !possible });
  return {
    words,
    query: () => new URLSearchParams({ q: words.value, offset, limit: size }),
    pager: (total) => h("div.row.pager", {},
      h("span.count", {}, total ? `${offset + 1}–${Math.min(offset + size, total)} of ${total}` : "None"),
      total > size && [step("Previous", -size, offset > 0), step("Next", size, offset + size < total)]),
  };
}

// What the checks have found in a model.
import { counted, h } from "./parts.js";

/** place(file, line, label) makes the place of a finding, which may lead to the editor. */
export function findingList(all, place) {
  const count = (severity) => all.filter((one) => one.severity === severity).length;
  const [errors, warnings] = [count("error"), count("warning")];
  const broken = all.some((one) => one.check === "reading" && one.severity === "error");
  const verdict = broken ? "The model does not load."
    : errors + warnings === 0 ? "The model loads, and the checks find no error."
      : `The model loads, with ${[errors && counted(errors, "error"), warnings && counted(warnings, "warning")]
        .filter(Boolean).join(" and ")}.`;
  return [
    h(`p.verdict.${errors ? "bad" : warnings ? "doubtful" : "good"}`, { id: "summary" }, verdict),
    all.map((one) => h("div.finding", {},
      h(`b.${one.severity}`, {}, one.severity), " ",
      one.file && h("b.place", {}, place(one.file, one.line, `${one.file}, line ${one.line}`), ": "),
      one.message, " ", h("small", {}, one.check), one.excerpt && h("pre", {}, one.excerpt))),
  ];
}

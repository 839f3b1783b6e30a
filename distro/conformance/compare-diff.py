#!/usr/bin/env python3
"""Checks that `feynix diff` finds the same differences as the independent tool ufodiff.

SHARED is the folder with corpus/paired and tools, EXPORTS has Feynix's UFO of each case in a folder
of its name, and FEYNIX is the command that starts the product. Each published model is compared with
its export, and some with altered copies of themselves. The two tools must name the same particles,
inputs, vertices, coupling orders and widths. Exit status 1 means that they do not.
"""
import argparse
import copy
import json
import runpy
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

ALTERED = ("sm", "diquarks", "dark_neutrino")
CLASSES = {"parameters": "Parameter", "particles": "Particle", "couplings": "Coupling",
           "lorentz": "Lorentz", "vertices": "Vertex", "decays": "Decay"}


def source(key, value):
    """The Python text of one field of an object."""
    def dictionary(left, right):
        return "{" + ", ".join(f"{left(k)}: {right(v)}" for k, v in value) + "}"

    def names(prefix, items):
        return "".join(f"{prefix}.{item}, " for item in items)

    if key in ("mass", "width"):
        return f"Param.{value}"
    if key == "particle":
        return f"P.{value}"
    if key in ("particles", "lorentz"):
        return f"[{names(key[0].upper(), value)}]"
    if key == "order":
        return dictionary(repr, repr)
    if key == "couplings":
        return dictionary(tuple, lambda c: f"[{names('C', c)}]" if isinstance(c, list) else f"C.{c}")
    if key == "partial_widths":
        return dictionary(lambda products: f"({names('P', products)})", repr)
    return repr(value)


def write(model, folder):
    folder.mkdir()
    for file, kind in CLASSES.items():
        (folder / f"{file}.py").write_text("".join(
            f"{variable} = {kind}({', '.join(f'{k} = {source(k, v)}' for k, v in fields.items())})\n"
            for variable, fields in model[file].items()), encoding="utf-8")
    return folder


def alterations(model):
    """Yields (name, whether it changes the physics, the altered copy)."""
    def altered(name, matters, change):
        other = copy.deepcopy(model)
        change(other)
        return name, matters, other

    def vertex(m, spins):
        return [v for v in m["vertices"].values()
                if [m["particles"][p]["spin"] for p in v["particles"]] == spins][-1]

    def coupling(m, spins):
        return m["couplings"][vertex(m, spins)["couplings"][0][1]]

    def wrap(fields, key, text):
        fields[key] = text.format(fields[key])

    def structure(m, spins):
        v = vertex(m, spins)
        return m["lorentz"][v["lorentz"][v["couplings"][0][0][1]]]

    def chirality(m):
        for fields in m["lorentz"].values():
            fields["structure"] = fields["structure"].replace("ProjM", "ProjP")

    def exchange_legs(m, with_sign):
        v = vertex(m, [3, 3, 3])
        v["particles"][0], v["particles"][2] = v["particles"][2], v["particles"][0]
        if with_sign:
            m["couplings"]["turned"] = dict(coupling(m, [3, 3, 3]), name="turned")
            wrap(m["couplings"]["turned"], "value", "-({})")
            v["couplings"][0][1] = "turned"

    def transpose_colour(m):
        for v in m["vertices"].values():
            v["color"] = [c.replace("T(3,2,1)", "T(3,1,2)") for c in v["color"]]

    def width(m):
        for entry in m["decays"]["Decay_Z"]["partial_widths"]:
            entry[1] = f"1.001*({entry[1]})"

    def rename(m):
        m["particles"]["Z"].update(name="Zed", antiname="Zed")

    yield altered("copy", False, lambda m: None)
    yield altered("renamed particle", False, rename)
    yield altered("legs and sign exchanged", False, lambda m: exchange_legs(m, True))
    yield altered("legs exchanged", True, lambda m: exchange_legs(m, False))
    yield altered("sign", True, lambda m: wrap(coupling(m, [2, 2, 3]), "value", "-({})"))
    yield altered("1e-7 in a coupling", True, lambda m: wrap(coupling(m, [3, 3, 3]), "value", "1.0000001*({})"))
    yield altered("right only at the defaults", True,
                  lambda m: wrap(coupling(m, [3, 3, 3]), "value", f"MZ/{m['parameters']['MZ']['value']}*({{}})"))
    yield altered("structure", True, lambda m: wrap(structure(m, [3, 3, 3, 3]), "structure",
                                                    "{} + Metric(1,2)*Metric(3,4)"))
    yield altered("chirality", True, chirality)
    yield altered("colour", True, transpose_colour)
    yield altered("missing vertex", True, lambda m: m["vertices"].pop(list(m["vertices"])[-1]))
    yield altered("order", True, lambda m: coupling(m, [2, 2, 3]).update(order=[["QCD", 5]]))
    yield altered("default", True, lambda m: m["parameters"]["MZ"].update(value=91.2))
    yield altered("card entry", True, lambda m: m["parameters"]["aS"].update(lhacode=[33]))
    yield altered("charge", True, lambda m: m["particles"]["Z"].update(charge=1))
    if model["decays"]:
        yield altered("width", True, width)


def main():
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("shared", metavar="SHARED", type=Path)
    parser.add_argument("exports", metavar="EXPORTS", type=Path)
    parser.add_argument("feynix", metavar="FEYNIX", type=shlex.split)
    parser.add_argument("cases", metavar="CASE", nargs="*")
    parser.add_argument("--no-altered", action="store_true", help="leave out the altered copies")
    options = parser.parse_intermixed_args()
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(options.shared / "tools"))
    tool = runpy.run_path(str(options.shared / "tools" / "ufodiff"))
    load = tool["ufo_reader"].load
    results = []

    def judge(label, first, second, matters=None):
        found, _ = tool["compare"](load(first), load(second))
        theirs = {(part, item) for part, items in found.items() for item in items}
        run = subprocess.run([*options.feynix, "diff", first, second, "--json"],
                             capture_output=True, text=True, check=False)
        ours = {(one["part"], one["item"]) for one in json.loads(run.stdout or "{}").get("differences", [])}
        verdict = bool(run.stdout) and run.returncode == bool(theirs) and matters in (None, bool(ours))
        results.append(verdict and ours == theirs)
        print(f"{'ok  ' if results[-1] else 'FAIL'} {label}: {len(theirs)} differences, and {len(ours)} by Feynix",
              flush=True)
        if not results[-1]:
            print(f"  only ufodiff: {sorted(theirs - ours)[:8]}\n  only Feynix: {sorted(ours - theirs)[:8]}"
                  f"\n  {run.stderr.strip()[-400:]}")

    for reference in sorted(options.shared.glob("corpus/paired/*/reference.json.gz")):
        case = reference.parent.name
        if options.cases and case not in options.cases:
            continue
        with tempfile.TemporaryDirectory() as scratch:
            model = load(reference)
            published = write(model, Path(scratch, "published"))
            if (options.exports / case).is_dir():
                judge(case, published, options.exports / case)
            else:
                print(f"skip {case}: no export")
            if case in ALTERED and not options.no_altered:
                for number, (name, matters, other) in enumerate(alterations(model)):
                    judge(f"{case}, {name}", published, write(other, Path(scratch, str(number))), matters)
    print(f"{sum(results)} passed, {results.count(False)} failed")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())

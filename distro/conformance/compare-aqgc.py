#!/usr/bin/env python3
"""Compares the published model aqgc with its reference, operator by operator.

SHARED is the folder with corpus/paired and tools, and FEYNIX the launcher. The reference lacks
Goldstone vertices of twelve operators. The corpus tool sums over operators, and so has to excuse
every vertex that one of them adds to. Here only their own missing terms are excused; and where such
an operator is a sum of others in unitary gauge, its Goldstone vertices must be the same sum.
"""
import argparse
import runpy
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

INCOMPLETE = {"cS3", "cM1", "cM3", "cM4", "cM5", "cM6", "cM9", "FM2", "FM7", "FM8", "FM9", "FM1odd"}
GOLDSTONES = {"G0", "G+", "G-"}
TOLERANCE = 1e-8
NOTHING = 0, 0


def by_operator(diff, model, operators):
    """{operator: {(legs, trial): (value, error)}}. Each operator has a coupling order of its name."""
    inputs = {name: diff["rounded"](1) for name in operators}
    point = diff["ufo_reader"].parameter_point(model, inputs)
    names = {p["name"]: p["name"] for p in model["particles"].values()}
    table = {operator: {} for operator in (*operators, "SM")}
    for trial in (0, 1):
        for legs, by_order in diff["vertex_values"](model, names, point, trial).items():
            for order, (value, error) in by_order.items():
                (operator,) = {o.split("=")[0] for o in order.split()} & operators or {"SM"}
                before = table[operator].get((legs, trial), NOTHING)
                table[operator][legs, trial] = before[0] + value, before[1] + error
    return table


def has_goldstone(key):
    return not GOLDSTONES.isdisjoint(key[0].split())


def as_sum_of_others(operator, want):
    """The reference's vertices of a sum of complete operators that is this one in unitary gauge."""
    others = sorted(want.keys() - INCOMPLETE - {"SM"})
    keys = sorted({key for name in (operator, *others) for key in want[name]})
    values = np.array([[want[name].get(key, NOTHING)[0] for name in (operator, *others)] for key in keys])
    rows = values[[not has_goldstone(key) for key in keys]]
    rows = rows[abs(rows).max(axis=1) > 0]
    rows /= abs(rows).max(axis=1, keepdims=True)
    weights = np.linalg.lstsq(rows[:, 1:], rows[:, 0], rcond=TOLERANCE)[0]
    if abs(rows[:, 1:] @ weights - rows[:, 0]).max() > TOLERANCE:
        return {}
    return {key: (row[1:] @ weights, TOLERANCE * abs(row).max()) for key, row in zip(keys, values)}


def compare(diff, want, got):
    """Yields (operator, legs, what differs or None) for each term that has a value to compare with."""
    for operator in sorted(want):
        inferred = as_sum_of_others(operator, want) if operator in INCOMPLETE else {}
        missing = {key for key in got[operator].keys() - want[operator].keys() if has_goldstone(key)}
        if operator in INCOMPLETE and not missing:
            yield operator, "all", "the reference lacks nothing"
        if operator in INCOMPLETE and not inferred:
            print(f"aqgc: {operator}: not compared: {len(missing) // 2} Goldstone vertices")
        expected = inferred | want[operator]
        for key in sorted(expected.keys() | got[operator].keys()):
            if operator in INCOMPLETE and not inferred and key in missing:
                continue
            a, b = expected.get(key, NOTHING), got[operator].get(key, NOTHING)
            # A value that is not a number fails this test, too.
            if not abs(a[0] - b[0]) <= a[1] + b[1]:
                yield operator, key[0], diff["describe"](a, b)
            elif abs(a[0]) > a[1]:
                yield operator, key[0], None


def main():
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("shared", metavar="SHARED", type=Path)
    parser.add_argument("feynix", metavar="FEYNIX", type=Path)
    options = parser.parse_args()
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(options.shared / "tools"))
    diff = runpy.run_path(str(options.shared / "tools" / "ufodiff"))
    case = options.shared / "corpus" / "paired" / "aqgc"

    with tempfile.TemporaryDirectory() as scratch:
        for file in (*(case / "model").iterdir(), case / "run.wl"):
            shutil.copyfile(file, Path(scratch, file.name))
        run = subprocess.run([options.feynix.resolve(), "run", "run.wl"], cwd=scratch,
                             capture_output=True, text=True, check=False)
        if run.returncode:
            sys.exit(f"aqgc: FAILED: {run.stderr.strip()}")
        ours = diff["ufo_reader"].load(Path(scratch, "out"))
    published = diff["ufo_reader"].load(case / "reference.json.gz")
    operators = ({order["name"] for order in published["coupling_orders"].values()}
                 & {parameter["name"] for parameter in diff["externals"](published)})

    results = set(compare(diff, *(by_operator(diff, model, operators) for model in (published, ours))))
    wrong = {(operator, legs): what for operator, legs, what in results if what}
    for (operator, legs), what in sorted(wrong.items()):
        print(f"aqgc: {operator}: {legs}: FAILED: {what}")
    print(f"{len({result[:2] for result in results} - wrong.keys())} passed, {len(wrong)} failed")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())

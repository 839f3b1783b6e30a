#!/usr/bin/env python3
"""Compares the bundled graviton, sextet and Higgs-gluon models with published UFO models.

SHARED is the folder with corpus/ufo-only and tools, and FEYNIX the launcher. Every vertex of the new
particle or operator, on either side, is contracted with random wave functions and compared as a
number. Exit status 1 means a difference that is not explained in this file.
"""
import argparse
import re
import runpy
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Callable

# Published parameter: its value in terms of ours. Both sides are evaluated at our inputs.
COMMON = {name: name for name in ("aEWM1", "Gf", "aS", "MZ", "MH", "MT", "ymb", "ymt", "ymtau")}


@dataclass
class Case:
    model: str
    published: str
    is_new: Callable  # takes our names of the legs
    parameters: dict  # as COMMON
    particles: dict = field(default_factory=dict)  # published PDG code: ours, where they differ
    inputs: dict = field(default_factory=dict)  # our inputs that leave their defaults
    absent: dict = field(default_factory=dict)  # legs that only we have: why that is right
    amend: dict = field(default_factory=dict)  # legs: a change to the published Lorentz structures


def without_gauge_fixing(structure):
    """Both sides are right. The published vertices of two photons or gluons add the gauge-fixing
    term's share of the energy-momentum tensor, and ours keep the gauge-invariant tensor. The share
    is proportional to p.eps of one of the two bosons, so it drops out of physical amplitudes."""
    return re.sub(r"P\((\d),\1\)", r"0*\g<0>", structure)


def left_handed(structure):
    """Ours is right. The published neutrino vertices have no projector, so the graviton also decays
    to right-handed neutrinos, which the Standard Model lacks, and that width comes out doubled."""
    return re.sub(r"Gamma\((-?\d+),2,1\)", r"Gamma(\1,2,-9)*ProjM(-9,1)", structure)


# Ours is right: gauge invariance requires these vertices. SextetDiquarkTest checks those without a
# gluon against scalar QED.
NO_CHARGE = "the published sextet has charge 4/3 but no electroweak vertices"

CASES = [
    Case("rs-graviton", "RS", lambda legs: "Gr" in legs, particles={39: 5000039},
         # The published model fixes the light Yukawa couplings and the quark mixing by internal
         # parameters. They are overridden, so that no vertex is compared as zero against zero.
         parameters={"LRS": "LambdaRS", "sw2": "sw2", "MW": "MW", "ymc": "ymc", "ye": "ye", "ym": "ym",
                     "yu": "yup", "yd": "ydo", "ys": "ys",
                     **{f"CKM{i}{j}": f"CKM{i}x{j}" for i in (1, 2) for j in (1, 2)}},
         amend={"Gr a a": without_gauge_fixing, "Gr g g": without_gauge_fixing,
                **{f"Gr {v} {v}~": left_handed for v in ("ve", "vm", "vt")}}),
    Case("sextet-diquark", "sextet_diquarks", lambda legs: {"Six", "Six~"} & set(legs),
         # The published couplings are scalar, and only to u u and t t.
         inputs={"lamR1x1": 0.3, "lamL1x1": 0.3, "lamR2x2": 0, "lamR3x3": 0.7, "lamL3x3": 0.7},
         parameters={"uusix": "lamR1x1", "ttsix": "lamR3x3"},
         absent={" ".join(sorted(["Six", "Six~", *bosons.split()])): NO_CHARGE
                 for bosons in ("a", "Z", "a a", "a Z", "Z Z", "a g", "Z g")}),
    Case("higgs-gluon", "heft", lambda legs: set(legs) == {"H", "g"}, parameters={},
         # The published coupling includes the top loop's expansion in tau = MH^2/(4 MT^2).
         inputs={"cHgg": "1 + 7/30*(MH/2/MT)**2 + 2/21*(MH/2/MT)**4 + 26/525*(MH/2/MT)**6"}),
]


def compare(case, ours, published, reader, diff):
    """Yields (legs, what differs or None) for each new vertex."""
    defaults = reader.parameter_point(ours, {})
    point = reader.parameter_point(
        ours, {name: reader.evaluate(value, defaults) for name, value in case.inputs.items()})
    their_point = reader.parameter_point(
        published, {name: reader.evaluate(value, point)
                    for name, value in (COMMON | case.parameters).items()})

    names = {p["pdg_code"]: p["name"] for p in ours["particles"].values()}
    for theirs, mine in case.particles.items():
        names[theirs] = names[mine]
    our_names = {p["name"]: p["name"] for p in ours["particles"].values()}
    their_names = {p["name"]: names.get(p["pdg_code"], "published:" + p["name"])
                   for p in published["particles"].values()}

    def legs_of(model, rename, vertex):
        return sorted(rename[model["particles"][p]["name"]] for p in vertex["particles"])

    for vertex in published["vertices"].values():
        legs = " ".join(legs_of(published, their_names, vertex))
        if legs in case.amend:
            print(f"{case.model}: {legs}: compared after the change {case.amend[legs].__name__}")
            # Other vertices share these structures, so the changed ones get names of their own.
            changed = {f"{name} {legs}": {"structure": case.amend[legs](published["lorentz"][name]["structure"])}
                       for name in vertex["lorentz"]}
            published["lorentz"].update(changed)
            vertex["lorentz"] = list(changed)

    def values(model, rename, at):
        new = {key: vertex for key, vertex in model["vertices"].items()
               if case.is_new(legs_of(model, rename, vertex))}
        return [{legs: diff["total"](by_order) for legs, by_order
                 in diff["vertex_values"](model | {"vertices": new}, rename, at, trial).items()}
                for trial in (0, 1)]

    want, got = values(published, their_names, their_point), values(ours, our_names, point)
    if not want[0]:
        yield "all", "the published model has no such vertices"
    for legs in sorted(want[0].keys() | got[0].keys() | case.absent.keys()):
        pairs = [(a.get(legs, (0, 0)), b.get(legs, (0, 0))) for a, b in zip(want, got)]
        # A value that is not a number fails this test, too.
        wrong = [diff["describe"](a, b) for a, b in pairs if not abs(a[0] - b[0]) <= a[1] + b[1]]
        if legs in case.absent:
            if legs in want[0] or not wrong:
                yield legs, "expected in our model only"
            else:
                print(f"{case.model}: {legs}: not compared: {case.absent[legs]}")
        elif wrong:
            yield legs, wrong[0]
        elif any(abs(a[0]) > a[1] for a, _ in pairs):
            yield legs, None


def main():
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("shared", metavar="SHARED", type=Path)
    parser.add_argument("feynix", metavar="FEYNIX", type=Path)
    options = parser.parse_args()
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(options.shared / "tools"))
    diff = runpy.run_path(str(options.shared / "tools" / "ufodiff"))
    reader = diff["ufo_reader"]

    passed = failed = 0
    for case in CASES:
        with tempfile.TemporaryDirectory() as scratch:
            out = Path(scratch) / "ufo"
            export = subprocess.run([options.feynix.resolve(), "export", "ufo", "sm", case.model, "-o", out],
                                    cwd=scratch, capture_output=True, text=True, check=False)
            if export.returncode:
                results = [("export", export.stderr.strip())]
            else:
                published = options.shared / "corpus" / "ufo-only" / case.published / "reference.json.gz"
                results = list(compare(case, reader.load(out), reader.load(published), reader, diff))
        wrong = [(legs, what) for legs, what in results if what is not None]
        for legs, what in wrong:
            print(f"{case.model}: {legs}: FAILED: {what}")
        print(f"{case.model}: {len(results) - len(wrong)} vertices agree with {case.published}")
        passed, failed = passed + len(results) - len(wrong), failed + len(wrong)
    print(f"{passed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())

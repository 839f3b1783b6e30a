#!/usr/bin/env python3
"""Holds models with counterterms to MadGraph's loop_sm, and to the infrared poles that they must have.

usage: madloop.py FEYNIX MG5_AMC [sm] [coloured] [electroweak]

The poles are those of Catani, Dittmaier and Trocsanyi (hep-ph/0011222). Each part takes minutes.
"""
import re
import subprocess
import sys
import tempfile
from itertools import permutations
from pathlib import Path

import numpy as np

INPUTS = {"MASS": {5: 4.7, 6: 173, 15: 1.777, 23: 91.188, 25: 125}, "YUKAWA": {5: 4.7, 6: 173, 15: 1.777},
          "SMINPUTS": {1: 132.507, 2: 1.16639e-5, 3: 0.118}}
COLOURED = """
M$ClassesDescription = {
  S[30] == {ClassName -> st, PDG -> 5000006, SelfConjugate -> False, Indices -> {Index[Colour]},
    Mass -> {Mst, 300}, Width -> 0, QuantumNumbers -> {Q -> 2/3, Y -> 2/3}},
  F[30] == {ClassName -> tp, PDG -> 6000006, SelfConjugate -> False, Indices -> {Index[Colour]},
    Mass -> {Mtp, 320}, Width -> 0, QuantumNumbers -> {Q -> 2/3, Y -> 2/3}},
  F[31] == {ClassName -> go, PDG -> 1000021, SelfConjugate -> True, Indices -> {Index[Gluon]},
    Mass -> {Mgo, 350}, Width -> 0}};
LNew := Module[{m, i}, DC[stbar[i], m] DC[st[i], m] - Mst^2 stbar[i] st[i] +
  I tpbar.Ga[m].DC[tp, m] - Mtp tpbar.tp + I/2 gobar.Ga[m].DC[go, m] - Mgo/2 gobar.go];
"""
LIGHT = "M$Restrictions = Thread[{MB, MTA, ymb, ymtau, yb, ytau} -> 0];"


def generators():
    """Those of the triplet and of the octet."""
    t = np.zeros((8, 3, 3), complex)
    for a, (i, j) in zip((0, 3, 5), ((0, 1), (0, 2), (1, 2))):
        t[a, i, j] = t[a, j, i] = 0.5
        t[a + 1, i, j], t[a + 1, j, i] = -0.5j, 0.5j
    t[2], t[7] = np.diag([1, -1, 0]) / 2, np.diag([1, 1, -2]) / 12**0.5
    trace = np.einsum("aij,bjk,cki->abc", t, t, t)
    return t, -2 * (trace - trace.transpose(1, 0, 2))


def dot(p, q):
    return p[0] * q[0] - p[1:] @ q[1:]


def poles(momenta, charges, collinear):
    """The single and the double pole at the scale sqrt(s), over Born * alpha/2pi.

    charges[i][j] is the mean of T_i.T_j, and collinear[i] the constant of a massless leg.
    """
    scale = (2 * dot(momenta[0], momenta[1])) ** 0.5
    masses = [max(dot(p, p), 0) ** 0.5 for p in momenta]
    heavy = [mass > 1 for mass in masses]
    single = -sum(charges[i][i] if heavy[i] else collinear[i] for i in range(4))
    for i, j in permutations(range(4), 2):
        product = dot(momenta[i], momenta[j])
        if heavy[i] and heavy[j]:
            speed = (1 - (masses[i] * masses[j] / product) ** 2) ** 0.5
            single -= charges[i][j] * np.arctanh(speed) / speed
        else:
            sizes = (masses[i] if heavy[i] else scale) * (masses[j] if heavy[j] else scale)
            single += charges[i][j] * np.log(sizes / (2 * product))
    return single, -sum(charges[i][i] for i in range(4) if not heavy[i])


def heavy_pair(name, momenta):
    """With only the gauge coupling, the colour of the amplitude does not depend on the pair's spin."""
    triplet, octet = generators()
    pair = octet if "gogo" in name else triplet
    if name.startswith("gg"):
        born = (np.einsum("aik,bkj->abij", pair, pair) / dot(momenta[0], momenta[2])
                + np.einsum("bik,akj->abij", pair, pair) / dot(momenta[1], momenta[2]))
        legs, constant = [octet, octet], 11 / 2 - 4 / 3
    else:
        born = np.einsum("cba,cij->abij", triplet, pair)
        legs, constant = [-triplet.transpose(0, 2, 1), triplet], 2
    legs += [pair, -pair.transpose(0, 2, 1)]
    turned = [np.moveaxis(np.tensordot(leg, born, (2, i)), 1, i + 1) for i, leg in enumerate(legs)]
    charges = [[(np.vdot(a, b) / np.vdot(born, born)).real for b in turned] for a in turned]
    return poles(momenta, charges, [constant] * 4)


class Loops:
    def __init__(self, feynix, madgraph, folder):
        self.feynix, self.madgraph, self.folder = feynix, madgraph, folder
        self.failures = 0

    def call(self, *command, folder=None):
        done = subprocess.run(command, cwd=folder or self.folder, stdin=subprocess.DEVNULL,
                              capture_output=True, text=True)
        if done.returncode:
            sys.exit(f"{command} failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")

    def export(self, name, *arguments):
        self.call(self.feynix, "export", "ufo", "sm", *arguments, "-r", "massless", "-r", "diagonal-ckm", "-o", name)
        return "./" + name

    def results(self, model, processes, settings=""):
        """For each process, its momenta and MadLoop's numbers, at the same inputs and without widths."""
        output = Path(tempfile.mkdtemp(dir=self.folder)) / "run"
        (self.folder / "commands").write_text(
            f"{settings}\nimport model {model}\ngenerate " + "\nadd process ".join(processes) + f"\noutput {output} -f\n")
        self.call(self.madgraph, "commands")
        card, block, lines = output / "Cards/param_card.dat", "", []
        for line in card.read_text().splitlines():
            words = line.split("#")[0].upper().split()
            if words[:1] == ["BLOCK"]:
                block = words[1]
            elif words[:1] == ["DECAY"]:
                line = f"DECAY {words[1]} 0.0"
            elif len(words) == 2 and int(words[0]) in INPUTS.get(block, {}):
                line = f"  {words[0]} {INPUTS[block][int(words[0])]:.9e}"
            lines.append(line + "\n")
        card.write_text("".join(lines))
        found = {}
        for process in sorted(output.glob("SubProcesses/P*_*")):
            self.call("make", "check", folder=process)
            self.call("./check", folder=process)
            text = (process / "result.dat").read_text()
            momenta = np.array([row.split() for row in re.findall(r"(?m)^PS (.*)", text)], float)
            numbers = {key: float(value) for key, value in re.findall(r"(?m)^(BORN|FIN|[12]EPS|ASO2PI) +(\S+)", text)}
            found[process.name.split("_", 1)[1]] = momenta, numbers
        return found

    def compare(self, what, got, expected):
        error = max(abs(a - b) for a, b in zip(got, expected)) / max(map(abs, expected))
        self.failures += not error < 1e-8
        print(f"{what}: {' '.join(f'{value:.10g}' for value in got)}; off by {error:.0e}", flush=True)

    def sm(self):
        model = self.export("sm_qcd", "--nlo", "qcd")
        virtual = [process + " [virt=QCD]" for process in ("u u~ > d d~", "g g > t t~", "u d~ > w+ g")]
        for processes in virtual, ["g g > h [sqrvirt=QCD]"]:
            theirs = self.results("loop_sm", processes)
            for name, (_, numbers) in self.results(model, processes).items():
                keys = [key for key in ("BORN", "FIN", "1EPS", "2EPS") if key in numbers]
                self.compare(name, [numbers[key] for key in keys], [theirs[name][1][key] for key in keys])

    def coloured(self):
        (self.folder / "new.fr").write_text(COLOURED)
        processes = [f"{partons} > {pair} [virt=QCD]"
                     for partons in ("u u~", "g g") for pair in ("st st~", "tp tp~", "go go")]
        for name, (momenta, numbers) in self.results(self.export("new", "new.fr", "--nlo", "qcd"), processes).items():
            self.compare(name, [numbers["1EPS"], numbers["2EPS"]], heavy_pair(name, momenta))

    def electroweak(self):
        """MadLoop divides by the strong coupling here too."""
        (self.folder / "light.rst").write_text(LIGHT)
        model = self.export("sm_all", "-r", "light.rst", "--nlo", "all")
        for name, (momenta, numbers) in self.results(model, ["u u~ > e+ e- [virt=QED]"], "set gauge Feynman").items():
            unit = 1 / INPUTS["SMINPUTS"][1] / (2 * np.pi) / numbers["ASO2PI"]
            charges = np.array([-2 / 3, 2 / 3, 1, -1])
            expected = poles(momenta, np.outer(charges, charges), 3 / 2 * charges**2)
            self.compare(name, [numbers["1EPS"] / unit, numbers["2EPS"] / unit], expected)


def main(feynix, madgraph, *parts):
    with tempfile.TemporaryDirectory() as folder:
        loops = Loops(str(Path(feynix).resolve()), str(Path(madgraph).resolve()), Path(folder))
        for part in parts or ("sm", "coloured", "electroweak"):
            getattr(loops, part)()
    return 1 if loops.failures else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) > 2 else __doc__)

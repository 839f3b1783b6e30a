#!/usr/bin/env python3
"""Holds the bundled Standard Model and its restrictions to the files that come with FeynRules.

usage: compare-stock.py FEYNIX UFODIFF STOCK CORPUS [CASE ...]

STOCK is FeynRules' folder Models/SM. Each case of the corpus that has an unchanged copy of its SM.fr
is exported at tree level twice: as it is, and without the stock files, so that the bundled ones
stand in. The two UFO models must agree.
"""
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path


def text(file):
    return b"".join(file.read_bytes().split())


def tree_level(case):
    """The recipe of a case; of one at NLO, its last model with the bare Lagrangian."""
    recipe = (case / "run.wl").read_text().split("Quit[];")[-1]
    recipe = re.sub(r"(?m)^.*(\.nlo\"|OnShellRenormalization|WriteCT|Write(CH|SH|FeynArts)Output).*$", "", recipe)
    return re.sub(r",\s*(UVCounterterms|R2Vertices)\s*->\s*[\w$]+", "", recipe)


def main(feynix, ufodiff, stock, corpus, *names):
    stock = {file.name: text(file) for file in Path(stock).iterdir() if file.suffix in (".fr", ".rst")}
    cases = [
        model.parents[1]
        for model in sorted(Path(corpus).glob("*/*/model/SM.fr"))
        if text(model) == stock["SM.fr"] and (not names or model.parents[1].name in names)
    ]
    failures = 0
    with tempfile.TemporaryDirectory() as scratch:
        script = []
        for case in cases:
            for side in "stock", "bundled":
                folder = Path(scratch, case.name, side)
                folder.mkdir(parents=True)
                for file in (case / "model").iterdir():
                    if side == "stock" or not file.is_file() or stock.get(file.name) != text(file):
                        (shutil.copyfile if file.is_file() else shutil.copytree)(file, folder / file.name)
                (folder / "run.wl").write_text(tree_level(case))
                script.append(f'SetDirectory["{case.name}/{side}"]; Get["run.wl"];\nQuit[]\n')
        Path(scratch, "all.wl").write_text("".join(script))
        subprocess.run([feynix, "run", "--keep-going", "all.wl"], cwd=scratch)
        for case in cases:
            ufos = [next(Path(scratch, case.name, side).glob("*/vertices.py"), None) for side in ("stock", "bundled")]
            if not any(ufos):
                print(f"{case.name}: refused on both")
                continue
            agree = all(ufos) and subprocess.run([ufodiff] + [ufo.parent for ufo in ufos]).returncode == 0
            failures += not agree
            print(f"{case.name}: {'agrees' if agree else 'DIFFERS'}", flush=True)
    return bool(failures) or not cases


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) > 4 else __doc__)

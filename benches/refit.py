"""Fits the rates of src/plan/cost.rs to this machine.

Each job below spends nearly all of its time on the rates beside it. They are scaled by its measured time
over its estimate, on one thread. Run it with nothing else running.
"""

import argparse
import json
import re
import subprocess
from pathlib import Path

from compare import ROOT, median_time

COSTS = ROOT / "src/plan/cost.rs"

JOBS = {
    "--class all --nodes 46 --by-edges": ["CIRCUIT_PRODUCT", "CIRCUIT_RECORDING"],
    "tutte --graph gnp:19,0.5,1 --engine subset": ["SUBSET_STEP", "TOP_DEGREE_NODE"],
    "tutte --graph grid:4x5 --engine connected-sets": ["CONNECTED_SETS_STEP", "CONNECTED_SETS_SEARCH"],
    "tutte --graph bipartite:24x24 --engine twins": ["TWINS_STEP"],
    "cover --graph gnp:20,0.5,1": ["COVER_STEP"],
    "tutte --graph grid:40x40 --at 1,1": ["KIRCHHOFF_STEP"],
    "tutte --graph grid:10x10": ["SWEEP_VISIT", "SWEEP_WEIGHTED_VISIT"],
    "reliability --graph grid:13x13 --at 0.9": ["SWEEP_BUILD", "SWEEP_FLOAT_VISIT"],
    "reliability --graph grid:3x100000 --at 0.9": ["SWEEP_STEP"],
    "chromatic --graph grid:2x2000": ["STRIP_DIGIT"],
    "independence --graph grid:24x24 --at 1": ["DENSE_ENTRY"],
    "ising --graph grid:20x20 --at 0.5": ["DENSE_FLOAT_ENTRY"],
    "ising --graph grid:15x300 --at 0.5": ["DENSE_LONG_ENTRY"],
    "ising --graph grid:18x18 --at 0.5 --digits 18": ["DENSE_WIDE_ENTRY"],
    "ising --graph gnp:33,0.5,1 --engine enumeration": ["ISING_STATE"],
    "ising --graph gnp:34,0.5,1 --at 0.5 --engine split": ["MATRIX_PRODUCT", "MATRIX_ENTRY"],
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("countgraphs", type=Path, help="a release build of this tree")
    parser.add_argument("--only", default="", metavar="TEXT", help="run the jobs that contain this")
    parser.add_argument("--write", action="store_true", help="put the new rates in the source")
    options = parser.parse_args()
    source = COSTS.read_text()
    for job in (job for job in JOBS if options.only in job):
        command = [str(options.countgraphs), *job.split(), "--threads", "1"]
        plan = json.loads(subprocess.check_output([*command, "--dry-run", "--format", "json", "--quiet"]))
        ratio = median_time(command).seconds / plan["seconds"]
        print(f"{job}: {ratio:.2f} times its estimate", flush=True)
        for name in JOBS[job]:
            (old,) = re.findall(rf"const {name}: f64 = (\S+);", source)
            new = f"{float(old) * ratio:.1e}".replace("e-0", "e-")
            print(f"  {name}: {old} -> {new}")
            source = source.replace(f"const {name}: f64 = {old};", f"const {name}: f64 = {new};")
    if options.write:
        COSTS.write_text(source)


if __name__ == "__main__":
    main()

"""How the command scales: with threads, size and idle variables, and down to a trivial program.

python3 benches/scaling.py target/release/polytower

Runs that are compared alternate, and a ratio is the median over neighbouring pairs: the speed of a shared
machine drifts too much for best times to be compared. It needs GNU time.
"""

import argparse
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import NamedTuple

ON_THREADS = [
    "Y[10,0,9,2,1,2,1,3,0,1,1] * Y[9,2,9,0,3,2,4,3,1,1]",
    "YY[0,2,1,4,3,3,1] * YY[1,0,3,2,4,2,1]",
    "M[4,0,7,1,6].expand()",
    "E[1,4,0,7,2,6].expand()",
]

# Each pair of exponents gives results with about ten times as many terms.
SCHUBERT, SCHUBERT_SIZES = "Y[0,0,0,0,0,0,0,{}].expand()", (14, 21)
POWER, POWER_SIZES = "(1 + x1 + 2*x2 + 3*x3 + x4 + 5*x5)^{}", (12, 21)
GROWING = [
    (SCHUBERT, SCHUBERT_SIZES),
    ("K[0,0,0,0,0,0,0,{}].expand()", SCHUBERT_SIZES),
    (f"Y({SCHUBERT})", SCHUBERT_SIZES),
    (f"K({SCHUBERT})", SCHUBERT_SIZES),
    (f"Y({POWER})", POWER_SIZES),
    (f"K({POWER})", POWER_SIZES),
    (f"G({POWER})", (8, 13)),
]

# A job, its operands, and numbers of zeros to put before their indices, across the threshold of its rule.
DIRECT = [
    ("K({})", ["Y[{}3,0,4,1,2]"], (0, 3, 6, 8)),
    ("Y({})", ["K[{}3,0,4,1,2]"], (0, 3, 6, 8)),
    ("G({})", ["Y[{}3,0,4,1,2]"], (0, 3, 6)),
    ("L({})", ["Gbeta[{}2,0,3,1]"], (0, 2, 4)),
    ("Khat({})", ["K[{}1,2,3,4,5,6]"], (0, 1, 2)),
    ("K({} * {})", ["K[{}2,0,3]", "K[{}1,3,1]"], (2, 4, 6, 8)),
    ("Y({} * {})", ["Y[{}3,9,16]", "Y[{}1,3,10,15]"], (0, 1)),
]


class Run(NamedTuple):
    seconds: float
    mebibytes: float
    output: str


def run(command: Path, program: str, threads: int = 1) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        source, output, memory = (Path(folder, name) for name in ("source", "output", "memory"))
        source.write_text(program)
        line = f"time -f %M -o {memory}".split()
        with output.open("w") as file:
            start = time.perf_counter()
            subprocess.run([*line, command, "run", f"--threads={threads}", source], stdout=file, check=True)
            seconds = time.perf_counter() - start
        return Run(seconds, int(memory.read_text()) / 1024, output.read_text().strip())


def compare(rounds: int, first: Callable[[], Run], second: Callable[[], Run]) -> tuple[Run, Run, float]:
    """The pair of runs with the median ratio of the second time to the first, and that ratio."""
    pairs = [(first(), second()) for _ in range(rounds)]
    ratio, a, b = sorted((b.seconds / a.seconds, a, b) for a, b in pairs)[rounds // 2]
    return a, b, ratio


def twice_at_once(job: Callable[[], Run]) -> Run:
    with ThreadPoolExecutor() as pool:
        return max(pool.map(lambda _: job(), range(2)))


def threads(command: Path, rounds: int) -> None:
    """Two runs at once, which share nothing, show how much the second core of this machine can give."""
    for job in ON_THREADS:
        alone, shared = (partial(run, command, f"len({job})", count) for count in (1, 2))
        _, one, gain = compare(rounds, shared, alone)
        ceiling = 2 * compare(rounds, partial(twice_at_once, alone), alone)[2]
        gains = f"two threads x{gain:.2f}, two runs x{ceiling:.2f}"
        print(f"{job}: {one.output} terms; {one.seconds:.2f} s; {gains}")


def growth(command: Path, rounds: int) -> None:
    printing = [SCHUBERT.format(size) for size in SCHUBERT_SIZES]
    pairs = {job: [f"len({job.format(size)})" for size in sizes] for job, sizes in GROWING}
    pairs |= {"printing": printing, "parsing": [f"len({run(command, job).output})" for job in printing]}
    for name, programs in pairs.items():
        small, large, cost = compare(rounds, *(partial(run, command, program) for program in programs))
        counts = [r.output if r.output.isdigit() else r.output.count("[") for r in (small, large)]
        print(
            f"{name}: {counts[0]} to {counts[1]} terms; {large.seconds:.2f} s, {large.mebibytes:.0f} MiB;",
            f"time x{cost:.1f}, memory x{large.mebibytes / small.mebibytes:.1f}",
        )


def direct_rules(command: Path, rounds: int) -> None:
    for job, operands, paddings in DIRECT:
        for zeros in paddings:
            elements = [operand.format("0," * zeros) for operand in operands]
            own, long = (job.format(*(element + end for element in elements)) for end in ("", ".expand()"))
            found, expected, gain = compare(
                rounds, *(partial(run, command, f"len({f})") for f in (own, long))
            )
            assert found.output == expected.output, own
            print(f"{own}: {found.output} terms; {found.seconds:.3f} s; through monomials x{gain:.1f}")


def start_up(command: Path) -> None:
    times = []
    for _ in range(501):
        start = time.perf_counter()
        subprocess.run([command, "eval", "1"], stdout=subprocess.DEVNULL, check=True)
        times.append(time.perf_counter() - start)
    print(f"start-up: median {1000 * statistics.median(times):.1f} ms")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("command", type=lambda name: Path(name).resolve(), help="the polytower executable")
    parser.add_argument("--rounds", type=int, default=7)
    options = parser.parse_args()
    threads(options.command, options.rounds)
    growth(options.command, options.rounds)
    direct_rules(options.command, options.rounds)
    start_up(options.command)

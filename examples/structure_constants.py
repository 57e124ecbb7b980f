"""How often each nonzero Schubert structure constant occurs, over all ordered pairs in S_n.

Usage: python structure_constants.py [N] [--database FILE]
"""

import argparse
from collections import Counter
from itertools import product

from polytower import QQ, Permutation, Permutations, SchubertPolynomials, sweep

Y = SchubertPolynomials(QQ)


def constants(pair: tuple[Permutation, Permutation]) -> Counter[int]:
    u, v = pair
    return Counter(map(int, (Y[u] * Y[v]).coefficients()))


def tally(n: int, database: str | None) -> Counter[int]:
    group = Permutations(n)
    counts = sweep(constants, product(group, group), total=len(group) ** 2, database=database)
    if counts.failures:
        raise SystemExit(f"the count is incomplete: {counts}")
    return sum((count for _, count in counts), Counter())


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Counts the Schubert structure constants of S_n.")
    parser.add_argument("n", type=int, nargs="?", default=5)
    parser.add_argument("--database", help="an SQLite file to record in and resume from")
    arguments = parser.parse_args()
    for constant, count in sorted(tally(arguments.n, arguments.database).items()):
        print(f"{constant}: {count}")

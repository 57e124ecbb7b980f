"""The sum over S_n of the Schubert polynomials at x_i = 1: sequence A331920 of the OEIS.

Usage: python principal_specializations.py [LARGEST_N]
"""

import argparse

from polytower import QQ, Permutation, Permutations, SchubertPolynomials, sweep

Y = SchubertPolynomials(QQ)


def specialization(w: Permutation) -> int:
    return int(Y[w].principal_specialization())


def total(n: int) -> int:
    values = sweep(specialization, Permutations(n))
    if values.failures:
        raise SystemExit(f"the sum is incomplete: {values}")
    return sum(value for _, value in values)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Sums of principal specializations over S_1 to S_n.")
    parser.add_argument("n", type=int, nargs="?", default=8)
    for n in range(1, parser.parse_args().n + 1):
        print(f"S_{n}: {total(n)}")

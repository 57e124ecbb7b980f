"""Files, pickles and the command."""

import json
import pickle
import subprocess
import sys
from pathlib import Path

import pytest

from polytower import (
    GF,
    QQ,
    ZZ,
    AbstractPolynomialRing,
    DoubleAbstractPolynomialRing,
    FractionField,
    Matrix,
    Permutation,
    Permutations,
    from_json,
    load,
    sweep,
    var,
)
from polytower._sweep.canonical import input_key


def polynomials():
    A, D, q = AbstractPolynomialRing(QQ), DoubleAbstractPolynomialRing(ZZ), var("q")
    product = D.double_schubert_basis()[0, 1] ** 2
    return [
        A.schubert_basis()[1, 0, 2] / 3,
        A.schubert_basis().by_permutation()[2, 3, 1],
        A.macdonald_e_basis(t=q**2)[0, 1] / (1 - q),
        AbstractPolynomialRing(GF(7)).demazure_basis("B")[1, -1] * 5,
        D.var(1),
        D.base_ring().demazure_basis()[0, 1],
        product.in_differences(),
        product.swap_coeffs_elements(),
        FractionField(QQ, "x1").gen(),
        A.zero(),
    ]


def others():
    A, D, q = AbstractPolynomialRing(QQ), DoubleAbstractPolynomialRing(GF(5)), var("q")
    rings = [ZZ, GF(7), FractionField(QQ, "q, x1"), A, D, D.base_ring()]
    bases = [A.lascoux_basis(q), A.macdonald_basis(), D.double_schubert_basis().by_permutation()]
    parents = [f.parent() for f in polynomials()]
    return [*rings, *bases, *parents, Permutation([2, 1]), Permutations(3), Matrix([[q]]), (q * q).factor()]


@pytest.mark.parametrize("value", polynomials() + others(), ids=lambda value: type(value).__name__)
def test_pickling(value):
    back = pickle.loads(pickle.dumps(value))
    assert back == value and hash(back) == hash(value) and repr(back) == repr(value)
    assert back.__reduce__() == value.__reduce__()


def test_files(tmp_path):
    for f in polynomials():
        f.save(tmp_path / "f.json")
        assert repr(load(tmp_path / "f.json")) == repr(from_json(f.to_json())) == repr(f)
        assert pickle.loads(pickle.dumps(f)).parent() == f.parent()


def test_bad_files(tmp_path, Y):
    path, text = tmp_path / "f.json", Y[1].to_json()
    with pytest.raises(FileNotFoundError):
        load(path)
    with pytest.raises(OSError, match="missing"):
        Y[1].save(tmp_path / "missing" / "f.json")
    for content, words in [(text[:-9], "f.json"), (json.dumps({**json.loads(text), "version": 99}), "99")]:
        path.write_text(content)
        with pytest.raises(ValueError, match=words):
            load(path)


def test_the_pickles_of_the_first_release_still_load_and_key_sweeps():
    """Never write this file again: users' pickles and sweep databases hold the same calls."""
    kept = pickle.loads(Path(__file__).with_name("values_version_1.pickle").read_bytes())
    for (old, key), new in zip(kept, polynomials() + others(), strict=True):
        assert old == new and repr(old) == repr(new)
        assert input_key(new) == key


def test_polynomials_go_through_a_sweep(tmp_path, Y):
    inputs = [Y[w] for w in Permutations(3)]
    for reused in (0, 6):
        squares = sweep(lambda f: f * f, inputs, database=tmp_path / "squares.db", workers=1)
        assert dict(squares) == {f: f**2 for f in inputs} and squares.reused == reused
        squares.close()


def command(*arguments):
    return subprocess.run([sys.executable, "-m", "polytower", *arguments], capture_output=True, text=True)


def test_the_command_and_its_exit_statuses():
    assert command("eval", "Y[1, 2].expand()").stdout == "x[1, 2] + x[2, 1]\n"
    assert [command(*arguments).returncode for arguments in (["eval", "1/0"], ["--unknown"])] == [1, 2]

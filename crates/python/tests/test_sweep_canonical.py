"""Which inputs, and which functions, count as the same."""

import functools
from collections import OrderedDict, namedtuple
from fractions import Fraction

import pytest

from polytower._sweep.canonical import fingerprint, input_key
from sweep_support import output_of, start_script

Pair = namedtuple("Pair", "left right")


class Opaque:
    def __init__(self, content):
        self.content = content

    def __repr__(self):
        return "Opaque"


def adder(k):
    return lambda n: n + k


def test_different_inputs_have_different_keys():
    inputs = [None, 0, False, 0.0, -0.0, 1, True, 1.0, Fraction(1), "1", b"1", 10**5000, 10**5000 + 1]
    inputs += [(), [], set(), frozenset(), {}, "", (1, 2), (2, 1), [1, 2], {1, 2}, {1: 2}, {2: 1}, {(1, 2)}]
    inputs += [("a", "bc"), ("ab", "c"), ((1,), 2), (1, (2,)), ((1, 2),), Pair(1, 2), range(2), range(3)]
    inputs += [Opaque(1), Opaque(2), OrderedDict(a=1, b=2), OrderedDict(b=2, a=1), bytearray(b"1")]
    inputs += [adder(1), adder(2), lambda n: n, lambda n: -n, int, float, min, max, "a".upper, "b".upper]
    assert len(set(map(input_key, inputs))) == len(inputs)


def test_sharing_and_insertion_order_do_not_count():
    part = [1, 2]
    assert input_key((part, part)) == input_key(([1, 2], [1, 2]))
    assert input_key(Opaque({"a": 1, "b": 2})) == input_key(Opaque({"b": 2, "a": 1}))


def test_cycles():
    def cycle(to_outer):
        outer = [[]]
        outer[0].append(outer if to_outer else outer[0])
        return input_key(outer)

    assert cycle(True) == cycle(True) != cycle(False)


def test_keys_do_not_depend_on_the_hash_seed(tmp_path):
    source = """
import enum
from polytower._sweep.canonical import fingerprint, input_key
class Letters(frozenset): pass
class Kind(enum.Enum): A = 1
letters = set("abcdefgh")
print(input_key([letters, Letters(letters), dict.fromkeys(letters), Kind.A]).hex())
print(fingerprint(lambda x: x in {"a", "b", "c"} or x in Letters(letters) or Kind.A, None))
"""
    assert len({output_of(start_script(tmp_path, source, hash_seed=seed)) for seed in "12"}) == 1


NOTEBOOK = """
import functools, math
N = 5
class Weight:
    def of(self, w): return w + 10
@functools.cache
def helper(n): return helper(n - 1) * 2 if n else 1
def function(w, shift=3):
    return [math.floor(helper(N) + Weight().of(v) + shift) for v in w]
"""


def notebook_fingerprint(source):
    scope = {"__name__": "__main__"}
    exec(source, scope)
    return fingerprint(scope["function"], None)


@pytest.mark.parametrize(
    ("old", "new"),
    [("N = 5", "N = 6"), ("* 2", "* 3"), ("+ 10", "- 10"), ("shift=3", "shift=4"), ("floor", "ceil")],
)
def test_a_change_of_meaning_changes_the_fingerprint(old, new):
    assert notebook_fingerprint(NOTEBOOK) != notebook_fingerprint(NOTEBOOK.replace(old, new))


def test_comments_docstrings_and_use_keep_the_fingerprint():
    edited = NOTEBOOK.replace("shift=3):", 'shift=3):\n    "Documented."\n    # Commented.')
    assert notebook_fingerprint(NOTEBOOK) == notebook_fingerprint(f"\nM = 1\n{edited}\nfunction([1] * 99)")


def test_closures_partials_and_methods_count_by_their_values():
    functions = [adder(1), adder(2), functools.partial(pow, 2), functools.partial(pow, 3)]
    functions += [Opaque(1).__repr__, Opaque(2).__repr__]
    assert len({fingerprint(function, None) for function in functions}) == len(functions)


def test_attributes_and_the_reach_of_a_try_count():
    assert notebook_fingerprint(NOTEBOOK + "function.n = 2") != notebook_fingerprint(
        NOTEBOOK + "function.n = 3"
    )
    guarded = "def function(w):\n try:\n  w.a()\n  w.b()\n except KeyError:\n  pass"
    partly = "def function(w):\n try:\n  w.a()\n except KeyError:\n  pass\n else:\n  w.b()"
    assert notebook_fingerprint(guarded) != notebook_fingerprint(partly)

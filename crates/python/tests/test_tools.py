"""The families and tools, tied to each other and to plain definitions."""

import itertools
import math

import pytest

from polytower import (
    Matrix,
    Permutation,
    Permutations,
    det,
    factor,
    proj_deg,
    structure_constant,
    var,
)


def test_permutations_follow_their_definitions():
    assert [tuple(w) for w in Permutations(4)] == list(itertools.permutations(range(1, 5)))
    for w in Permutations(4):
        assert w.code() == [sum(b < a for b in w[i:]) for i, a in enumerate(w)]
        assert Permutation.from_code(w.code()) == w
        assert w.descents() == [i for i in range(1, 4) if w(i) > w(i + 1)]
        assert list(w.compose(w.inverse())) == [1, 2, 3, 4]
        word = w.reduced_word()
        assert len(word) == w.length() and word in list(w.reduced_words())
        subwords = (sub for k in range(len(word) + 1) for sub in itertools.combinations(word, k))
        assert {tuple(u) for u in Permutations(4) if u.bruhat_le(w)} == set(map(product_of, subwords))


def product_of(word):
    w = [1, 2, 3, 4]
    for i in word:
        w[i - 1], w[i] = w[i], w[i - 1]
    return tuple(w)


@pytest.mark.parametrize("values", [[0, 1], [1, 1], [-1], [3, 1]])
def test_what_is_no_permutation_is_refused(values):
    with pytest.raises(ValueError, match="not a permutation"):
        Permutation(values)


def test_a_basis_by_permutations_takes_and_gives_permutations(Y):
    S = Y.by_permutation()
    f = S[1, 3, 2] ** 2
    assert f.support() == [Permutation([1, 4, 2, 3]), Permutation([2, 3, 1])]
    assert f[2, 3, 1] == 1 and f == Y[0, 1] ** 2 and S.sum_of_terms(f) == f
    assert f.by_code().support() == [(0, 2, 0), (1, 1, 0)]
    with pytest.raises(ValueError, match="not a permutation"):
        S[0, 1]


def test_the_families_specialize_to_each_other(A, D):
    v, q = (1, 0, 2), var("q")
    assert A.beta_grothendieck_basis(0)[v] == A.schubert_basis()[v]
    assert A.beta_grothendieck_basis()[v].subs(beta=-1) == A.grothendieck_basis()[v]
    assert A.lascoux_basis(0)[v] == A.key_basis()[v]
    assert A.lascoux_atom_basis(0)[v] == A.atom_basis()[v]
    assert A.macdonald_e_basis(0, 0)[v] == A.key_basis()[v]
    assert A.macdonald_p_basis(q, q)[2, 1, 0] == A.schubert_basis().from_partition([2, 1], 3)
    zero = {f"y{i}": 0 for i in range(1, 6)}
    assert D.double_beta_grothendieck_basis()[v].subs(zero) == A.beta_grothendieck_basis()[v]


def test_the_parameters_of_a_family_go_to_their_places(A):
    symbolic = A.macdonald_basis()[2, 1].subs(t1=2, t2=3, q=5)
    assert A.macdonald_basis_on_vectors(2, 3, 5)[2, 1] == symbolic != A.macdonald_2011_basis(2, 3, 5)[2, 1]


def test_principal_specializations_and_structure_constants(Y):
    for u, v in itertools.product(Permutations(3), Permutations(4)):
        assert Y[v].principal_specialization() == sum(Y[v].expand().coefficients())
        product = Y(Y[u].expand() * Y[v].expand())
        assert all(structure_constant(Y[u], Y[v], w) == product[w] for w in Permutations(4))


def test_graham_positivity_shows_in_differences(D):
    YY = D.double_schubert_basis()
    product = YY[0, 2] * YY[1, 1]
    assert product.sign_pattern() == "mixed"
    assert product.in_differences().sign_pattern() == "positive"


def test_the_degree_of_the_flag_variety():
    assert proj_deg(range(1, 6)) == math.factorial(10)


def test_the_vandermonde_determinant_factors(A):
    x = [A.var(i) for i in (1, 2, 3)]
    rows = [[v**k for k in range(3)] for v in x]
    differences = [b - a for a, b in itertools.combinations(x, 2)]
    assert det(rows) == Matrix(A, rows).det() == math.prod(differences)
    factors = factor(det(rows))
    assert factors.unit() == -1 and dict(factors) == {-f: 1 for f in differences}
    with pytest.raises(ValueError, match="square"):
        det([[1, 2]])

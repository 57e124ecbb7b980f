//! The table of operations.

use polytower_bases::Operator::{DividedDifference, HatIsobaric, Isobaric, Reflection};
use polytower_bases::{Permutation, projective_degree};
use polytower_rings::internal::IntoVec;
use polytower_symmetric::SymmetricFunction;

use super::call::Call;
use super::fault::Outcome;
use super::handlers::{self, along_a_name, count, declaration, gcd_or_lcm, polynomial, simple_operator};
use super::operation::{Kind, Operation};
use super::schubert::{diagrams, variety};
use super::symmetric;
use crate::{Element, Symmetric, Value};

/// The arguments, what it does, and an example.
type Help = [&'static str; 3];
type Run = fn(&mut Call) -> Outcome<Value>;

const fn function(
    names: &'static [&'static str],
    [arguments, summary, example]: Help,
    run: Run,
) -> Operation {
    Operation { kind: Kind::Function, names, arguments, summary, example, is_reserved: false, run }
}

const fn reserved(names: &'static [&'static str], help: Help, run: Run) -> Operation {
    Operation { is_reserved: true, ..function(names, help, run) }
}

const fn method(names: &'static [&'static str], help: Help, run: Run) -> Operation {
    Operation { kind: Kind::Method, ..function(names, help, run) }
}

const fn of_symmetric(names: &'static [&'static str], help: Help, run: Run) -> Operation {
    Operation { kind: Kind::MethodOfSymmetricFunctions, ..function(names, help, run) }
}

const fn of_permutations(names: &'static [&'static str], help: Help, run: Run) -> Operation {
    Operation { kind: Kind::MethodOfPermutations, ..function(names, help, run) }
}

/// Every function and method.
#[rustfmt::skip]
pub static OPERATIONS: &[Operation] = &[
    reserved(&["var"], ["*names", "declares parameters", "var('a b'); a*x1 + b"],
        |call| declaration(call, |scope, names| scope.declare(names))),
    function(&["alphabet"], ["*names", "declares alphabets beside x and y", "alphabet('z'); Yz(x1*z2)"],
        |call| declaration(call, |scope, names| names.iter().try_for_each(|name| scope.declare_alphabet(name)))),
    reserved(&["len"], ["f", "the number of terms", "len(Y[0, 0, 2].expand())"], handlers::length),
    reserved(&["factor"], ["f", "the irreducible factors, with parameters counted as variables", "factor(x1^2 - q^2*x2^2)"],
        handlers::factor),
    function(&["gcd"], ["f, g", "the greatest common divisor, with parameters counted as variables", "gcd(x1^2 - q^2, x1 - q)"],
        |call| gcd_or_lcm(call, true)),
    function(&["lcm"], ["f, g", "the least common multiple, with parameters counted as variables", "lcm(1 - q^2, 1 - q^3)"],
        |call| gcd_or_lcm(call, false)),
    function(&["fraction"], ["f, g", "the quotient as a rational function, whatever variables g has", "fraction(x1, x1 - y1)"],
        |call| polynomial(call.element()?.fraction(&call.element()?))),
    reserved(&["det"], ["rows", "the determinant of a matrix, given by its rows", "det([[1, x1], [1, x2]])"],
        |call| match symmetric::is_next(call) {
            true => symmetric::determinant(call),
            false => polynomial(Element::determinant(&call.context(), &call.matrix()?)),
        }),
    function(&["rank"], ["rows", "the rank of a matrix", "rank([[1, q], [t, q*t]])"],
        |call| count(Element::rank(&call.context(), &call.matrix()?))),
    function(&["inverse"], ["rows", "the inverse of a matrix, or of a permutation", "inverse([[1, q], [t, 1]])"],
        handlers::inverse),
    function(&["solve"], ["rows, right", "the solution of a linear system whose free unknowns are 0", "solve([[1, q], [t, 1]], [1, 0])"],
        |call| Ok(Value::vector(Element::solve(&call.context(), call.matrix()?, call.vector()?)?))),
    function(&["nullspace"], ["rows", "a basis of the vectors that a matrix sends to 0", "nullspace([[1, q], [t, q*t]])"],
        |call| Ok(Value::matrix(Element::nullspace(&call.context(), &call.matrix()?)?))),
    function(&["express"], ["f, polynomials", "the coefficients of f as a combination of some polynomials", "express(x1, [x1 + x2, x1 - q*x2])"],
        |call| Ok(Value::vector(call.element()?.express(call.vector()?)?))),
    function(&["transition_matrix"],
        ["source, target, indices", "the elements of one basis in another, a row for each index", "transition_matrix(Y, x, [[0, 1], [1, 0]])"],
        |call| {
            if symmetric::is_next(call) {
                return symmetric::transition_matrix(call);
            }
            let bases = [call.take(Value::basis)?, call.take(Value::basis)?];
            let indices = call.take(|indices| indices.list(Value::index))?;
            Ok(Value::matrix(Element::transition_matrix(&call.context(), bases, &indices)?))
        }),
    reserved(&["structure_constant"],
        ["f, g, index", "one coefficient of a product, without keeping the whole product", "structure_constant(Y[0, 1], Y[0, 1], [1, 1])"],
        |call| polynomial(call.element()?.product_coefficient(&call.element()?, &call.take(Value::index)?))),
    function(&["flag_product"],
        ["f, g, blocks", "the product on the flag variety of S_n, or on that with some block sizes", "flag_product(QY[2, 2], QY[1, 2], [2, 2])"],
        |call| polynomial(call.element()?.flag_product(&call.element()?, &call.take(variety)?))),
    function(&["flag_power"], ["f, n, blocks", "a power on a flag variety", "flag_power(Y[0, 1], 4, [2, 2])"],
        |call| polynomial(call.element()?.flag_power(call.take(Value::entry)?.into(), &call.take(variety)?))),
    function(&["flag_class"],
        ["f, blocks, basis=None", "the image of a polynomial on a flag variety, in a Schubert or Grothendieck basis", "flag_class(x2^2, 3, Y)"],
        |call| polynomial(call.element()?.flag_class(&call.take(variety)?, call.optional(Value::basis)?))),
    function(&["flag_integral"], ["f, blocks", "the coefficient of the class of a point of a flag variety", "flag_integral(2*Y[2, 2], [2, 2])"],
        |call| polynomial(call.element()?.flag_integral(&call.take(variety)?))),
    function(&["pipe_dreams"], ["w", "the reduced pipe dreams of a permutation", "pipe_dreams(perm(1, 3, 2))"],
        |call| diagrams(call.take(Value::permutation)?, Permutation::pipe_dreams)),
    function(&["bumpless_pipe_dreams"], ["w", "the reduced bumpless pipe dreams of a permutation", "bumpless_pipe_dreams(perm(1, 3, 2))"],
        |call| diagrams(call.take(Value::permutation)?, Permutation::bumpless_pipe_dreams)),
    reserved(&["perm", "Permutation"], ["*values", "a permutation, in one-line notation", "Y[perm(2, 1, 4, 3)]"],
        handlers::permutation),
    reserved(&["from_code", "from_lehmer_code"], ["code", "the permutation with a Lehmer code", "from_code([1, 0, 1])"],
        |call| Ok(Value::Permutation(Permutation::from_code(call.take(Value::index)?)?))),
    reserved(&["permutations", "Permutations"], ["n", "the list of all of S_n", "permutations(3)"], handlers::permutations),
    reserved(&["proj_deg"], ["w", "the projective degree of a Schubert variety", "proj_deg(perm(2, 1, 4, 3))"],
        |call| count(projective_degree(&call.take(Value::permutation)?))),
    function(&["permuted_basement"],
        ["v, w, **parameters", "the Macdonald polynomial E[v] with the basement w; q and t may be given", "permuted_basement([0, 2, 1], perm(1, 3, 2))"],
        handlers::permuted_basement),
    function(&["partitions"], ["n", "the list of the partitions of n", "partitions(4)"], symmetric::partitions),
    function(&["llt"], ["shapes, **parameters", "the LLT polynomial of a list of shapes, in Schur functions; q may be given", "llt([[2], [[2, 1], [1]], [1]])"],
        symmetric::llt),
    function(&["stanley"], ["w", "the Stanley symmetric function of a permutation, in Schur functions", "stanley(perm(2, 1, 4, 3))"],
        |call| symmetric::function(Symmetric::stanley(&call.context(), &call.take(Value::permutation)?))),
    reserved(&["save"], ["f, path", "writes a polynomial to a file, which Rust and Python read too", r#"save(Y[1, 2], "f.json")"#],
        handlers::save),
    reserved(&["load"], ["path", "reads a saved polynomial, and declares its parameters", r#"save(Y[1, 2], "f.json"); load("f.json")"#],
        handlers::load),

    method(&["expand"], ["", "the same polynomial in monomials", "Y[1, 2].expand()"],
        |call| polynomial(call.element()?.expand())),
    method(&["divided_difference"],
        ["i, otype=None", "the divided difference of index i, and optionally of a type A to D", "x[4, 1].divided_difference(1)"],
        |call| simple_operator(call, DividedDifference)),
    method(&["isobaric_divided_difference", "divided_difference_isobar"],
        ["i, otype=None", "the isobaric divided difference of index i, and optionally of a type A to D", r#"x[1, 2].isobaric_divided_difference(2, "C")"#],
        |call| simple_operator(call, Isobaric)),
    method(&["hat_isobaric_divided_difference"],
        ["i, otype=None", "the isobaric divided difference minus 1", "x[2, 0].hat_isobaric_divided_difference(1)"],
        |call| simple_operator(call, HatIsobaric)),
    method(&["si"], ["i, otype=None", "the simple reflection of index i, and optionally of a type A to D", "x[2, 1].si(1)"],
        |call| simple_operator(call, Reflection)),
    method(&["hecke_generator"], ["i", "T_i = (t1 + t2) pi_i - t2 s_i", "M[0, 1].hecke_generator(1)"], handlers::hecke_generator),
    method(&["cherednik"], ["i, **parameters", "the operator of Cherednik that has the E as eigenvectors; q and t may be given", "x[0, 1].cherednik(2)"],
        handlers::cherednik),
    method(&["apply_reduced_word"],
        ["word, method=None", r#"the operators "d", "pi", "hatpi" or "s" of a word, from left to right"#, r#"x[2, 1, 0].apply_reduced_word([1, 2], "pi")"#],
        handlers::apply_word),
    method(&["max_divided_difference"], ["", "the divided difference of the longest element of S_n", "x[3, 1, 0].max_divided_difference()"],
        |call| polynomial(call.element()?.max_divided_difference())),
    method(&["max_pi"], ["", "the isobaric divided difference of the longest element of S_n", "x[1, 0, 0].max_pi()"],
        |call| polynomial(call.element()?.max_pi())),
    method(&["change_coeffs_bases"],
        ["new_base", "the same polynomial with its coefficients in another basis", "(Yy[1, 0, 1] * Y[1]).change_coeffs_bases(Ky)"],
        |call| {
            let (f, (basis, alphabet)) = (call.element()?, call.take(Value::basis)?);
            polynomial(f.change_coeffs_bases(&basis, alphabet))
        }),
    method(&["swap_coeffs_elements"],
        ["alphabet=None", "the same polynomial with another alphabet as the main one", "(Yy[0, 1] * K[0, 2]).swap_coeffs_elements()"],
        |call| polynomial(call.element()?.swap_coeffs_elements(call.alphabet()?))),
    method(&["subs"], ["**images", "replaces variables and parameters, all at once", "YY[0, 1].subs(x1=x2, x2=x1, y1=q)"],
        handlers::substitute),
    method(&["evaluate"], ["point", "the value at x1 = point[0], x2 = point[1], ...; f(1, q) is short for it", "Y[0, 2].evaluate([1, q])"],
        |call| polynomial(call.element()?.evaluate(call.vector()?))),
    method(&["localize"], ["w", "the value with y_w(i) for each x_i", "YY[0, 2].localize(perm(3, 4, 1, 2))"],
        |call| polynomial(call.element()?.localize(&call.take(Value::permutation)?))),
    method(&["coefficient"], ["index", "the coefficient at an index or a permutation", "(Y[0, 1] * Y[0, 1]).coefficient([1, 1])"],
        |call| polynomial(call.element()?.coefficient(&call.take(Value::index)?))),
    method(&["coefficients"], ["", "the coefficients, in the order of the support", "(Y[0, 1]^3).coefficients()"],
        |call| Ok(Value::vector(call.element()?.terms()?.into_iter().map(|(_, c)| c).into_vec()))),
    method(&["support"], ["", "the indices of the terms, in lexicographic order", "(Y[0, 1]^3).support()"], handlers::support),
    method(&["leading_term"], ["", "the term with the last index of the support", "(Y[0, 1]^3).leading_term()"],
        |call| polynomial(call.element()?.leading_term())),
    method(&["degree"], ["variable=None", "the greatest total degree, or that in one variable or parameter", "G[0, 1].degree()"],
        handlers::degree),
    method(&["homogeneous_component"], ["d", "the monomials of degree d", "G[0, 1].homogeneous_component(2)"],
        |call| polynomial(call.element()?.homogeneous_component(call.take(Value::saturated)?))),
    method(&["truncate"], ["d", "the monomials of degree below d", "((1 + x1)^5).truncate(3)"],
        |call| polynomial(call.element()?.truncate(call.take(Value::saturated)?))),
    method(&["derivative"], ["variable", "the partial derivative in a variable or a parameter", "Y[0, 2].derivative(x2)"],
        |call| along_a_name(call).and_then(|(f, name)| polynomial(f.derivative(&name)))),
    method(&["series"], ["variable, order", "the terms of the Laurent series at 0 with exponent below the order", "(1/(1 - q)^2).series(q, 4)"],
        |call| along_a_name(call).and_then(|(f, name)| polynomial(f.series(&name, call.take(Value::saturated)?)))),
    method(&["limit"], ["**points", "the limit as a variable or a parameter tends to a value, or to oo", "E[0, 1].limit(t=oo)"],
        handlers::limit),
    method(&["numerator"], ["", "the polynomial times its least common denominator", "(x1/(1 - q) + x2/2).numerator()"],
        |call| polynomial(call.element()?.numerator())),
    method(&["denominator"], ["", "the least common denominator of the terms", "(x1/(1 - q) + x2/2).denominator()"],
        |call| polynomial(call.element()?.denominator())),
    method(&["permute"], ["w", "the polynomial with x_w(i) for each x_i", "x[2, 1].permute(perm(2, 3, 1))"],
        |call| polynomial(call.element()?.permute(&call.take(Value::permutation)?))),
    method(&["is_symmetric"], ["", "whether it is symmetric in its variables", "Y[0, 1, 2].is_symmetric()"],
        |call| Ok(Value::Boolean(call.element()?.is_symmetric()?))),
    method(&["nb_variables"], ["", "the number of variables", "(x[1, 1, 2] + x[2, 3]).nb_variables()"],
        |call| count(call.element()?.nb_variables())),
    method(&["change_nb_variables"], ["nb_variables", "the same polynomial in n variables", "x[1, 2].change_nb_variables(4)"],
        |call| polynomial(call.element()?.change_nb_variables(call.take(Value::natural)?))),
    method(&["principal_specialization"],
        ["", "the value at x_i = 1", "Y[perm(1, 3, 2, 7, 6, 5, 4)].principal_specialization()"],
        |call| polynomial(call.element()?.principal_specialization())),
    method(&["by_permutation"], ["", "writes a Schubert or Grothendieck polynomial by permutations", "(Y[0, 1] * Y[0, 1]).by_permutation()"],
        |call| polynomial(call.element()?.written_by_permutation(true))),
    method(&["by_code"], ["", "writes it by Lehmer codes again", "Y[0, 1].by_permutation().by_code()"],
        |call| polynomial(call.element()?.written_by_permutation(false))),
    method(&["in_differences"],
        ["alphabet=None", "writes the coefficients in the differences y2 - y1, y3 - y2, ..., or y_i - z_j if they have two alphabets", "(YY[2] * YY[1]).in_differences()"],
        |call| polynomial(call.element()?.in_differences(call.alphabet()?))),
    method(&["sign_pattern"], ["", r#""positive", "negative", "alternating", "mixed" or "zero""#, "(G[0, 1] * G[0, 1]).sign_pattern()"],
        |call| Ok(Value::Text(call.element()?.sign_pattern()?.to_string()))),
    method(&["is_positive"], ["", "whether every coefficient is a polynomial with nonnegative integers", "K(Y[1, 0, 1]).is_positive()"],
        |call| Ok(Value::Boolean(call.element()?.first_nonpositive_term()?.is_zero()))),
    method(&["first_nonpositive_term"], ["", "the first term that keeps it from being positive, or 0", "Y(K[1, 0, 1]).first_nonpositive_term()"],
        |call| polynomial(call.element()?.first_nonpositive_term())),
    method(&["factor"], ["", "the same as factor(f)", "YY[2].factor()"], handlers::factor),

    of_symmetric(&["expand"], ["n, alphabet=None", "a symmetric function as a polynomial in n variables", "s[2, 1].expand(3)"],
        symmetric::expand),
    of_symmetric(&["plethysm"], ["g", "f[g], where g is a symmetric function, a coefficient or a polynomial", "s[2].plethysm(s[2])"],
        symmetric::plethysm),
    of_symmetric(&["omega"], ["", "the involution that exchanges h and e; the coefficients stay", "s[3, 1].omega()"],
        |call| symmetric::function(call.symmetric()?.map(SymmetricFunction::omega))),
    of_symmetric(&["scalar"], ["g", "Hall's scalar product, for which the Schur functions are orthonormal", "McdHt[2, 1].scalar(h[1, 1, 1])"],
        |call| polynomial(call.symmetric()?.scalar(&call.symmetric()?))),
    of_symmetric(&["scalar_qt"], ["g, **parameters", "Macdonald's scalar product; q and t may be given", "McdP[2].scalar_qt(McdQ[2])"],
        symmetric::scalar_qt),
    of_symmetric(&["skew_by"], ["g", "the adjoint of the product with g, for Hall's scalar product", "s[3, 2].skew_by(s[1, 1])"],
        |call| symmetric::function(call.symmetric()?.skew_by(&call.symmetric()?))),
    of_symmetric(&["nabla"], ["power=None, **parameters", "the operator nabla, or any integer power of it; q and t may be given", "s(e[3].nabla())"],
        symmetric::nabla),
    of_symmetric(&["delta"], ["g, **parameters", "multiplies each McdHt by g[B]; q and t may be given", "s[1, 1, 1].delta(e[1])"],
        |call| symmetric::operator(call, SymmetricFunction::delta)),
    of_symmetric(&["delta_prime"], ["g, **parameters", "multiplies each McdHt by g[B - 1]; q and t may be given", "s[1, 1, 1].delta_prime(e[1])"],
        |call| symmetric::operator(call, SymmetricFunction::delta_prime)),
    of_symmetric(&["theta"], ["g, **parameters", "the Theta operator of g; q and t may be given", "s[1, 1].theta(e[1])"],
        |call| symmetric::operator(call, SymmetricFunction::theta)),
    of_symmetric(&["coefficient"], ["partition", "the coefficient of a symmetric function at a partition", "s(h[2, 1]).coefficient([3])"],
        |call| polynomial(call.symmetric()?.coefficient(&call.take(|index| index.list(Value::entry))?))),
    of_symmetric(&["coefficients"], ["", "the coefficients of a symmetric function, in the order of its support", "s(h[2, 1, 1]).coefficients()"],
        |call| Ok(Value::vector(call.symmetric()?.terms()?.into_iter().map(|(_, c)| c).into_vec()))),
    of_symmetric(&["support"], ["", "the partitions of a symmetric function, by degree and then in lexicographic order", "s(h[2, 1, 1]).support()"],
        |call| Ok(Value::List(call.symmetric()?.function().terms().map(|(shape, _)| Value::counts(shape.index())).into_vec()))),
    of_symmetric(&["leading_term"], ["", "the term of a symmetric function with the last partition", "s(h[2, 1]).leading_term()"],
        |call| symmetric::function(call.symmetric()?.map(SymmetricFunction::leading_term))),
    of_symmetric(&["degree"], ["", "the greatest degree of a term of a symmetric function", "(s[2, 1] + 1).degree()"],
        |call| count(call.symmetric()?.function().degree())),
    of_symmetric(&["homogeneous_component"], ["d", "the terms of degree d of a symmetric function", "((1 + s[1])^3).homogeneous_component(2)"],
        |call| symmetric::graded(call, true)),
    of_symmetric(&["truncate"], ["d", "the terms of degree below d of a symmetric function", "((1 + s[1])^3).truncate(2)"],
        |call| symmetric::graded(call, false)),
    of_symmetric(&["sign_pattern"], ["", "the pattern of the signs of a symmetric function", "s(p[3]).sign_pattern()"],
        |call| Ok(Value::Text(call.symmetric()?.sign_pattern()?.to_string()))),
    of_symmetric(&["is_positive"], ["", "whether every coefficient of a symmetric function is a polynomial with nonnegative integers", "s(e[3].nabla()).is_positive()"],
        |call| Ok(Value::Boolean(call.symmetric()?.first_nonpositive_term()?.nb_terms() == 0))),
    of_symmetric(&["first_nonpositive_term"], ["", "the first term that keeps a symmetric function from being positive, or 0", "s(p[3]).first_nonpositive_term()"],
        |call| symmetric::function(call.symmetric()?.first_nonpositive_term())),
    of_symmetric(&["subs"], ["**images", "replaces parameters in a symmetric function, all at once", "McdHt[2, 1].subs(q=1, t=1)"],
        symmetric::substitute),
    of_symmetric(&["limit"], ["**points", "the limit of a symmetric function as a parameter tends to a value, or to oo", "JackP[2].limit(alpha=oo)"],
        symmetric::limit),
    of_symmetric(&["derivative"], ["variable", "the derivative of a symmetric function in a parameter", "McdHt[3].derivative(q)"],
        |call| symmetric::along_a_name(call).and_then(|(f, name)| symmetric::function(f.vary(&[&name], &|c| c.derivative(&name))))),
    of_symmetric(&["series"], ["variable, order", "the series of each coefficient of a symmetric function, below the order", "McdP[2].series(q, 2)"],
        symmetric::series),

    of_permutations(&["code", "to_lehmer_code"], ["", "the Lehmer code of a permutation", "perm(2, 1, 4, 3).code()"],
        |call| Ok(Value::counts(call.take(Value::permutation)?.code()))),
    of_permutations(&["length"], ["", "the number of inversions of a permutation", "perm(3, 1, 2).length()"],
        |call| count(Ok(call.take(Value::permutation)?.length()))),
    of_permutations(&["descents"], ["", "the descents of a permutation", "perm(2, 1, 4, 3).descents()"],
        |call| Ok(Value::counts(call.take(Value::permutation)?.descents()))),
    of_permutations(&["inverse"], ["", "the inverse of a permutation", "perm(3, 1, 2).inverse()"],
        |call| Ok(Value::Permutation(call.take(Value::permutation)?.inverse()))),
    of_permutations(&["reduced_word"], ["", "one reduced word of a permutation", "perm(3, 1, 2).reduced_word()"],
        |call| Ok(Value::counts(call.take(Value::permutation)?.reduced_word()))),
    of_permutations(&["reduced_words"], ["", "all the reduced words of a permutation", "perm(3, 2, 1).reduced_words()"],
        handlers::reduced_words),
    of_permutations(&["avoids"], ["pattern", "whether a permutation has no subsequence in the order of another", "perm(3, 1, 4, 2).avoids(perm(2, 1, 4, 3))"],
        |call| Ok(Value::Boolean(call.take(Value::permutation)?.avoids(&call.take(Value::permutation)?)?))),
    of_permutations(&["bruhat_le", "bruhat_lequal"],
        ["other", "whether a permutation is at most another in the Bruhat order", "perm(2, 1, 3).bruhat_le(perm(3, 1, 2))"],
        |call| Ok(Value::Boolean(call.take(Value::permutation)?.bruhat_le(&call.take(Value::permutation)?)))),
];

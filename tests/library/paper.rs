//! The paper's worked examples, and the places where following it literally goes wrong.

use subresultant::{
    Algorithm, Integers, Matrix, MultiIndex, MultivariateRing, Options, ParametricPoly, Parser,
    Ring, flat_gcd, generic_polynomials, monic_generic_polynomials, pseudo_remainder, subresultant,
    subresultants,
};

use crate::support::{numbers, polys};

type Parameters = MultivariateRing<Integers>;
type Entry = <Parameters as Ring>::Element;

/// The determinant by cofactors, which shares nothing with the library's elimination.
fn determinant(ring: &Parameters, rows: &[Vec<Entry>]) -> Entry {
    let Some((top, below)) = rows.split_first() else { return ring.one() };
    top.iter().enumerate().fold(ring.zero(), |sum, (column, entry)| {
        let minor: Vec<Vec<Entry>> =
            below.iter().map(|row| [&row[..column], &row[column + 1..]].concat()).collect();
        let term = ring.mul(entry, &determinant(ring, &minor));
        if column % 2 == 0 { ring.add(&sum, &term) } else { ring.sub(&sum, &term) }
    })
}

/// dp as defined, of a matrix whose entries are names or `.` for zero.
fn dp(ring: &Parameters, rows: &[&str]) -> ParametricPoly<Integers> {
    let rows: Vec<Vec<Entry>> = rows
        .iter()
        .map(|row| row.split(' ').map(|name| ring.generator(name).unwrap_or(ring.zero())).collect())
        .collect();
    let p = rows.len();
    let q = rows[0].len();
    let coefficient = |j: usize| {
        determinant(
            ring,
            &rows
                .iter()
                .map(|row| [&row[..p - 1], &row[q - 1 - j..q - j]].concat())
                .collect::<Vec<_>>(),
        )
    };
    ParametricPoly::new(ring, (0..=q - p).map(coefficient))
}

fn r(polys: &[ParametricPoly<Integers>], delta: &[usize]) -> ParametricPoly<Integers> {
    subresultant(polys, &MultiIndex::new(delta.iter().copied()), &Options::new())
        .unwrap()
        .into_polynomial()
}

#[test]
fn dp_and_pcdp_of_a_three_by_five_matrix() {
    let rows = ["a b c d e", "f g h i j", "k l m n o"];
    let ring =
        MultivariateRing::new(&Integers, rows.iter().flat_map(|row| row.split(' '))).unwrap();
    let matrix = Matrix::new(
        &ring,
        rows.map(|row| row.split(' ').map(|name| ring.generator(name).unwrap()).collect()).to_vec(),
    )
    .unwrap();
    assert_eq!(matrix.determinant_polynomial(&Options::new()).unwrap(), dp(&ring, &rows));
    assert_eq!(
        matrix.principal_coefficient(&Options::new()).unwrap(),
        dp(&ring, &rows).coefficient(2)
    );
}

#[test]
fn the_coefficient_matrix_pads_a_shorter_polynomial() {
    let list = generic_polynomials(&Integers, &[3, 3, 2]).unwrap();
    let matrix = Matrix::coefficient_matrix(&list).unwrap();
    let expected =
        dp(list[0].ring(), &["a0_3 a0_2 a0_1 a0_0", "a1_3 a1_2 a1_1 a1_0", ". a2_2 a2_1 a2_0"]);
    assert_eq!(matrix.determinant_polynomial(&Options::new()).unwrap(), expected);
    assert_eq!(matrix.rank(&Options::new()), Ok(3));
}

#[test]
fn a_tall_or_ragged_matrix_is_refused() {
    let tall = Matrix::coefficient_matrix(&numbers(&Integers, "x; 1; x + 1")).unwrap();
    assert!(
        tall.determinant_polynomial(&Options::new()).unwrap_err().to_string().contains("3 by 2")
    );
    assert!(Matrix::new(&Integers, vec![vec![1.into()], vec![]]).is_err());
}

#[test]
fn the_second_subresultant_of_a_cubic_and_a_quartic() {
    let list = generic_polynomials(&Integers, &[3, 4]).unwrap();
    let rows = [
        "a0_3 a0_2 a0_1 a0_0 . .",
        ". a0_3 a0_2 a0_1 a0_0 .",
        ". . a0_3 a0_2 a0_1 a0_0",
        "a1_4 a1_3 a1_2 a1_1 a1_0 .",
        ". a1_4 a1_3 a1_2 a1_1 a1_0",
    ];
    assert_eq!(r(&list, &[2]), dp(list[0].ring(), &rows));
}

#[test]
fn the_chain_for_degrees_three_three_four() {
    let list = generic_polynomials(&Integers, &[3, 3, 4]).unwrap();
    let ring = list[0].ring();
    let table = subresultants(&list, &Options::new()).unwrap();
    let order: Vec<String> = table.iter().map(|entry| entry.index().to_string()).collect();
    assert_eq!(order.join(" "), "(3,0) (2,1) (1,2) (0,3) (2,0) (1,1) (0,2) (1,0) (0,1) (0,0)");
    let base = ["a0_3 a0_2 a0_1 a0_0 .", ". a0_3 a0_2 a0_1 a0_0"];
    assert_eq!(
        r(&list, &[1, 1]),
        dp(ring, &[base[0], base[1], ". a1_3 a1_2 a1_1 a1_0", "a2_4 a2_3 a2_2 a2_1 a2_0"])
    );
    assert_eq!(
        r(&list, &[2, 1]),
        dp(
            ring,
            &[
                base[0],
                base[1],
                "a1_3 a1_2 a1_1 a1_0 .",
                ". a1_3 a1_2 a1_1 a1_0",
                "a2_4 a2_3 a2_2 a2_1 a2_0"
            ]
        )
    );
    assert_eq!(r(&list, &[0, 0]), list[0]);
}

#[test]
fn the_generalized_habicht_example_needs_a_monic_base() {
    let sides = |list: Vec<ParametricPoly<Integers>>| {
        let left =
            pseudo_remainder(&r(&list, &[1, 1]), &r(&list, &[2, 0]), &Options::new()).unwrap();
        (left, r(&list, &[2, 1]).scale(&r(&list, &[1, 0]).coefficient(2)), list[0].coefficient(3))
    };
    let (left, right, _) = sides(monic_generic_polynomials(&Integers, &[3, 3, 4]).unwrap());
    assert_eq!(left, right);
    let (left, right, lead) = sides(generic_polynomials(&Integers, &[3, 3, 4]).unwrap());
    assert_eq!(left, right.scale(&lead));
}

#[test]
fn dp_of_two_polynomials_of_equal_degree_is_minus_prem() {
    let list = generic_polynomials(&Integers, &[2, 2]).unwrap();
    let options = Options::new();
    let determinant =
        Matrix::coefficient_matrix(&list).unwrap().determinant_polynomial(&options).unwrap();
    assert_eq!(determinant, -pseudo_remainder(&list[0], &list[1], &options).unwrap());
}

#[test]
fn the_principal_coefficient_may_vanish_alone() {
    let entry =
        subresultant(&polys("x^2 + a; x^2 + b"), &MultiIndex::new([1]), &Options::new()).unwrap();
    assert_eq!(entry.polynomial().to_string(), "-a + b");
    assert_eq!(entry.principal_coefficient().term_count(), 0);
}

#[test]
fn epgcd_survives_a_divisor_that_is_identically_zero() {
    let list = polys("a*x^4 + 1; x^4 + b; x^4 + x^3 + c");
    let table = |algorithm| subresultants(&list, &Options::new().algorithm(algorithm)).unwrap();
    assert_eq!(
        table(Algorithm::Determinant)
            .get(&MultiIndex::new([1, 0]))
            .unwrap()
            .principal_coefficient()
            .term_count(),
        0
    );
    assert_eq!(table(Algorithm::Habicht), table(Algorithm::Determinant));
}

#[test]
fn the_recursive_algorithm_nests_its_determinants() {
    let list = monic_generic_polynomials(&Integers, &[3, 3, 3]).unwrap();
    let degree = |algorithm| {
        let answer = flat_gcd(&list, &Options::new().algorithm(algorithm)).unwrap();
        assert_eq!(answer.cases().len(), 10);
        answer
            .cases()
            .iter()
            .flat_map(|case| case.cell().nonzero())
            .filter_map(|p| p.total_degree())
            .max()
    };
    assert_eq!((degree(Algorithm::Habicht), degree(Algorithm::Recursive)), (Some(6), Some(13)));
}

#[test]
fn generic_polynomials_print_as_they_are_read() {
    let list = monic_generic_polynomials(&Integers, &[2, 1]).unwrap();
    let input = Parser::new().read("x^2 + a0_1*x + a0_0; a1_1*x + a1_0").unwrap();
    assert_eq!(input.parametric(&Integers).unwrap(), list);
}

//! Jordan blocks that were planted, and tables of them against ranks at each point.

use proptest::collection::vec;
use proptest::prelude::*;
use subresultant::question::{Content, Format, Question, Task};
use subresultant::{
    GcdDomain, Integers, JordanForm, JordanQuery, Matrix, MultivariateRing, Options, Parser, Ring,
};

use crate::support::*;

/// Blocks as eigenvalues with the entries above their diagonal, hidden by elementary similarities.
fn hidden<K: GcdDomain>(
    base: &K,
    blocks: &[(&str, Vec<&str>)],
    steps: &[(usize, usize)],
) -> Matrix<MultivariateRing<K>> {
    let ring = MultivariateRing::new(base, ["a", "b"]).unwrap();
    let read = |text: &str| {
        let input = Parser::new().variable("x").parameters(["a", "b"]).read(text).unwrap();
        input.parametric(base).unwrap()[0].coefficient(0)
    };
    let diagonal = blocks
        .iter()
        .flat_map(|(value, links)| links.iter().chain(&["0"]).map(move |link| (value, link)));
    let size = diagonal.clone().count();
    let mut rows = vec![vec![ring.zero(); size]; size];
    for (k, (value, link)) in diagonal.enumerate() {
        rows[k][k] = read(value);
        rows[k].iter_mut().skip(k + 1).take(1).for_each(|entry| *entry = read(link));
    }
    for (i, j) in steps.iter().map(|(i, j)| (i % size, j % size)).filter(|(i, j)| i != j) {
        rows[i] = rows[i].iter().zip(&rows[j]).map(|(p, q)| ring.add(p, q)).collect();
        rows.iter_mut().for_each(|row| row[j] = ring.sub(&row[j], &row[i]));
    }
    Matrix::new(&ring, rows).unwrap()
}

/// A matrix of numbers takes ranks, and no minors.
fn at_point<K: GcdDomain>(
    matrix: &Matrix<MultivariateRing<K>>,
    point: &[K::Element],
) -> JordanForm<K> {
    let ring = matrix.ring();
    let row =
        |row: &[_]| row.iter().map(|p| ring.constant(ring.evaluate(p, point).unwrap())).collect();
    let numbers = Matrix::new(ring, matrix.rows().map(row).collect()).unwrap();
    JordanQuery::new(&numbers).cases(&Options::new()).unwrap().cases()[0].value().clone()
}

fn check_table<K: GcdDomain>(matrix: &Matrix<MultivariateRing<K>>, options: &Options) {
    let table = JordanQuery::new(matrix).cases(options).unwrap();
    for k in 0..16 {
        let point = [k / 4 - 1, k % 4 - 1].map(|value| matrix.ring().base().integer(value));
        let holding =
            Vec::from_iter(table.iter().filter(|case| case.region().contains(&point).unwrap()));
        let [case] = holding[..] else { panic!("{} cases hold at {point:?}", holding.len()) };
        let factors = |form: &JordanForm<K>| {
            let all = form.invariant_factors().iter();
            Vec::from_iter(all.map(|f| f.specialize(&point).unwrap().primitive_part().normalized()))
        };
        let right = at_point(matrix, &point);
        assert_eq!(
            (case.value().blocks(), factors(case.value())),
            (right.blocks(), factors(&right)),
            "{point:?}"
        );
    }
}

fn blocks(
    values: &[&'static str],
    links: &[&'static str],
) -> impl Strategy<Value = Vec<(&'static str, Vec<&'static str>)>> + use<> {
    vec(
        (prop::sample::select(values.to_vec()), vec(prop::sample::select(links.to_vec()), 0..3)),
        1..5,
    )
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn planted_blocks_are_found(blocks in blocks(&["0", "1", "-2"], &["1", "3"]), steps in vec(any::<(usize, usize)>(), 20)) {
        let sizes = |value| {
            let mut own = Vec::from_iter(blocks.iter().filter(|block| block.0 == value).map(|block| block.1.len() + 1));
            own.sort_by(|a, b| b.cmp(a));
            own
        };
        let mut planted = Vec::from_iter(["0", "1", "-2"].map(sizes).into_iter().filter(|own| !own.is_empty()));
        planted.sort_by(|a, b| b.cmp(a));
        prop_assert_eq!(at_point(&hidden(&Integers, &blocks, &steps), &[0.into(), 0.into()]).blocks(), planted);
    }

    #[test]
    fn tables_agree_with_ranks(blocks in blocks(&["0", "1", "a"], &["1", "a", "b", "a - b"]), steps in vec(any::<(usize, usize)>(), 8)) {
        check_table(&hidden(&Integers, &blocks, &steps), &Options::new());
        for prime in [2, 3] {
            check_table(&hidden(&field(prime), &blocks, &steps), &Options::new());
        }
    }
}

/// No entry off the diagonal is a number, so nothing is eliminated, and the minors are a sample.
#[test]
fn a_sample_of_minors_serves_even_where_it_is_often_unlucky() {
    let blocks =
        [("a", vec!["a", "a"]), ("a", vec!["a"]), ("0", vec![]), ("a^2", vec![]), ("0", vec![])];
    let steps = [(0, 3), (5, 1), (2, 7), (6, 4)];
    check_table(&hidden(&Integers, &blocks, &steps), &Options::new());
    check_table(&hidden(&field(2), &blocks, &steps), &Options::new());
}

#[test]
fn a_spent_budget_leaves_the_table_right() {
    let matrix = hidden(&Integers, &[("a", vec!["b"]), ("1", vec![])], &[(0, 2), (2, 1)]);
    check_table(&matrix, &Options::new().budget(0));
}

#[test]
fn every_kind_of_coefficient_and_question_is_served() {
    let double = "[2], not diagonalisable if";
    for (settings, text, start) in [
        (
            &[][..],
            "[[1, k], [1, 3]]",
            format!("{double} k = -1 [2] at x = 2 [1] [1], diagonalisable otherwise"),
        ),
        (&[("mod", "2")], "[[0, a], [1, 0]]", "[2], not diagonalisable [2] at x^2 + a = 0".into()),
        (&[], "[[sqrt(2), 1], [0, a]]", format!("{double} a = sqrt(2) [2] at x = sqrt(2)")),
        (&[], "[0 1; -1/m -2]", format!("{double} m = 1 [2] at x = -1")),
        (&[("real", "true")], "[[a, 1], [1, b]]", "[1] [1], diagonalisable [1] at".into()),
        (
            &[("assume", "a != 0")],
            "[[1, a], [0, 1]]",
            "[2], not diagonalisable [2] at x = 1".into(),
        ),
        (&[("at", "a = 0")], "[[1, a], [0, 1]]", "[1,1], diagonalisable [1,1] at x = 1".into()),
    ] {
        let found = body("jordan", settings, text);
        assert!(found.starts_with(&start), "{text}: {found}");
    }
    let written =
        |format| asked("jordan", &[("real", "true")], "[[1, a], [0, 1]]", format).unwrap();
    assert_eq!(
        written(Format::Mathematica),
        "Piecewise[{{{{x - 1, {1, 1}}}, a == 0}}, {{x - 1, {2}}}]\n"
    );
    assert!(written(Format::Svg).contains(">[2], not diagonalisable<"));
    assert!(
        asked("jordan", &[], "[[1]]; [[2]]", Format::Text)
            .unwrap_err()
            .contains("one square matrix")
    );
}

#[test]
fn a_question_takes_a_matrix_without_text() {
    let matrix = hidden(&Integers, &[("a", vec!["b"])], &[(1, 0)]);
    let answer =
        Question::from_matrix(Task::Jordan, &matrix).unwrap().answer(&Options::new()).unwrap();
    let Content::Jordan(table) = answer.content(&Integers).unwrap() else {
        panic!("no Jordan forms")
    };
    assert_eq!(table, JordanQuery::new(&matrix).cases(&Options::new()).unwrap());
}

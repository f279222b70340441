//! Real regions and tables as values.

use proptest::prelude::*;
use subresultant::{
    AlgebraicField, Algorithm, BigRational, Condition, Emptiness, Error, GcdQuery, Integers, Limit,
    MultivariateRing, Notation, Options, Radical, Rationals, Region, Relation, Ring, RootCount,
    RootQuery, gcd, multiplicities_assuming, real_multiplicities, real_roots,
};

use crate::support::{field, lines, over, polys, seeded};

const RELATIONS: [Relation; 6] = [
    Relation::Less,
    Relation::AtMost,
    Relation::Equal,
    Relation::Unequal,
    Relation::AtLeast,
    Relation::Greater,
];

/// The points with coordinates in halves from −2 to 2, many of which lie on boundaries.
fn grid() -> impl Iterator<Item = [BigRational; 2]> {
    (0..81).map(|k| [k / 9, k % 9].map(|n: i32| BigRational::new((n - 4).into(), 2.into())))
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn each_table_agrees_with_the_roots_at_every_point_of_a_grid(
        c in prop::array::uniform4(-2..3i32),
        relations in prop::array::uniform2(prop::sample::select(&RELATIONS[..])),
        budget in prop::sample::select(&[0, Options::DEFAULT_BUDGET][..]),
    ) {
        let text = format!("(a + ({}))*x^3 + b*x^2 + ({})*x + ({})*a; x - b; a + ({})*b", c[0], c[1], c[2], c[3]);
        let all = polys(&text);
        let options = Options::new().budget(budget);
        let assumed = Region::real(all[0].ring(), [Condition::new(all[2].coefficient(0), relations[0])]).unwrap();
        let query = RootQuery::new(&all[..1]).assuming(assumed.clone()).with_multiplicity(true);
        let counts = query.such_that(Condition::new(all[1].clone(), relations[1])).cases(&options).unwrap();
        let patterns = real_multiplicities(&all[0], &assumed, &options).unwrap();
        let gcds = GcdQuery::new(&all[..2]).assuming(assumed.clone()).real(&options).unwrap();
        let fractions: Vec<_> = all.iter().map(|f| f.map_numbers(&Rationals, |n| n.clone().into())).collect();
        for point in grid() {
            let [f, filter, side] = [0, 1, 2].map(|k| fractions[k].specialize(&point).unwrap());
            let count = counts.case_at_rational(&point).unwrap().map(|case| *case.value());
            if !relations[0].allows(side.coefficient(0).cmp(&Rationals.zero())) {
                prop_assert!(count.is_none() && counts.iter().all(|case| case.region().contains_rational(&point) == Ok(false)));
                continue;
            }
            let roots = real_roots(&f, &options).ok();
            let passing = roots.iter().flatten().filter(|(root, _)| relations[1].allows(root.sign_of(&filter).unwrap()));
            let expected = if f.is_zero() { RootCount::Undetermined } else { RootCount::Finite(passing.map(|root| root.1).sum()) };
            prop_assert_eq!(count, Some(expected));
            let mut real: Option<Vec<usize>> = roots.map(|all| all.iter().map(|root| root.1).collect());
            real.iter_mut().for_each(|all| all.sort_by(|a, b| b.cmp(a)));
            prop_assert_eq!(patterns.case_at_rational(&point).unwrap().unwrap().value().real_pattern(), real.as_deref());
            let degree = gcds.case_at_rational(&point).unwrap().unwrap().gcd().degree();
            prop_assert_eq!(degree, gcd(&[f, filter], &options).unwrap().degree());
        }
        for case in &counts {
            prop_assert!(case.region().sample().is_none_or(|point| case.region().contains_rational(&point) == Ok(true)));
        }
    }
}

#[test]
fn emptiness_is_yes_no_or_undecided() {
    let ring = MultivariateRing::new(&Integers, ["a", "b", "c"]).unwrap();
    let options = Options::new();
    for (text, complex, real) in [
        ("a^2 + b^2 + 1 = 0", Some(Emptiness::Nonempty), Emptiness::Empty),
        ("a*b = 1, a*c = 0, c != 0", Some(Emptiness::Empty), Emptiness::Empty),
        ("a^2 = 2, b^2 = a, b != 1", Some(Emptiness::Nonempty), Emptiness::Nonempty),
        ("a^2 + b^2 <= 2, a + b >= 2", None, Emptiness::Nonempty),
        ("a^2 + b^2 < 2, a + b >= 2", None, Emptiness::Empty),
        ("1/a > 0, a <= 0", None, Emptiness::Empty),
        ("1 < 2", None, Emptiness::Nonempty),
        ("1 = 2", Some(Emptiness::Empty), Emptiness::Empty),
    ] {
        assert_eq!(
            Region::parse(&ring, text).ok().map(|region| region.emptiness(&options).unwrap()),
            complex,
            "{text}"
        );
        assert_eq!(
            Region::parse_real(&ring, text).unwrap().emptiness(&options),
            Ok(real),
            "{text}"
        );
    }
    let hard = Region::parse_real(&ring, "a^2 + b^2 + c^2 < a*b*c - 1, a^2 + b^2 < 1").unwrap();
    assert_eq!(hard.emptiness(&Options::new().budget(0)), Ok(Emptiness::Undecided));
    assert_eq!(hard.emptiness(&options), Ok(Emptiness::Empty));
}

#[test]
fn a_region_keeps_its_meaning_when_written() {
    let ring = MultivariateRing::new(&Integers, ["a", "b"]).unwrap();
    let region = Region::parse_real(&ring, "1 - 2a > 0, 3 <= -b, a - b < 0").unwrap();
    assert_eq!(region.to_string(), "a < 1/2, b <= -3, a < b");
    // Dividing by 1 − √2 would turn the sign round.
    let radicals = AlgebraicField::with_radicals(&[Radical::sqrt(2)]).unwrap();
    let ring = MultivariateRing::new(&radicals, ["a"]).unwrap();
    let region = Region::parse_real(&ring, "(1 - sqrt(2))*a + 1 > 0").unwrap();
    let again = Region::parse_real(&ring, &region.to_string()).unwrap();
    for (value, is_inside) in [(2, true), (3, false)] {
        let point = [radicals.integer(value)];
        assert_eq!(
            [region.contains(&point), again.contains(&point)],
            [Ok(is_inside), Ok(is_inside)]
        );
    }
}

#[test]
fn a_table_is_written_in_every_notation_and_after_it_is_cut_down() {
    let mut table = RootQuery::new(&polys("x^2 + a^2 - 1")).cases(&Options::new()).unwrap();
    let written =
        [Notation::Sympy, Notation::Mathematica].map(|notation| notation.cases(&table).to_string());
    assert!(
        written[0].starts_with("Piecewise((2, ") && written[1].ends_with("}}, 0]"),
        "{written:?}"
    );
    table.retain(|case| *case.value() == RootCount::Finite(1));
    assert_eq!(
        table.to_string(),
        "distinct real roots in x, for real a:\n  1   if a = -1\n      or a = 1"
    );
    // Half of a value's cases must not be written as all of its intervals.
    table.retain(|case| case.region().contains(&[1.into()]) == Ok(true));
    assert_eq!(lines(&table), lines("distinct real roots in x, for real a:\n  1   if a = 1"));
    assert!(!table.is_complete());
}

#[test]
fn without_parameters_the_table_has_the_roots() {
    let all = polys("(x^2 - 2)*(x - 1)^2; x");
    let query =
        RootQuery::new(&all[..1]).such_that(Condition::new(all[1].clone(), Relation::Greater));
    let table = query.cases(&Options::new()).unwrap();
    let shown: Vec<_> = table
        .roots()
        .unwrap()
        .iter()
        .map(|root| (root.value().to_string(), root.multiplicity()))
        .collect();
    assert_eq!(shown, [("1".to_owned(), 2), ("1.414213562".to_owned(), 1)]);
}

#[test]
fn what_does_not_fit_is_refused_with_its_cause() {
    let options = Options::new();
    let all = polys("x^2 + a");
    let other = polys("x + b");
    let real = Region::parse_real(all[0].ring(), "a > 0").unwrap();
    for error in [
        GcdQuery::new(&all).assuming(real.clone()).simplified(&options).unwrap_err(),
        GcdQuery::new(&all).assuming(real.clone()).flat(&options).unwrap_err(),
        multiplicities_assuming(&all[0], &real, &options).unwrap_err(),
        RootQuery::new(&over(&field(5), "x + a")).cases(&options).unwrap_err(),
        RootQuery::<Integers>::new(&[]).cases(&options).unwrap_err(),
        real.contains_rational(&[BigRational::new_raw(1.into(), 0.into())]).unwrap_err(),
    ] {
        assert!(matches!(error, Error::InvalidInput(_)), "{error}");
    }
    let foreign = Condition::new(other[0].clone(), Relation::Less);
    assert_eq!(RootQuery::new(&all).such_that(foreign).cases(&options), Err(Error::RingMismatch));
    assert_eq!(RootQuery::new(&other).assuming(real).cases(&options), Err(Error::RingMismatch));
    let wide =
        RootQuery::new(&polys("x^140 + a*x + 1")).cases(&options.algorithm(Algorithm::Minors));
    assert!(matches!(wide, Err(Error::LimitExceeded { limit: Limit::Columns, .. })), "{wide:?}");
}

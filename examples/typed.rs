//! The library without text, over another crate's integers: nothing is parsed, and every result is a value.

#[allow(dead_code, reason = "only its ring is used here")]
#[path = "dashu.rs"]
mod dashu;

use std::cmp::Ordering;
use std::collections::HashSet;

use dashu::Dashu;
use dashu_int::IBig;
use subresultant::question::{Content, Question, Task};
use subresultant::{
    AlgebraicField, Condition, Emptiness, GcdQuery, Integers, MultivariateRing, Notation, Options,
    Radical, RealAlgebraic, Region, Relation, Result, Ring, RootCount, RootQuery, UnivariatePoly,
    factor, real_multiplicities, real_roots,
};

fn main() -> Result<()> {
    let options = Options::new();
    let ring = MultivariateRing::new(&Dashu, ["p", "q"])?;
    let [p, q] = [ring.generator("p")?, ring.generator("q")?];
    let x = UnivariatePoly::from_integers(&ring, [0, 1]);
    let cubic = UnivariatePoly::new(&ring, [q.clone(), p.clone(), ring.zero(), ring.one()]);
    let point = [IBig::from(-3), IBig::from(2)];

    // Where x³ + px + q has two positive roots, given that p < 0.
    let negative_p = Region::real(&ring, [Condition::new(p.clone(), Relation::Less)])?;
    let positive = Condition::new(x, Relation::Greater);
    let pair = [cubic.clone(), cubic.derivative()];
    let query = RootQuery::new(&pair[..1]).assuming(negative_p.clone()).such_that(positive.clone());
    let counts = query.cases(&options)?;
    let two = counts.iter().find(|case| *case.value() == RootCount::Finite(2)).expect("it occurs");
    assert_eq!(two.region().contains(&[IBig::from(-3), IBig::ONE]), Ok(true));
    println!("{}", Notation::Latex.cases(&counts));

    // The same table from a question, and the two other kinds of table.
    let question = Question::from_polynomials(Task::Roots, &pair[..1])?
        .assuming(&negative_p)?
        .such_that(&positive)?;
    assert!(
        matches!(question.answer(&options)?.content(&Dashu)?, Content::RootCounts(table) if table == counts)
    );
    let gcds = GcdQuery::new(&pair).assuming(negative_p.clone()).real(&options)?;
    assert_eq!(gcds.gcd_at(&point)?.and_then(|gcd| gcd.degree()), Some(1));
    let patterns = real_multiplicities(&cubic, &negative_p, &options)?;
    assert_eq!(
        patterns.case_at(&point)?.and_then(|case| case.value().real_pattern()),
        Some(&[2, 1][..])
    );

    // No real point has p² + q² < 0.
    let norm = ring.add(&ring.pow(&p, 2), &ring.pow(&q, 2));
    let ball = Region::real(&ring, [Condition::new(norm, Relation::Less)])?;
    assert_eq!(ball.emptiness(&options)?, Emptiness::Empty);

    // With p = −2 and q = 0 it is x·(x² − 2), whose last root is √2.
    let special = cubic.substitute("p", &ring.integer(-2), &options)?.substitute(
        "q",
        &ring.zero(),
        &options,
    )?;
    let factors: HashSet<_> =
        factor(&special, &options)?.factors().iter().map(|(f, _)| f.clone()).collect();
    assert!(factors.contains(&UnivariatePoly::from_integers(&ring, [-2, 0, 1])));
    let concrete = special.specialize(&point)?;
    let (mut root, _) = real_roots(&concrete, &options)?.remove(2);
    root.refine(100);
    let field = AlgebraicField::with_radicals(&[Radical::sqrt(2)])?;
    assert_eq!(
        root,
        RealAlgebraic::new(&field, &field.radical(&Radical::sqrt(2)).expect("it was adjoined"))?
    );
    assert_eq!(root.sign_of(&concrete.derivative())?, Ordering::Greater);

    // The same polynomial with our own integers.
    let small = |c: &IBig| i64::try_from(c).expect("it is small").into();
    assert_eq!(cubic.map_numbers(&Integers, small).degree(), Some(3));
    Ok(())
}

#[test]
fn its_claims_hold() -> Result<()> {
    main()
}

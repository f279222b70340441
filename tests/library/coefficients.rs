//! Radicals, adjoined roots, denominators and composite moduli.

use proptest::collection::vec;
use proptest::prelude::*;
use subresultant::question::{Coefficients, Format, Question, Task};
use subresultant::verify::check_cases;
use subresultant::{
    Algebraic, AlgebraicField, Algorithm, BigInt, BigRational, Error, IntegralDomain, Limit,
    Notation, Options, Parser, Rationals, ResidueRing, Ring, UnivariatePoly, bezout_identity, gcd,
    gcd_with_cofactors, multiplicities, parametric_gcd, square_free_decomposition, subresultants,
};

use crate::support::*;

/// A tower over ℚ, or modulo a prime, and some numbers in it.
pub fn tower(prime: u64, roots: &[&str], numbers: &str) -> (AlgebraicField, Vec<Algebraic>) {
    let parser = roots.iter().fold(Parser::new().variable("x"), |parser, root| parser.adjoin(root));
    let text = if prime == 0 { numbers.to_owned() } else { format!("{numbers}; Mod(1, {prime})") };
    let input = parser.read(&text).unwrap();
    let field = input.field().unwrap();
    let numbers = input.concrete(&field).unwrap().iter().map(|f| f.coefficient(0)).collect();
    (field, numbers)
}

fn fields() -> Vec<(AlgebraicField, Vec<Algebraic>)> {
    vec![
        tower(0, &[], "sqrt(2); -1/3; sqrt(3) - 10^20; sqrt(-6)/7"),
        tower(0, &["3t^5 - t - 1"], "t; t^4/5 - 2; 10^12*t^2"),
        // It splits modulo every prime.
        tower(0, &["t^4 + 1"], "t; t^3 - t; 1/2"),
        tower(0, &["w^2 - sqrt(2)"], "w; w^3 + sqrt(2); -2"),
        tower(2, &["t^8 + t^4 + t^3 + t + 1"], "t; t^7; t^200"),
        tower(3, &["t^2 + 1", "w^2 - t - 1"], "t; w; t*w + 2"),
        tower((1 << 61) - 1, &["t^2 + 1"], "t; 3^50*t - 5"),
        tower(7, &[], "3; -1; 1/2"),
    ]
}

fn lists() -> impl Strategy<Value = Vec<UnivariatePoly<AlgebraicField>>> {
    prop::sample::select(fields()).prop_flat_map(|(field, numbers)| {
        let element = prop::sample::select([numbers, vec![field.zero(), field.one()]].concat());
        sharing(univariate(&field, element.boxed(), 3), 3)
    })
}

fn written(question: Question, format: Format) -> Result<String, Error> {
    let mut bytes = Vec::new();
    question.answer(&Options::new())?.write(format, &mut bytes)?;
    Ok(String::from_utf8(bytes).unwrap().trim_end().to_owned())
}

fn ask(task: Task, text: &str) -> Question {
    Question::new(task, Parser::new().variable("x").read(text).unwrap())
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_field_of_degree_one_computes_as_fractions_do(
        fractions in vec((integer(), prop_oneof![1..7i64, 1..i64::MAX]), 6),
        exponents in vec(vec(0..3u64, 2), 6),
        power in 0..4u64,
    ) {
        let field = AlgebraicField::rationals();
        let fractions: Vec<_> = fractions.into_iter().map(|(above, below)| BigRational::new(above, below.into())).collect();
        let embedded = |c: &BigRational| field.checked_div(&field.big_integer(c.numer()), &field.big_integer(c.denom())).unwrap();
        let [a, b] = [&fractions[0], &fractions[1]];
        prop_assert_eq!(field.coordinates(&embedded(a)), std::slice::from_ref(a));
        prop_assert_eq!(field.pow(&embedded(a), power), embedded(&a.pow(power as i32)));
        prop_assert_eq!(field.checked_div(&embedded(a), &embedded(b)), Rationals.checked_div(a, b).as_ref().map(embedded));

        // A product takes a common denominator, and must be the sum of the products of its terms.
        let ring = parameters(&field, 2);
        let sum = |terms: &[(Vec<u64>, BigRational)]| ring.polynomial(terms.iter().map(|(e, c)| (e.clone(), embedded(c)))).unwrap();
        let terms: Vec<_> = exponents.into_iter().zip(fractions).collect();
        let (left, right) = terms.split_at(3);
        let products = left.iter().flat_map(|(e, c)| right.iter().map(move |(f, d)| (vec![e[0] + f[0], e[1] + f[1]], c * d)));
        prop_assert_eq!(ring.mul(&sum(left), &sum(right)), sum(&products.collect::<Vec<_>>()));
    }

    #[test]
    fn the_modular_gcd_is_the_determinant(list in lists()) {
        let options = Options::new();
        let (common, cofactors) = gcd_with_cofactors(&list, &options).unwrap();
        prop_assert_eq!(&common, &gcd(&list, &options.clone().algorithm(Algorithm::Determinant)).unwrap());
        prop_assert_eq!(&cofactors.iter().map(|q| q * &common).collect::<Vec<_>>(), &list);
        let identity = bezout_identity(&list, &options).unwrap().1;
        prop_assert_eq!(combination(identity.multipliers(), &list), common);
    }

    #[test]
    fn subresultants_are_the_determinants(list in lists().prop_filter("F₀ is short", |list| matches!(list[0].degree(), Some(..=4)))) {
        let table = |algorithm| subresultants(&list, &Options::new().algorithm(algorithm)).unwrap();
        prop_assert_eq!(table(Algorithm::Auto), table(Algorithm::Determinant));
    }

    #[test]
    fn square_free_factors_multiply_back(list in lists().prop_filter("F₀ is not zero", |list| !list[0].is_zero()), power in 1u64..4) {
        let f = list[0].pow(power);
        let parts = square_free_decomposition(&f, &Options::new()).unwrap();
        let start = UnivariatePoly::new(f.ring(), [parts.constant().clone()]);
        prop_assert_eq!(parts.factors().iter().fold(start, |all, (g, n)| all * g.pow(*n as u64)), f);
        prop_assert!(parts.factors().iter().all(|(_, n)| (*n as u64).is_multiple_of(power)));
    }

    #[test]
    fn a_composite_modulus_gives_what_euclid_does(
        factors in prop::sample::select(vec![[3u64, 5], [101, 103], [1 << 31, 1 << 31], [(1 << 61) - 1, (1 << 31) - 1]]),
        parts in vec(vec(any::<i64>(), 1..70), 3),
    ) {
        let modulus = BigInt::from(factors[0]) * factors[1];
        let ring = ResidueRing::new(modulus.clone()).unwrap();
        let monic = |c: &Vec<i64>| UnivariatePoly::from_integers(&ring, c.iter().copied().chain([1]));
        let pair = [monic(&parts[0]) * monic(&parts[2]), monic(&parts[1]) * monic(&parts[2])];
        let [mut a, mut b] = pair.clone();
        if a.degree() < b.degree() {
            (a, b) = (b, a);
        }
        let expected = loop {
            let lead = b.leading_coefficient().unwrap();
            let Some(inverse) = lead.modinv(&modulus) else { break Err(num_integer::gcd(lead.clone(), modulus)) };
            let divisor = b.scale(&inverse);
            (b, a) = (a.pseudo_div_rem(&divisor).unwrap().1, divisor);
            if b.is_zero() {
                break Ok(a);
            }
        };
        let found = ring.gcd(&pair, &Options::new()).map_err(|error| match error {
            Error::FactorFound { factor, .. } => factor,
            other => panic!("{other}"),
        });
        prop_assert_eq!(found, expected);
    }
}

#[test]
fn cases_hold_at_planted_points_of_each_field() {
    for (field, numbers) in fields() {
        let [s, u] = [0, 1].map(|k| format!("({})", field.display(&numbers[k])));
        let mut points: Vec<_> = numbers
            .iter()
            .flat_map(|a| numbers.iter().map(|b| vec![a.clone(), b.clone()]))
            .collect();
        points.push(vec![field.neg(&numbers[0]), field.zero()]);
        for text in [
            format!("(x - a)*(x + b); x^2 - {s}^2; x^2 + (b - {s})*x - {s}*{u}"),
            format!("(a - {s})*x^2 + x + b; x + {u}"),
        ] {
            let polys = over(&field, &text);
            check_cases(&polys, &points, &Options::new())
                .unwrap_or_else(|failure| panic!("{text}: {failure}"));
            let answer = parametric_gcd(&polys, &Options::new()).unwrap();
            assert!(answer.cases().iter().all(|case| case.cell().is_proved_nonempty()), "{answer}");
        }
        let f = &over(&field, &format!("(x - a)*(x - b)*(x - {s})"))[0];
        let patterns = multiplicities(f, &Options::new()).unwrap();
        let at = |a: usize, b: usize| {
            patterns.case_at(&[a, b].map(|k| numbers[k].clone())).unwrap().unwrap().pattern()
        };
        assert_eq!([at(0, 0), at(1, 0), at(1, 1)], [vec![3], vec![2, 1], vec![2, 1]].map(Some));
    }
}

#[test]
fn conditions_split_over_the_field() {
    let table = |field: &AlgebraicField, text| {
        lines(parametric_gcd(&over(field, text), &Options::new()).unwrap())
    };
    let real = tower(0, &[], "sqrt(2)").0;
    let four = tower(2, &["t^2 + t + 1"], "t").0;
    assert_eq!(
        table(&real, "x^2 - 2; x - a"),
        ["x - sqrt(2) if a = sqrt(2)", "x + sqrt(2) if a = -sqrt(2)", "1 otherwise"]
    );
    assert_eq!(table(&real, "x^2 - 3; x - a"), ["x - a if a^2 - 3 = 0", "1 otherwise"]);
    let pair = table(&real, "x; x + a^2 - 2b^2");
    assert!(pair.len() == 3 && pair[..2].iter().all(|line| line.contains("sqrt(2)")), "{pair:?}");
    assert_eq!(
        table(&four, "x^2 + x + 1; x + a"),
        ["x + t if a = t", "x + t + 1 if a = t + 1", "1 otherwise"]
    );
}

#[test]
fn radicals_are_related_and_read_back_in_every_notation() {
    for (text, degree, reduced) in [
        ("sqrt(8) - 2√2 + \\sqrt{9/4}", 2, "3/2"),
        ("sqrt(2)*sqrt(3) + Sqrt[6]", 4, "2*sqrt(6)"),
        ("sqrt(6) + sqrt(10)*sqrt(15)", 4, "6*sqrt(6)"),
        ("sqrt(-2)*sqrt(-3) + sqrt(6) + sqrt(-8)", 4, "2*sqrt(-2)"),
        ("2^(1/4)*\\sqrt[4]{2} + 4^(1/4)", 4, "2*sqrt(2)"),
        ("1/(1 + 2^(1/3))", 3, "1/3*2^(2/3) - 1/3*2^(1/3) + 1/3"),
        ("8^(-2/3) + 0.25^0.5 + cbrt(27)", 1, "15/4"),
        ("sqrt(1000003^2*1009) - 1000003sqrt(1009)", 2, "0"),
    ] {
        let input = Parser::new().read(text).unwrap();
        let field = input.field().unwrap();
        let value = input.concrete(&field).unwrap();
        assert_eq!((field.degree(), value[0].to_string().as_str()), (degree, reduced), "{text}");
        for notation in [Notation::Text, Notation::Latex, Notation::Sympy, Notation::Mathematica] {
            assert_eq!(
                numbers(&field, &notation.concrete(&value[0]).to_string()),
                value,
                "{notation:?}"
            );
        }
    }
}

#[test]
fn a_tower_keeps_the_elements_below_it() {
    let (below, numbers) = tower(0, &["t^2 - 2"], "t + 1");
    let minimal = Parser::new().variable("w").read("w^2 - t").unwrap().concrete(&below).unwrap();
    let field = below.adjoin(&minimal[0], &Options::new()).unwrap();
    let square = field.pow(&field.generator("w").unwrap(), 2);
    assert_eq!(field.coordinates(&numbers[0]), [1, 1, 0, 0].map(|n| BigInt::from(n).into()));
    assert_eq!(field.add(&square, &field.one()), numbers[0]);
    assert_eq!(
        field.checked_div(&field.one(), &numbers[0]),
        Some(field.sub(&square, &field.one()))
    );
}

#[test]
fn denominators_are_assumed_and_restored() {
    let text = |question| written(question, Format::Text).unwrap();
    assert_eq!(
        text(ask(Task::Gcd, "x - (a^2 - 1)/(a - 1); x - 2")),
        "gcd in x, for complex a with a != 1:\n  1"
    );
    assert!(text(ask(Task::Gcd, "x - 1/(1 + 1/b); x")).contains("with b != 0, b != -1:"));
    let last = |question| text(question).lines().last().unwrap().trim().to_owned();
    assert_eq!(last(ask(Task::Resultant, "x^2/a - 1; x - b^-1")), "(-a*b^2 + 1)/(a*b^2)");
    assert_eq!(last(ask(Task::Discriminant, "x^2 + x*R/L + 1/(L*C)")), "(C*R^2 - 4*L)/(C*L^2)");
    assert_eq!(last(ask(Task::PseudoRemainder, "x^2/a; x/b - 1")), "1/a");
    assert_eq!(
        last(ask(Task::Subresultants, "x/a + 1; x/b - 1").index(&[1])),
        "R(1) = (-a - b)/(a*b)"
    );
    assert_eq!(last(ask(Task::Resultant, "x/a + 1; x").at("a = 2")), "-1");
    let special = text(ask(Task::Gcd, "x + 1/a; x^2 + 2x").cofactors(true));
    assert!(special.contains("if a = 1/2\n      cofactors [1, x]\n"), "{special}");
    let both =
        written(ask(Task::Gcd, "x/a; x/b").cofactors(true).bezout(true), Format::Json).unwrap();
    assert!(
        both.contains(
            r#""cofactors":["b","a"],"denominator":"a*b","multipliers":["a","0"],"constant":"1""#
        ),
        "{both}"
    );
}

#[test]
fn bad_coefficients_get_their_cause() {
    let cause = |roots: &[&str], modulus: Option<u32>, task, text: &str| {
        let parser =
            roots.iter().fold(Parser::new().variable("x"), |parser, root| parser.adjoin(root));
        let ring = modulus.map(|n| Coefficients::Modulo(n.into()));
        let question = parser
            .read(text)
            .map(|input| ring.into_iter().fold(Question::new(task, input), Question::coefficients));
        question.and_then(|question| written(question, Format::Text)).unwrap_err().to_string()
    };
    for (roots, modulus, text, expected) in [
        (&["t^2 - 4"][..], None, "x + t", "has the factor t"),
        (&["t^2 - 8"], None, "x + sqrt(2)", "2*sqrt(2)"),
        (&["t^2 + 1"], Some(5), "x + t", "has the factor t"),
        (&["t^2 + t + 1", "w^4 + w + 1"], Some(2), "x", "has the factor w^2"),
        (&["t^2 - a"], None, "x", "one new name"),
        (&["x^2 - 2"], None, "x", "main variable"),
        (&["t^300 - 2"], None, "x", "which is 256"),
        (&["t^2 + 1"], Some(15), "x", "only to a field"),
        (&[], None, "x + sqrt(a)", "root of a parameter"),
        (&[], None, "sqrt(x)", "root of the main variable"),
        (&[], None, "x + sqrt(1 + sqrt(2))", "root of a rational number"),
        (&[], None, "x + (-8)^(1/3)", "ambiguous"),
        (&[], None, "x + 2^(1/17) + 3^(1/17)", "which is 256"),
        (&[], Some(7), "x + sqrt(2)", "modulo"),
        (&[], None, "x/(a - a)", "identically zero"),
        (&["t^2 - 2"], None, "x/(a*t^2 - 2a)", "identically zero"),
        (&[], None, "a/x", "main variable"),
        (&[], None, "(a + x)^-1", "negative exponent"),
        (&[], None, "x + 1/a b", "ambiguous"),
        (&[], Some(15), "x + 1/a", "parameters need"),
        (&[], Some(15), "x^2 + 1; 3x + 1", "the factor 3"),
    ] {
        let found = cause(roots, modulus, Task::Gcd, text);
        assert!(found.contains(expected), "{text}: {found}");
    }
    assert!(cause(&[], Some(15), Task::Resultant, "x; x + 1").contains("integral domain"));
    let too_many = Parser::new().read("2^(1/257)").unwrap().field();
    assert!(matches!(too_many, Err(Error::LimitExceeded { limit: Limit::FieldDegree, .. })));
}

//! Roots that were planted on each side of a boundary, and questions on stability as engineers type them.

use proptest::collection::vec;
use proptest::prelude::*;
use subresultant::question::Format;
use subresultant::{Integers, Options, RootLocation, Stability, StabilityQuery};

use crate::support::*;

/// Factors with their roots inside, on and outside the boundary. No two have a root in common.
type Planted = [(&'static str, [usize; 3]); 8];

const HALF_PLANE: Planted = [
    ("x + 2", [1, 0, 0]),
    ("x^2 + x + 3", [2, 0, 0]),
    ("x", [0, 1, 0]),
    ("x^2 + 2", [0, 2, 0]),
    ("x^2 + 9", [0, 2, 0]),
    ("x - 2", [0, 0, 1]),
    ("x^2 - x + 3", [0, 0, 2]),
    ("x^4 + 1", [2, 0, 2]),
];

const DISC: Planted = [
    ("x", [1, 0, 0]),
    ("3x^2 + x + 2", [2, 0, 0]),
    ("x - 1", [0, 1, 0]),
    ("x + 1", [0, 1, 0]),
    ("2x^2 + x + 2", [0, 2, 0]),
    ("x - 3", [0, 0, 1]),
    ("2x^2 + x + 3", [0, 0, 2]),
    ("x^2 - 3x + 1", [1, 0, 1]),
];

/// The product of some of the factors, with its verdict and its counts.
fn planted(all: &Planted, chosen: &[usize]) -> (String, Stability, RootLocation) {
    let text = Vec::from_iter(chosen.iter().map(|&k| format!("({})", all[k].0))).join("*");
    let [inside, boundary, outside] =
        [0, 1, 2].map(|side| chosen.iter().map(|&k| all[k].1[side]).sum());
    let repeats = |k: &usize| all[*k].1[1] > 0 && chosen.iter().filter(|own| *own == k).count() > 1;
    let verdict = match boundary {
        _ if outside > 0 || chosen.iter().any(repeats) => Stability::Unstable,
        0 => Stability::Stable,
        _ => Stability::Marginal,
    };
    (text, verdict, RootLocation { inside, boundary, outside })
}

/// The verdict and the counts where the one parameter is 1.
fn at_one(query: &StabilityQuery<Integers>) -> (Stability, RootLocation) {
    let (options, point) = (Options::new(), [1.into()]);
    let verdict = *query.verdicts(&options).unwrap().case_at(&point).unwrap().unwrap().value();
    for only in [Stability::Stable, Stability::Marginal] {
        let part = query.only(only, &options).unwrap();
        assert_eq!(part.case_at(&point).unwrap().is_some(), only == verdict);
    }
    (verdict, query.counts(&options).unwrap().case_at(&point).unwrap().unwrap().value().unwrap())
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn planted_roots_are_located(chosen in vec(0..8usize, 1..4), is_disc: bool, power in 0..9) {
        let (text, verdict, counts) = planted(if is_disc { &DISC } else { &HALF_PLANE }, &chosen);
        // At a = 1 the other term vanishes, though it may be the leading one.
        let f = &polys(&format!("{text} + (a - 1)*x^{power}"))[0];
        prop_assert_eq!(at_one(&StabilityQuery::new(f).disc(is_disc)), (verdict, counts));
    }

    #[test]
    fn a_bound_moves_the_boundary(chosen in vec(0..8usize, 1..3), is_disc: bool) {
        let (text, verdict, counts) = planted(if is_disc { &DISC } else { &HALF_PLANE }, &chosen);
        let moved = text.replace('x', if is_disc { "(2x)" } else { "(2x - 1)" });
        let all = polys(&format!("{moved}; a; 2"));
        let query = StabilityQuery::new(&all[0]).disc(is_disc).bound(all[1].coefficient(0), all[2].coefficient(0));
        prop_assert_eq!(at_one(&query), (verdict, counts));
    }

    #[test]
    fn complex_roots_are_located(roots in vec((-1..2i64, -2..3i64), 1..5)) {
        let factors = roots.iter().map(|(re, im)| format!("(x - ({re}) - ({im})*sqrt(-1))"));
        let json = asked("stability", &[("counts", "true")], &Vec::from_iter(factors).join("*"), Format::Json).unwrap();
        let [inside, boundary, outside] = [-1, 0, 1].map(|side| roots.iter().filter(|root| root.0 == side).count());
        let counts = format!(r#""inside":{inside},"boundary":{boundary},"outside":{outside}"#);
        prop_assert!(json.contains(&counts), "{json}");
    }
}

fn verdicts(settings: &[(&str, &str)], text: &str) -> String {
    body("stability", settings, text)
}

const FEEDBACK: &[(&str, &str)] = &[("feedback", "true")];

#[test]
fn a_loop_is_read_in_every_usual_form() {
    let right = "stable if 0 < K < 6 marginal if K = 0, with the root 0 or K = 6, with the roots ±sqrt(2)*i \
                 (about ±1.414213562i) unstable otherwise";
    assert_eq!(verdicts(&[], "1 + K/(s(s+1)(s+2)) = 0"), right);
    assert_eq!(verdicts(&[("coefficients", "true"), ("var", "s")], "[1 3 2 K]"), right);
    assert_eq!(verdicts(&[("poles", "true")], "Y(s)/R(s) = K/(s^3 + 3s^2 + 2s + K)"), right);
    assert_eq!(verdicts(FEEDBACK, "G(s)H(s) = K/(s(s+1)(s+2))"), right);
    assert_eq!(verdicts(FEEDBACK, "K; s(s+1)(s+2)"), right);
    assert_eq!(verdicts(&[], "[0 1 0; 0 0 1; -K -2 -3]"), right);
}

#[test]
fn what_has_two_readings_is_refused() {
    let refusal = |settings, text| asked("stability", settings, text, Format::Text).unwrap_err();
    for text in ["K/s(s+1)(s+2)", "K/(s+1)(s+2)", "K(1 + 1/Ts)"] {
        assert!(refusal(FEEDBACK, text).contains("above or below the fraction bar"), "{text}");
    }
    assert!(refusal(&[], "K/(s+1)").contains("three ways"));
    assert!(refusal(&[], "[1 6 11 6]").contains("neither a polynomial nor a square matrix"));
    assert!(refusal(&[("coefficients", "true")], "tf([K], [1 2 3])").contains("not 2"));
    assert!(refusal(FEEDBACK, "1 + K/s = 0").contains("no transfer function"));
}

#[test]
fn nothing_is_cancelled_and_no_divisor_vanishes() {
    assert!(verdicts(FEEDBACK, "(s - 1)/((s - 1)(s + 2))").starts_with("unstable"));
    let text = asked("stability", FEEDBACK, "(1 + 1/(T*s))/(s + 1)", Format::Text).unwrap();
    assert!(text.starts_with("stability in s, for real T with T != 0:"), "{text}");
}

#[test]
fn a_matrix_is_marginal_by_its_minimal_polynomial() {
    assert!(verdicts(&[], "[[0, a], [0, 0]]").starts_with("marginal if a = 0"));
    assert!(verdicts(&[], "x^2").starts_with("unstable"));
}

#[test]
fn the_general_octic_is_one_conjunction() {
    let text = "x^8 + a*x^7 + b*x^6 + c*x^5 + d*x^4 + e*x^3 + f*x^2 + g*x + h";
    let table =
        StabilityQuery::new(&polys(text)[0]).only(Stability::Stable, &Options::new()).unwrap();
    let [case] = table.cases() else { panic!("{} cases", table.cases().len()) };
    let holds = |point: [i64; 8]| case.region().contains(&point.map(Into::into)).unwrap();
    assert!(holds([8, 28, 56, 70, 56, 28, 8, 1]) && !holds([1; 8]));
}

#[test]
fn a_picture_finds_a_narrow_or_far_region() {
    for (text, tick) in [
        ("s^2 + (a - 1)(1.001 - a)s + b(1/1000 - b)", ">1.0010<"),
        ("s^2 + (a - 500)s + (600 - a)b", ">550<"),
    ] {
        let picture = asked("stability", &[], text, Format::Svg).unwrap();
        assert!(picture.contains(tick), "{picture}");
    }
}

//! The checks can fail: each kind of fault is handed to them and caught.

use num_integer::Integer;
use subresultant::verify::{
    Failure, Instance, Theorem, check_gcd_domain, check_ring, check_specialization,
};
use subresultant::{
    BigInt, GcdDomain, Integers, IntegralDomain, MultiIndex, Options, Ring, UnivariatePoly,
    subresultants,
};

use crate::support::{numbers, polys};

/// The theorems that notice when one R_δ is changed.
fn noticed_by(
    text: &str,
    delta: [usize; 2],
    change: impl Fn(&UnivariatePoly<Integers>) -> UnivariatePoly<Integers>,
) -> Vec<Theorem> {
    let list = numbers(&Integers, text);
    let options = Options::new();
    let table = subresultants(&list, &options).unwrap();
    let claimed = |index: &MultiIndex| {
        let right = table.get(index).unwrap().polynomial();
        if index.entries() == delta { change(right) } else { right.clone() }
    };
    let instance = Instance::with_table(&list, claimed, &options).unwrap();
    Theorem::ALL
        .iter()
        .copied()
        .filter(|theorem| matches!(theorem.check(&instance), Err(Failure::Counterexample(_))))
        .collect()
}

const COPRIME: &str = "2x^3 + x + 5; 3x^4 - x^2 + 7x + 1; x^3 + 4x^2 - 3";
const SHARING: &str = "(2x + 1)(x^2 + 3); (2x + 1)(x^3 - 2); (2x + 1)(x^2 + x + 5)";

#[test]
fn the_right_table_passes() {
    assert_eq!(noticed_by(COPRIME, [2, 0], Clone::clone), []);
}

#[test]
fn a_wrong_sign_is_caught() {
    use Theorem::*;
    assert_eq!(
        noticed_by(COPRIME, [2, 0], |r| -r),
        [
            Habicht,
            GeneralizedHabicht,
            OneIndexRecurrences,
            BezoutForm,
            Multipliers,
            AlgorithmsAgree
        ]
    );
}

#[test]
fn a_wrong_exponent_of_the_leading_coefficient_is_caught() {
    use Theorem::*;
    assert_eq!(
        noticed_by(COPRIME, [2, 1], |r| r.scale(&2.into())),
        [GeneralizedHabicht, BezoutForm, Multipliers, RealFormula, AlgorithmsAgree]
    );
}

#[test]
fn a_wrong_gcd_and_a_subresultant_that_should_vanish_are_caught() {
    let one = UnivariatePoly::from_integers(&Integers, [1]);
    for delta in [[2, 0], [3, 0]] {
        let noticed = noticed_by(SHARING, delta, |r| r + &one);
        assert!(
            noticed.contains(&Theorem::Sylvester)
                && noticed.contains(&Theorem::GeneralizedSylvester),
            "{noticed:?}"
        );
    }
}

#[test]
fn a_map_that_is_no_homomorphism_is_caught() {
    let list = polys("x^2 + a; x^2 + a*x");
    let failure =
        check_specialization(&list, &Integers, |c| c.term_count().into(), &Options::new())
            .unwrap_err();
    assert!(failure.to_string().contains("commutes with the map"), "{failure}");
}

/// ℤ with one fault.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Broken {
    ZeroDivisors,
    RoundingDivision,
    WrongPower,
    Lopsided,
    NegativeGcd,
    SmallGcd,
    AddsForSubtracting,
}

impl Broken {
    fn reduce(self, n: BigInt) -> BigInt {
        if self == Self::ZeroDivisors { n.mod_floor(&6.into()) } else { n }
    }
}

impl Ring for Broken {
    type Element = BigInt;

    fn integer(&self, n: i64) -> BigInt {
        self.reduce(n.into())
    }

    fn add_assign(&self, a: &mut BigInt, b: &BigInt) {
        *a = self.reduce(&*a + b);
    }

    fn negate(&self, a: &mut BigInt) {
        *a = self.reduce(-&*a);
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        self.reduce(a * b + u8::from(*self == Self::Lopsided && *a == 3.into() && *b == 2.into()))
    }

    fn sum_of_products(
        &self,
        added: &[(&BigInt, &BigInt)],
        subtracted: &[(&BigInt, &BigInt)],
    ) -> BigInt {
        let sum = |pairs: &[(&BigInt, &BigInt)]| {
            pairs.iter().map(|(a, b)| self.mul(a, b)).sum::<BigInt>()
        };
        self.reduce(
            sum(added) + sum(subtracted) * if *self == Self::AddsForSubtracting { 1 } else { -1 },
        )
    }

    fn pow(&self, a: &BigInt, n: u64) -> BigInt {
        self.reduce(Integers.pow(a, if *self == Self::WrongPower { n.min(4) } else { n }))
    }
}

impl IntegralDomain for Broken {
    fn checked_div(&self, a: &BigInt, b: &BigInt) -> Option<BigInt> {
        match self {
            Self::RoundingDivision => a.checked_div(b),
            Self::ZeroDivisors => {
                (0..6).map(BigInt::from).find(|q| self.mul(q, b) == *a && !self.is_zero(b))
            }
            _ => Integers.checked_div(a, b),
        }
    }
}

impl GcdDomain for Broken {
    fn gcd(&self, a: &BigInt, b: &BigInt) -> BigInt {
        match self {
            Self::NegativeGcd => -Integers.gcd(a, b),
            Self::SmallGcd => Integers.gcd(a, b).min(1.into()),
            _ => Integers.gcd(a, b),
        }
    }

    fn unit_part(&self, a: &BigInt) -> BigInt {
        Integers.unit_part(a)
    }
}

#[test]
fn each_broken_ring_is_caught_by_the_law_that_it_breaks() {
    let samples = [2.into(), 3.into()];
    for (ring, law) in [
        (Broken::ZeroDivisors, "checked_div(a·b, b) is a"),
        (Broken::RoundingDivision, "is None or an exact quotient"),
        (Broken::WrongPower, "`pow` gives what its default does"),
        (Broken::AddsForSubtracting, "`sum_of_products` gives what its default does"),
        (Broken::Lopsided, "·"),
        (Broken::NegativeGcd, "is normal"),
        (Broken::SmallGcd, "gcd(a, b)·c divides"),
    ] {
        let Err(Failure::Counterexample(found)) = check_gcd_domain(&ring, &samples) else {
            panic!("{ring:?} passed")
        };
        assert!(
            found.claim().contains(law) && found.witness().contains("a = "),
            "{ring:?}: {found}"
        );
    }
    assert!(check_ring(&Broken::SmallGcd, &samples).is_ok());
}

#[test]
fn a_wrong_rank_is_caught() {
    let check = |ring| {
        let f = UnivariatePoly::from_integers(&ring, [1, 1]);
        Theorem::Ranks.check(&Instance::new(&[f.clone(), f], &Options::new()).unwrap())
    };
    assert!(check(Broken::SmallGcd).is_ok());
    let failure = check(Broken::AddsForSubtracting).unwrap_err();
    assert!(failure.to_string().contains("has rank"), "{failure}");
}

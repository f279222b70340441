//! The conformance checks for a ring of one's own.

use num_bigint::BigInt;

use super::euclid::{are_similar, index_and_gcd};
use super::failure::{Checked, Failure, Tally};
use super::{Instance, Planter, Theorem};
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::gcd::{bezout_identity, gcd_with_cofactors};
use crate::poly::UnivariatePoly;
use crate::ring::{GcdDomain, IntegralDomain, Numbers, Ring};
use crate::subresultant::MultiIndex;

/// Equal degrees, d₁ = d₀ + 1, and a base that is not the least, with every θ that each allows.
const SHAPES: [&[usize]; 4] = [&[3, 4], &[2, 2, 3], &[3, 3, 2], &[2, 3, 2, 2]];

/// A ring with only its required methods, so that all the others take their defaults.
#[derive(Clone, Debug, PartialEq)]
struct Defaults<'a, R>(&'a R);

impl<R: Ring> Ring for Defaults<'_, R> {
    type Element = R::Element;

    fn integer(&self, n: i64) -> R::Element {
        self.0.integer(n)
    }

    fn add_assign(&self, a: &mut R::Element, b: &R::Element) {
        self.0.add_assign(a, b);
    }

    fn negate(&self, a: &mut R::Element) {
        self.0.negate(a);
    }

    fn mul(&self, a: &R::Element, b: &R::Element) -> R::Element {
        self.0.mul(a, b)
    }
}

/// Calls `check` on every triple from the samples, 0, 1 and −1.
fn for_triples<R: Ring>(
    ring: &R,
    samples: &[R::Element],
    check: impl Fn([&R::Element; 3], &mut Tally) -> Checked,
) -> Checked<usize> {
    let elements = [&[0, 1, -1].map(|n| ring.integer(n)), samples].concat();
    let all = || elements.iter();
    all().flat_map(|a| all().flat_map(move |b| all().map(move |c| [a, b, c]))).try_fold(
        0,
        |count, triple| {
            let [a, b, c] = triple.map(|element| ring.display(element));
            let witness = || format!("a = {a}, b = {b}, c = {c} in {ring:?}");
            let mut tally = Tally::new(&witness);
            check(triple, &mut tally).map(|()| count + tally.count)
        },
    )
}

fn for_planted<R: IntegralDomain>(
    ring: &R,
    samples: &[R::Element],
    check: impl Fn(&[UnivariatePoly<R>]) -> Checked<usize>,
) -> Checked<usize> {
    let mut planter = Planter::new(ring, samples, 0);
    let mut count = 0;
    for degrees in SHAPES {
        // The last polynomial must be long enough to hold the gcd.
        for theta in MultiIndex::all(degrees[0], degrees.len() - 1)
            .filter(|theta| degrees[0] - theta.total() <= degrees[degrees.len() - 1])
        {
            count += check(&planter.plant(degrees, &theta)?)?;
        }
    }
    Ok(count)
}

fn ring_laws<R: IntegralDomain>(
    ring: &R,
    [a, b, c]: [&R::Element; 3],
    tally: &mut Tally,
) -> Checked {
    let r = Defaults(ring);
    let zero = r.zero();
    let one = r.one();
    let product = r.mul(a, b);
    let mut law = |left, right, claim: &str| tally.equal(left, right, || claim.to_owned());
    law(r.add(a, b), r.add(b, a), "a + b = b + a")?;
    law(r.add(&r.add(a, b), c), r.add(a, &r.add(b, c)), "(a + b) + c = a + (b + c)")?;
    law(r.add(a, &zero), a.clone(), "a + 0 = a")?;
    law(r.add(a, &r.neg(a)), zero.clone(), "a + (−a) = 0")?;
    law(product.clone(), r.mul(b, a), "a·b = b·a")?;
    law(r.mul(&product, c), r.mul(a, &r.mul(b, c)), "(a·b)·c = a·(b·c)")?;
    law(r.mul(a, &one), a.clone(), "a·1 = a")?;
    law(r.mul(a, &r.add(b, c)), r.add(&product, &r.mul(a, c)), "a·(b + c) = a·b + a·c")?;
    tally.holds(zero != one, || "1 ≠ 0".into())?;
    tally.holds(product != zero || *a == zero || *b == zero, || {
        "a·b = 0 only if a = 0 or b = 0".into()
    })?;
    tally.equal(ring.checked_div(&product, b), (*b != zero).then(|| a.clone()), || {
        "checked_div(a·b, b) is a, or None for b = 0".into()
    })?;
    for dividend in [a.clone(), r.add(&product, c)] {
        let is_right =
            ring.checked_div(&dividend, b).is_none_or(|quotient| r.mul(&quotient, b) == dividend);
        tally.holds(is_right, || {
            format!("checked_div({}, b) is None or an exact quotient", ring.display(&dividend))
        })?;
    }
    Ok(())
}

/// Each provided method on the triple, in a form that can be compared.
fn provided<R: Ring>(r: &R, [a, b, c]: [&R::Element; 3]) -> Vec<(&'static str, R::Element)> {
    let (mut difference, mut sum) = (a.clone(), a.clone());
    r.sub_assign(&mut difference, b);
    r.add_mul(&mut sum, b, c);
    vec![
        ("zero", r.zero()),
        ("one", r.one()),
        ("is_zero", r.integer(r.is_zero(a).into())),
        ("is_one", r.integer(r.is_one(a).into())),
        ("canonical", r.canonical(a.clone())),
        ("add", r.add(a, b)),
        ("neg", r.neg(a)),
        ("sub", r.sub(a, b)),
        ("sub_assign", difference),
        ("add_mul", sum),
        ("sum_of_products", r.sum_of_products(&[(a, b), (c, c)], &[(b, c)])),
        ("sum_of_products", r.sum_of_products(&[], &[(a, b)])),
        ("sum_of_products", r.sum_of_products(&[], &[])),
        ("pow", r.pow(a, 0)),
        ("pow", r.pow(a, 5)),
    ]
}

fn overrides<R: IntegralDomain>(ring: &R, triple: [&R::Element; 3], tally: &mut Tally) -> Checked {
    for ((name, own), (_, default)) in
        provided(ring, triple).into_iter().zip(provided(&Defaults(ring), triple))
    {
        tally.equal(own, default, || format!("`{name}` gives what its default does"))?;
    }
    let [a, b, c] = triple;
    for values in [[ring.mul(a, b), ring.mul(c, b)], [a.clone(), c.clone()]]
        .iter()
        .filter(|_| !ring.is_zero(b))
    {
        let default = values.iter().map(|value| ring.checked_div(value, b)).gather();
        tally.equal(ring.checked_div_all(values, b), default, || {
            "`checked_div_all` gives what its default does".into()
        })?;
    }
    Ok(())
}

fn integer_laws<R: Ring>(ring: &R) -> Checked<usize> {
    let witness = || format!("{ring:?}");
    let mut tally = Tally::new(&witness);
    for (m, n) in [(2, 3), (-7, 1), (12, -12), (1 << 31, 1 << 31), (-(1 << 31), 1 << 32)] {
        let a = ring.integer(m);
        let b = ring.integer(n);
        tally.equal(ring.add(&a, &b), ring.integer(m + n), || {
            format!("integer({m}) + integer({n}) = integer({})", m + n)
        })?;
        tally.equal(ring.mul(&a, &b), ring.integer(m * n), || {
            format!("integer({m})·integer({n}) = integer({})", m * n)
        })?;
        let large = BigInt::from(m).pow(5) + n;
        tally.equal(ring.big_integer(&large), Defaults(ring).big_integer(&large), || {
            format!("`big_integer` gives what its default does for {large}")
        })?;
    }
    Ok(tally.count)
}

/// That the conversions of a foreign ring are inverse to each other, and keep sums and products.
fn conversion_laws<R: Ring>(ring: &R, samples: &[R::Element]) -> Checked<usize> {
    let Some(numbers) = ring.isomorphism().and_then(|_| Numbers::of(ring)) else { return Ok(0) };
    let field = &numbers.field;
    let on_samples = for_triples(ring, samples, |[a, b, _], tally| {
        let [x, y] = [a, b].map(|element| numbers.import(element));
        tally.equal(numbers.export(&x), Some(a.clone()), || "to_own(to_standard(a)) = a".into())?;
        tally.equal(numbers.import(&ring.add(a, b)), field.add(&x, &y), || {
            "to_standard keeps a + b".into()
        })?;
        tally.equal(numbers.import(&ring.mul(a, b)), field.mul(&x, &y), || {
            "to_standard keeps a·b".into()
        })
    })?;
    let witness = || format!("{ring:?}");
    let mut tally = Tally::new(&witness);
    // Conversions tend to fail on a sign, or where one more byte or word is needed.
    for bits in [0, 7, 8, 31, 32, 63, 64, 127, 128, 1000] {
        let power: BigInt = BigInt::from(1) << bits;
        for n in [&power - 1, -&power, -&power - 1, power] {
            let whole = field.big_integer(&n);
            tally.equal(numbers.import(&ring.big_integer(&n)), whole.clone(), || {
                format!("to_standard keeps the integer {n}")
            })?;
            for value in field.checked_div(&whole, &field.integer(6)).into_iter().chain([whole]) {
                // ℤ has no element for a fraction.
                let back = numbers.export(&value).map(|own| numbers.import(&own));
                tally.holds(back.is_none_or(|back| back == value), || {
                    format!("to_standard(to_own({0})) = {0}", field.display(&value))
                })?;
            }
        }
    }
    Ok(on_samples + tally.count)
}

/// Checks the ring laws, exact division, each overridden method against its default, the conversions of an
/// [isomorphism](Ring::isomorphism), and every [`Theorem`]
/// on polynomials built from `samples`. It returns the number of claims tried.
///
/// Five to ten varied samples are enough: the laws are tried on every triple.
///
/// ```
/// use subresultant::{Integers, verify::check_ring};
///
/// assert!(check_ring(&Integers, &[2.into(), (-15).into()])? > 1000);
/// # Ok::<(), subresultant::verify::Failure>(())
/// ```
///
/// # Errors
/// The first claim that is false.
///
/// # Panics
/// When a sample belongs to a polynomial ring with other variables.
pub fn check_ring<R: IntegralDomain>(ring: &R, samples: &[R::Element]) -> Result<usize, Failure> {
    let laws = for_triples(ring, samples, |triple, tally| ring_laws(ring, triple, tally))?;
    let defaults = for_triples(ring, samples, |triple, tally| overrides(ring, triple, tally))?
        + integer_laws(ring)?;
    // The theorems go through the conversions, so a fault in those must be named first.
    let conversions = conversion_laws(ring, samples)?;
    let theorems = for_planted(ring, samples, |polys| {
        let instance = Instance::new(polys, &Options::new())?;
        Theorem::ALL.iter().map(|theorem| theorem.check(&instance)).sum()
    })?;
    Ok(laws + defaults + conversions + theorems)
}

/// [`check_ring`], then the laws of [`GcdDomain`], and the gcds of polynomials over the ring with
/// their cofactors and Bézout identities.
///
/// ```
/// use subresultant::{PrimeField, verify::check_gcd_domain};
///
/// check_gcd_domain(&PrimeField::new(7)?, &[3.into()])?;
/// # Ok::<(), subresultant::verify::Failure>(())
/// ```
///
/// # Errors
/// The first claim that is false.
///
/// # Panics
/// When a sample belongs to a polynomial ring with other variables.
pub fn check_gcd_domain<R: GcdDomain>(ring: &R, samples: &[R::Element]) -> Result<usize, Failure> {
    let divides =
        |a: &R::Element, b: &R::Element| ring.is_zero(b) || ring.checked_div(b, a).is_some();
    let basics = check_ring(ring, samples)?;
    let laws = for_triples(ring, samples, |[a, b, c], tally| {
        let unit = ring.unit_part(a);
        let left = ring.mul(a, c);
        let right = ring.mul(b, c);
        let gcd = ring.gcd(&left, &right);
        tally.holds(divides(&unit, &ring.one()) && ring.unit_part(&unit) == unit, || {
            "unit_part(a) is a unit, and its own unit part".into()
        })?;
        tally.holds(
            ring.is_zero(&left) || ring.unit_part(&left) == ring.mul(&unit, &ring.unit_part(c)),
            || "unit_part is multiplicative".into(),
        )?;
        if let Some(numbers) = Numbers::of(ring).filter(Numbers::is_integers) {
            let is_negative = *numbers.import(a).rational_parts().0 < BigInt::ZERO;
            tally.holds(ring.is_one(&unit) != is_negative, || {
                "in ℤ, unit_part(a) is the sign".into()
            })?;
        }
        tally.holds(ring.is_one(&ring.unit_part(&gcd)), || "gcd(a·c, b·c) is normal".into())?;
        tally.holds(divides(&gcd, &left) && divides(&gcd, &right), || {
            "gcd(a·c, b·c) divides both".into()
        })?;
        tally.holds(divides(&ring.mul(&ring.gcd(a, b), c), &gcd), || {
            "gcd(a, b)·c divides gcd(a·c, b·c)".into()
        })?;
        tally.equal(ring.gcd_all(&[&left, &right, a]), ring.gcd(&gcd, a), || {
            "`gcd_all` gives what its default does".into()
        })
    })?;
    let polynomials = for_planted(ring, samples, |polys| {
        let witness = || format!("F = {polys:?} over {ring:?}");
        let options = Options::new();
        let mut tally = Tally::new(&witness);
        let (gcd, cofactors) = gcd_with_cofactors(polys, &options)?;
        let identity = bezout_identity(polys, &options)?.1;
        tally.holds(
            are_similar(&gcd, &index_and_gcd(polys, &options)?.1) && gcd == gcd.normalized(),
            || format!("{gcd} is the normal gcd"),
        )?;
        tally.equal(cofactors.iter().map(|q| q * &gcd).gather(), polys.to_vec(), || {
            "the cofactors times the gcd are the inputs".into()
        })?;
        let sum = identity
            .multipliers()
            .iter()
            .zip(polys)
            .fold(gcd.sibling(Vec::new()), |sum, (h, f)| sum + h * f);
        tally.equal(sum, gcd.scale(identity.constant()), || "Σ HᵢFᵢ = c·G".into())?;
        Ok(tally.count)
    })?;
    Ok(basics + laws + polynomials)
}

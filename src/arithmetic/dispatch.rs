//! Takes an operation to the working ring, or to the plain algorithm if there is none.

use num_bigint::BigInt;
use num_traits::One;

use super::{kronecker, numbers};
use crate::base::error::Result;
use crate::base::gather::Both;
use crate::base::options::Options;
use crate::domain::{Bridge, Lifting, Working};
use crate::poly::dense::{self, Dense};
use crate::poly::{AlgebraicPoly, AlgebraicRing, Division, IntegerPoly, Polynomials, Product};
use crate::ring::standard::Origin;
use crate::ring::{
    Algebraic, AlgebraicField, GcdDomain, Integers, IntegralDomain, PrimeRing, Ring,
};
use crate::sparse::Variables;

/// With fewer coefficients than this in a factor, turning generators into variables costs more than it saves.
const WORTH_LIFTING: usize = if cfg!(test) { 3 } else { 24 };

fn across<E, W: Clone>(
    bridge: &dyn Bridge<E, W>,
    pair: [&[E]; 2],
    product: Product<'_, W>,
) -> Vec<E> {
    let [f, g] = pair.map_both(|f| bridge.import(f));
    bridge.export(product(&f.numerators, &g.numerators), &(f.denominator * g.denominator))
}

fn over_polynomials(ring: &Polynomials, f: &[IntegerPoly], g: &[IntegerPoly]) -> Vec<IntegerPoly> {
    kronecker::product(ring, f, g).unwrap_or_else(|| dense::mul(ring, f, g))
}

fn over_algebraic(
    ring: &AlgebraicRing,
    f: &[AlgebraicPoly],
    g: &[AlgebraicPoly],
) -> Vec<AlgebraicPoly> {
    let lifting = Lifting::new(ring);
    let [(f_denominator, f), (g_denominator, g)] = [f, g].map_both(|f| lifting.lift_all(f));
    lifting.lower_all(&over_polynomials(&lifting.whole, &f, &g), &(f_denominator * g_denominator))
}

fn over_field(field: &AlgebraicField, f: &[Algebraic], g: &[Algebraic]) -> Vec<Algebraic> {
    let ring = AlgebraicRing::over(field, &Variables::none());
    ring.numbers(over_algebraic(&ring, &ring.constants(f.to_vec()), &ring.constants(g.to_vec())))
}

/// f·g, trimmed.
pub(crate) fn product<R: Ring>(ring: &R, f: &[R::Element], g: &[R::Element]) -> Dense<R> {
    let pair = [f, g];
    let shorter = f.len().min(g.len());
    let product = match Working::of(ring) {
        Some(_) if shorter == 0 => Vec::new(),
        Some(Working::Numbers(ring, bridge)) if const { R::ORIGIN.may_be_numbers() } => {
            across(&*bridge, pair, &|f, g| numbers::product(&ring, f, g))
        }
        Some(Working::Polynomials(ring, bridge)) if const { R::ORIGIN.may_be_polynomials() } => {
            across(&*bridge, pair, &|f, g| over_polynomials(&ring, f, g))
        }
        _ if shorter < WORTH_LIFTING => return dense::mul(ring, f, g),
        Some(Working::Field(field, bridge)) if const { R::ORIGIN.may_be(Origin::Algebraic) } => {
            across(&*bridge, pair, &|f, g| over_field(&field, f, g))
        }
        Some(Working::OverField(ring, bridge)) if const { R::ORIGIN.may_be(Origin::OverAlgebraic) } => {
            across(&*bridge, pair, &|f, g| over_algebraic(&ring, f, g))
        }
        _ => return dense::mul(ring, f, g),
    };
    dense::trimmed(ring, product)
}

/// Long division of trimmed polynomials, or `None` when `g` is zero or a digit is not in the ring.
pub(super) fn div_rem<R: IntegralDomain>(
    ring: &R,
    f: &[R::Element],
    g: &[R::Element],
) -> Option<(Dense<R>, Dense<R>)> {
    /// Up to this many bits, a power of the leading coefficient costs less than fractions do.
    const CHEAP_POWER: u64 = 1024;
    let lead = g.last()?;
    let digits = (f.len() + 1).saturating_sub(g.len());
    match Working::of(ring) {
        _ if digits == 0 => return Some((Vec::new(), f.to_vec())),
        Some(Working::Numbers(PrimeRing::Field(field), bridge))
            if const { R::ORIGIN.may_be(Origin::Whole) } =>
        {
            let [f, g] = [f, g].map_both(|f| bridge.import(f));
            let (quotient, remainder) = numbers::div_rem(&field, &f.numerators, &g.numerators);
            return Some((
                bridge.export(quotient, &f.denominator),
                bridge.export(remainder, &f.denominator),
            ));
        }
        Some(Working::Numbers(integers, bridge))
            if const { R::ORIGIN.may_be_numbers() } && bridge.has_fractions() =>
        {
            let [f, g] = [f, g].map_both(|f| bridge.import(f));
            let lead = &g.numerators[g.numerators.len() - 1];
            if (lead.bits() - 1) * digits as u64 <= CHEAP_POWER {
                let (quotient, remainder) =
                    numbers::pseudo_div_rem(&integers, &f.numerators, &g.numerators);
                let below = f.denominator * Integers.pow(lead, digits as u64);
                let quotient = dense::scaled(&integers, &quotient, &g.denominator);
                return Some((bridge.export(quotient, &below), bridge.export(remainder, &below)));
            }
        }
        Some(_) if digits.min(g.len()) >= 2 * WORTH_LIFTING => {}
        _ => return dense::div_rem(ring, f, g),
    }
    let inverse = ring.checked_div(&ring.one(), lead);
    let digit = |top: &R::Element| match &inverse {
        Some(inverse) => Some(ring.mul(top, inverse)),
        None => ring.checked_div(top, lead),
    };
    Division { ring, digit: &digit, product: &|f, g| product(ring, f, g) }.div_rem(f, g)
}

/// f/g for trimmed polynomials, if `g` is not zero and divides `f`.
pub(crate) fn exact_quotient<R: IntegralDomain>(
    ring: &R,
    f: &[R::Element],
    g: &[R::Element],
    options: &Options,
) -> Result<Option<Dense<R>>> {
    match Working::of(ring) {
        Some(Working::Numbers(prime, bridge))
            if const { R::ORIGIN.may_be_numbers() } && !g.is_empty() =>
        {
            quotient_of_numbers(&prime, &*bridge, [f, g], options)
        }
        _ => {
            Ok(div_rem(ring, f, g).and_then(|(quotient, rest)| rest.is_empty().then_some(quotient)))
        }
    }
}

fn quotient_of_numbers<E>(
    ring: &PrimeRing,
    bridge: &dyn Bridge<E, BigInt>,
    pair: [&[E]; 2],
    options: &Options,
) -> Result<Option<Vec<E>>> {
    let [f, mut g] = pair.map_both(|f| bridge.import(f));
    // By Gauss's lemma, a primitive polynomial that divides over ℚ divides over ℤ.
    let mut content = BigInt::one();
    if bridge.has_fractions() {
        content = ring.gcd_all(&Vec::from_iter(&*g.numerators));
        g.numerators =
            ring.checked_div_all(&g.numerators, &content).expect("a content divides").into();
    }
    let quotient = numbers::exact_quotient(ring, &f.numerators, &g.numerators, options)?;
    Ok(quotient.map(|q| match bridge.has_fractions() {
        true => bridge.export(dense::scaled(ring, &q, &g.denominator), &(f.denominator * content)),
        false => bridge.export(q, &content),
    }))
}

/// As [`dense::pseudo_divide`], by a trimmed `g` that is not zero.
pub(super) fn pseudo_div_rem<R: Ring>(
    ring: &R,
    f: &[R::Element],
    g: &[R::Element],
) -> (Dense<R>, Dense<R>) {
    let (Some(Working::Numbers(prime, bridge)), Some(gap)) =
        (Working::of(ring), f.len().checked_sub(g.len()))
    else {
        return dense::pseudo_divide(ring, f, g, &Options::unlimited()).expect("there is no limit");
    };
    let [f, g] = [f, g].map(|f| bridge.import(f));
    let (quotient, remainder) = numbers::pseudo_div_rem(&prime, &f.numerators, &g.numerators);
    let below = f.denominator * Integers.pow(&g.denominator, gap as u64);
    (bridge.export(quotient, &below), bridge.export(remainder, &(&below * g.denominator)))
}

pub(super) fn value<R: Ring>(ring: &R, f: &[R::Element], point: &R::Element) -> R::Element {
    let (Some(Working::Numbers(prime, bridge)), Some(degree @ 1..)) =
        (Working::of(ring), f.len().checked_sub(1))
    else {
        return dense::evaluate(ring, f, point);
    };
    let [f, point] = [f, std::slice::from_ref(point)].map(|f| bridge.import(f));
    let above = numbers::value(&prime, &f.numerators, &point.numerators[0], &point.denominator);
    let below = f.denominator * Integers.pow(&point.denominator, degree as u64);
    bridge.export(vec![above], &below).remove(0)
}

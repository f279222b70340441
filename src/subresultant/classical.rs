//! The classical values for two polynomials.

use num_bigint::BigInt;

use super::{MultiIndex, System, compute, compute_one, short};
use crate::base::error::{Error, Result};
use crate::base::gather::{Both, Gather};
use crate::base::options::{Algorithm, Options};
use crate::domain::{Bridge, Working};
use crate::poly::{UnivariatePoly, dense, first_of_one_ring};
use crate::ring::{Exact, IntegralDomain, PrimeRing, Ring};

/// The determinant of the Sylvester matrix, with the rows of `f` first.
///
/// Res(f, c) = c^deg f, two non-zero constants give 1, and a zero argument gives 0. It takes
/// O(deg f · deg g) ring operations, or is interpolated from word-size residues where that is faster.
///
/// ```
/// use subresultant::{Integers, Options, Ring, parse_parametric, resultant};
///
/// let f = parse_parametric(&Integers, "x^2 + a; x^3 + a")?;
/// let r = resultant(&f[0], &f[1], &Options::new())?;
/// assert_eq!(f[0].ring().display(&r).to_string(), "a^3 + a^2");
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Errors
/// [`Error::RingMismatch`]; [`Error::Unsupported`] when the ring does not allow the named
/// algorithm; a limit or cancellation.
pub fn resultant<R: IntegralDomain>(
    f: &UnivariatePoly<R>,
    g: &UnivariatePoly<R>,
    options: &Options,
) -> Result<R::Element> {
    let ring = first_of_one_ring([f, g])?.ring();
    let (Some(m), Some(n)) = (f.degree(), g.degree()) else { return Ok(ring.zero()) };
    if m.max(n) == 0 {
        return Ok(ring.one());
    }
    if const { R::ORIGIN.may_be_numbers() }
        && options.algorithm == Algorithm::Auto
        && m.min(n) > 0
        && let Some(Working::Numbers(prime, bridge)) = Working::of(ring)
        && let Some(value) =
            of_numbers(&prime, &*bridge, [f.coefficients(), g.coefficients()], options)?
    {
        return Ok(value);
    }
    // The base of least positive degree has the narrowest Bézout matrix.
    let is_swapped = m == 0 || (1..m).contains(&n);
    let (base, other) = if is_swapped { (g, f) } else { (f, g) };
    let system = System::new(ring, [base.coefficients(), other.coefficients()]);
    let value = compute_one(&system, &MultiIndex::new([system.degree(0)]), options)?;
    Ok(dense::negated_if(ring, is_swapped && m & n & 1 == 1, value)
        .pop()
        .unwrap_or_else(|| ring.zero()))
}

/// The resultant of polynomials of positive degree, if the [`short`] path takes it.
fn of_numbers<E>(
    ring: &PrimeRing,
    bridge: &dyn Bridge<E, BigInt>,
    pair: [&[E]; 2],
    options: &Options,
) -> Result<Option<E>> {
    let [m, n] = pair.map_both(|f| f.len() as u64 - 1);
    let [f, g] = pair.map_both(|f| bridge.import(f));
    let ordered =
        if m >= n { [&*f.numerators, &g.numerators] } else { [&*g.numerators, &f.numerators] };
    Ok(short::resultant(ring, ordered, options)?.map(|value| {
        let below = match bridge.has_fractions() {
            true => ring.pow(&f.denominator, n) * ring.pow(&g.denominator, m),
            false => f.denominator,
        };
        bridge
            .export(dense::negated_if(ring, m < n && m & n & 1 == 1, vec![value]), &below)
            .remove(0)
    }))
}

/// (−1)^(d(d−1)/2)·Res(f, f′)/lc(f), with f′ at its formal degree d − 1 even in characteristic p.
///
/// It is 1 for degree 1, and 0 for a constant. The cost is that of one [`resultant`].
///
/// ```
/// use subresultant::{Integers, Options, Ring, discriminant, parse_parametric};
///
/// let f = &parse_parametric(&Integers, "a*x^2 + b*x + c")?[0];
/// assert_eq!(f.ring().display(&discriminant(f, &Options::new())?).to_string(), "-4*a*c + b^2");
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Errors
/// As for [`resultant`].
pub fn discriminant<R: IntegralDomain>(
    f: &UnivariatePoly<R>,
    options: &Options,
) -> Result<R::Element> {
    let ring = f.ring();
    let derivative = f.derivative();
    let (Some(d), Some(actual)) = (f.degree(), derivative.degree()) else { return Ok(ring.zero()) };
    let value = dense::negated_if(ring, d / 2 % 2 == 1, vec![resultant(f, &derivative, options)?]);
    Ok(ring.times_power(value, &f.coefficients()[d], (d - 1 - actual) as i64 - 1)?.remove(0))
}

/// prem(f, g): the remainder by `g` of lc(g)^max(0, deg f − deg g + 1)·f, over fields too.
///
/// It takes O((deg f − deg g + 1)·deg g) ring operations.
///
/// ```
/// use subresultant::{Integers, Options, parse, pseudo_remainder};
///
/// let f = parse(&Integers, "x^2 + 1; 2x - 4")?;
/// assert_eq!(pseudo_remainder(&f[0], &f[1], &Options::new())?.to_string(), "20");
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Errors
/// [`Error::InvalidInput`] when `g` is zero; otherwise as for [`resultant`].
pub fn pseudo_remainder<R: IntegralDomain>(
    f: &UnivariatePoly<R>,
    g: &UnivariatePoly<R>,
    options: &Options,
) -> Result<UnivariatePoly<R>> {
    let ring = first_of_one_ring([f, g])?.ring();
    Ok(f.sibling(match g.degree() {
        None => return Err(Error::invalid("the divisor is zero, so there is no pseudo-remainder")),
        Some(0) => Vec::new(),
        degree if f.degree() < degree => f.coefficients().to_vec(),
        // It is R₁ of (g, f), and so comes under the same estimates and limits.
        _ => compute_one(
            &System::new(ring, [g.coefficients(), f.coefficients()]),
            &MultiIndex::new([1]),
            options,
        )?,
    }))
}

/// The classical subresultants S₀, …, Sₖ₋₁ (Definition 11) of `f` and `g`, where k is the lesser degree.
///
/// Sⱼ is at position j, and the zeros inside gaps are included. S₀ is the resultant. The chain is
/// empty when either argument is constant. It takes O(deg f · deg g) ring operations.
///
/// ```
/// use subresultant::{Integers, Options, parse, subresultant_chain};
///
/// let f = parse(&Integers, "x^3 - 7x + 7; 3x^2 - 7")?;
/// let chain = subresultant_chain(&f[0], &f[1], &Options::new())?;
/// assert_eq!(format!("{chain:?}"), "[-49, -42*x + 63]");
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Errors
/// As for [`resultant`].
pub fn subresultant_chain<R: IntegralDomain>(
    f: &UnivariatePoly<R>,
    g: &UnivariatePoly<R>,
    options: &Options,
) -> Result<Vec<UnivariatePoly<R>>> {
    let ring = first_of_one_ring([f, g])?.ring();
    let (Some(m @ 1..), Some(n @ 1..)) = (f.degree(), g.degree()) else { return Ok(Vec::new()) };
    let wanted: Vec<MultiIndex> = (0..m.min(n)).map(|j| MultiIndex::new([m - j])).gather();
    let chain =
        compute(&System::new(ring, [f.coefficients(), g.coefficients()]), &wanted, options)?;
    Ok(chain.into_iter().map(|s| f.sibling(s)).gather())
}

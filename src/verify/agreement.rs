//! Checks that two ways of computing one thing agree.

use super::Instance;
use super::euclid::{are_similar, index_and_gcd};
use super::failure::{Checked, Failure, Tally};
use crate::base::error::{Error, Limit};
use crate::base::gather::Gather;
use crate::base::options::{Algorithm, Options};
use crate::cases::{flat_gcd, parametric_gcd};
use crate::gcd::gcd_subresultant;
use crate::poly::{ParametricPoly, UnivariatePoly};
use crate::ring::{GcdDomain, IntegralDomain};
use crate::subresultant::{System, definition, last_subresultant, subresultants};

const TABLE_ALGORITHMS: [Algorithm; 6] = [
    Algorithm::Auto,
    Algorithm::Determinant,
    Algorithm::Habicht,
    Algorithm::Minors,
    Algorithm::Elimination,
    Algorithm::Interpolation,
];
const PAPER_ALGORITHMS: [Algorithm; 3] =
    [Algorithm::Determinant, Algorithm::Habicht, Algorithm::Recursive];

pub(super) fn algorithms<R: IntegralDomain>(instance: &Instance<R>, tally: &mut Tally) -> Checked {
    /// Past this the minors, or the points to interpolate from, are too many to be worth a check.
    const SIDE_MEMORY: u64 = 64 << 20;
    let polys = &instance.polys;
    let options = &instance.options;
    for algorithm in TABLE_ALGORITHMS {
        let is_optional = matches!(algorithm, Algorithm::Minors | Algorithm::Interpolation);
        let options = if is_optional {
            options.clone().limit(Limit::Memory, SIDE_MEMORY.min(options.allowed(Limit::Memory)))
        } else {
            options.clone()
        };
        match subresultants(polys, &options.algorithm(algorithm)) {
            Err(Error::Unsupported(_) | Error::LimitExceeded { .. }) if is_optional => {}
            table => table?.iter().try_for_each(|entry| {
                tally.equal(entry.polynomial(), &instance.table[entry.index()], || {
                    format!("{algorithm:?} gives R{}", entry.index())
                })
            })?,
        }
    }
    let (theta, gcd) = index_and_gcd(polys, options)?;
    let route = gcd_subresultant(polys, options)?;
    tally.equal((route.index(), route.polynomial()), (&theta, &instance.table[&theta]), || {
        "the ranks of the Bézout rows give θ and R_θ".into()
    })?;
    let step = |gcd: Vec<R::Element>, f: &UnivariatePoly<R>| {
        last_subresultant(instance.ring(), &gcd, f.coefficients(), options)
    };
    let recursive = gcd.sibling(
        polys[1..]
            .iter()
            .filter(|f| !f.is_zero())
            .try_fold(polys[0].coefficients().to_vec(), step)?,
    );
    tally.holds(are_similar(&recursive, &gcd), || {
        format!("{recursive}, from two polynomials at a time, is similar to the gcd {gcd}")
    })
}

/// Checks that computing every R_δ and then applying a ring homomorphism gives what applying it first
/// does, at the same formal degrees. So ℤ\[a…\] can be compared with ℤ, ℚ or 𝔽ₚ.
///
/// It returns the number of indices, and costs a determinant for each.
///
/// ```
/// use subresultant::verify::check_specialization;
/// use subresultant::{Integers, Options, PrimeField, Ring, parse_parametric};
///
/// let polys = parse_parametric(&Integers, "a*x^2 + 1; x^3 + a")?;
/// let (ring, field) = (polys[0].ring(), PrimeField::new(5)?);
/// let at_five = |c: &_| field.big_integer(&ring.evaluate(c, &[5.into()]).unwrap());
/// assert_eq!(check_specialization(&polys, &field, at_five, &Options::new())?, 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// The first index at which the two differ; the errors of [`subresultants`].
pub fn check_specialization<R: IntegralDomain, S: IntegralDomain>(
    polys: &[UnivariatePoly<R>],
    target: &S,
    map: impl Fn(&R::Element) -> S::Element,
    options: &Options,
) -> Result<usize, Failure> {
    let table = subresultants(polys, options)?;
    let images = System::new(
        target,
        polys.iter().map(|f| f.coefficients().iter().map(&map).gather::<Vec<_>>()),
    );
    let witness = || {
        format!(
            "F = {polys:?} over {:?}, mapped to {:?} over {target:?}",
            polys[0].ring(),
            images.polys
        )
    };
    let mut tally = Tally::new(&witness);
    for entry in table.iter() {
        let after = entry.polynomial().map_coefficients(target, &map);
        let before =
            after.sibling(definition::guarded_subresultant(&images, entry.index(), options)?);
        tally.equal(after, before, || format!("R{} commutes with the map", entry.index()))?;
    }
    Ok(tally.count)
}

/// Checks, at each point, that exactly one case holds and that its gcd is Euclid's: for the
/// simplified cases, and for the flat ones of PGCD, EPGCD and the recursive algorithm.
///
/// It returns the number of claims tried, and costs each of those four answers once.
///
/// ```
/// use subresultant::verify::check_cases;
/// use subresultant::{Integers, Options, parse_parametric};
///
/// let polys = parse_parametric(&Integers, "x^3 + a*x + 1; x^4 + a*x^2 + 1")?;
/// assert_eq!(check_cases(&polys, &[vec![(-2).into()], vec![0.into()]], &Options::new())?, 16);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// The first point at which a claim is false; the errors of [`parametric_gcd`], or a point of the wrong length.
pub fn check_cases<K: GcdDomain>(
    polys: &[ParametricPoly<K>],
    points: &[Vec<K::Element>],
    options: &Options,
) -> Result<usize, Failure> {
    let mut answers = vec![("the simplified cases".to_owned(), parametric_gcd(polys, options)?)];
    for algorithm in PAPER_ALGORITHMS {
        answers.push((
            format!("the flat cases of {algorithm:?}"),
            flat_gcd(polys, &options.clone().algorithm(algorithm))?,
        ));
    }
    let mut count = 0;
    for point in points {
        let witness = || format!("F = {polys:?} over {:?} at {point:?}", polys[0].ring());
        let mut tally = Tally::new(&witness);
        let gcd = index_and_gcd(
            &polys.iter().map(|f| f.specialize(point)).gather::<Result<Vec<_>, _>>()?,
            options,
        )?
        .1;
        for (name, answer) in &answers {
            let holding: Vec<_> = answer
                .cases()
                .iter()
                .filter(|case| case.cell().contains(point) == Ok(true))
                .gather();
            tally.equal(holding.len(), 1, || format!("exactly one of {name} holds"))?;
            let stated = holding[0].gcd();
            let value = holding[0].gcd().specialize(point)?;
            tally.holds(stated.degree() == gcd.degree() && are_similar(&value, &gcd), || {
                format!("{stated}, from {name}, gives the gcd {gcd}")
            })?;
        }
        count += tally.count;
    }
    Ok(count)
}

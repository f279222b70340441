//! The gcd of a list over a number field, from its images modulo word-size primes.
//!
//! Where Euclid's algorithm meets only units, the image has the degree of the gcd over each residue field, which
//! is at least the true degree. So a candidate of that degree which divides every input is the gcd. It does not
//! matter how the minimal polynomials split.

use num_bigint::BigInt;

use crate::base::error::{Error, Result};
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::base::random::Random;
use crate::modular::{
    Coordinates, Crt, Modulus, Planes, Reducer, Remainders, Slices, SmallField, WordField,
    from_fractions, working_primes,
};
use crate::poly::dense;
use crate::poly::height;
use crate::ring::{Algebraic, AlgebraicField, Ring};

type Images = Vec<(SmallField, Vec<u32>)>;
type Image = Coordinates<u32>;

/// A polynomial as integers over one denominator, plane after plane.
struct Cleared {
    numerators: Vec<BigInt>,
    denominator: BigInt,
    length: usize,
}

impl Cleared {
    fn new(field: &AlgebraicField, f: &[Algebraic]) -> Self {
        let denominator = Algebraic::common_denominator(f);
        let mut numerators = vec![BigInt::ZERO; f.len() * field.degree()];
        for (power, c) in f.iter().enumerate() {
            let slots = numerators[power..].iter_mut().step_by(f.len());
            slots.zip(c.times_multiple(&denominator)).for_each(|(slot, c)| *slot = c);
        }
        Self { numerators, denominator, length: f.len() }
    }

    /// A guess from residues that end in 1, which brings out the denominator.
    fn from_images(images: &[(SmallField, Vec<u32>)], length: usize) -> Option<Self> {
        let mut numerators = from_fractions(images)?;
        Some(Self { denominator: numerators.pop()?, numerators, length })
    }

    fn over(self, field: &AlgebraicField, divisor: &BigInt) -> Vec<Algebraic> {
        let denominator = self.denominator * divisor;
        let coefficient = |power: usize| {
            let coordinates = self.numerators[power..].iter().step_by(self.length);
            field.element(coordinates.cloned().gather(), denominator.clone())
        };
        (0..self.length).map(coefficient).gather()
    }
}

fn image(planes: &Planes<SmallField>, residues: &[u32], length: usize) -> Image {
    planes.trimmed(residues.chunks(length.max(1)).map(<[u32]>::to_vec).gather())
}

/// Whether it is time to guess again, after this many primes.
fn is_due(count: usize) -> bool {
    count.trailing_zeros() + 2 >= count.ilog2()
}

struct Problem<'a> {
    field: &'a AlgebraicField,
    polys: Vec<(Cleared, Reducer)>,
    options: &'a Options,
}

impl Problem<'_> {
    /// The monic gcd of the input `base` and a combination of the others, unless the prime is unfit.
    fn gcd_modulo(&self, planes: &Planes<SmallField>, base: usize) -> Result<Option<Image>> {
        let prime = planes.base;
        let (own, reducer) = &self.polys[base];
        let first = image(planes, &reducer.reduce(prime), own.length);
        if Planes::<SmallField>::len(&first) < own.length || !planes.can_divide_by(&first) {
            return Ok(None);
        }
        let longest = self.polys.iter().map(|(f, _)| f.length).max().unwrap_or(0);
        let mut sum = vec![vec![0; longest]; self.field.degree()];
        let mut random = Random::new(prime.modulus());
        for (_, (f, reducer)) in self.polys.iter().enumerate().filter(|&(i, _)| i != base) {
            let residues = reducer.reduce(prime);
            let weight = prime.residue(random.word());
            let parts = sum.iter_mut().zip(residues.chunks(f.length.max(1)));
            parts.for_each(|(y, x)| prime.add_scaled(y, weight, x));
        }
        let inner = self.options.inner();
        let mut remainders = Remainders::of(planes, [planes.trimmed(sum), first], &inner);
        remainders.descend(0)?;
        let [gcd, rest] = &remainders.pair;
        Ok((Planes::<SmallField>::len(rest) == 0).then(|| planes.monic(gcd)).flatten())
    }

    /// Each cleared input over a monic `divisor`, or `None` if it does not divide them all.
    fn quotients(
        &self,
        divisor: &Cleared,
        mut supply: impl Iterator<Item = Planes<SmallField>>,
    ) -> Result<Option<Vec<Cleared>>> {
        let table = self.field.table();
        let degree = self.field.degree();
        let entries = table.rows.iter().flatten().map(|(_, c)| c.bits()).max().unwrap_or(0) as f64;
        let addends = ((divisor.length * degree * degree) as f64).log2();
        let reducer = Reducer::new(divisor.numerators.iter());
        let mut states: Vec<(Images, Option<Cleared>)> =
            self.polys.iter().map(|_| Default::default()).gather();
        let mut bits = 0.0;
        while states.iter().any(|(_, quotient)| quotient.is_none()) {
            self.options.check_cancelled()?;
            let planes = supply.next().ok_or_else(too_large)?;
            let prime = planes.base;
            let Some(monic) = planes.monic(&image(&planes, &reducer.reduce(prime), divisor.length))
            else {
                continue;
            };
            if Planes::<SmallField>::len(&monic) < divisor.length {
                continue;
            }
            bits += f64::from(prime.p).log2();
            for ((f, reducer), (images, quotient)) in self.polys.iter().zip(&mut states) {
                if quotient.is_some() {
                    continue;
                }
                let mut rest = image(&planes, &reducer.reduce(prime), f.length);
                let digits = planes.divide(&mut rest, &monic);
                if Planes::<SmallField>::len(&rest) > 0 {
                    return Ok(None);
                }
                let length = (f.length + 1).saturating_sub(divisor.length);
                let entry =
                    |k: usize| digits.get(k % length).map_or(0, |d| prime.neg(&d[k / length]));
                images.push((prime, (0..length * degree).map(entry).chain([1]).gather()));
                // Both sides of quotient·divisor ≡ input are below half the modulus, so they are equal.
                let input = (table.scale.bits() + divisor.denominator.bits()) as f64
                    + height(&f.numerators) as f64;
                let is_proved = |q: &Cleared| {
                    let product = height(&q.numerators) as f64
                        + height(&divisor.numerators) as f64
                        + entries
                        + addends;
                    bits > product.max(input + q.denominator.bits() as f64) + 1.01
                };
                if is_due(images.len()) && bits > input {
                    *quotient = Cleared::from_images(images, length).filter(is_proved);
                }
            }
        }
        Ok(states.into_iter().map(|(_, quotient)| quotient).gather())
    }
}

fn too_large() -> Error {
    Error::invalid("the coefficients are too large for the supply of word-size primes")
}

/// The monic gcd of trimmed polynomials, and if they are wanted the quotients by it.
pub(super) fn gcd_over_number_field(
    field: &AlgebraicField,
    polys: &[&[Algebraic]],
    wants_quotients: bool,
    options: &Options,
) -> Result<(Vec<Algebraic>, Vec<Vec<Algebraic>>)> {
    let nonzero = (0..polys.len()).filter(|&i| !polys[i].is_empty());
    let Some(base) = nonzero.min_by_key(|&i| polys[i].len()) else {
        return Ok((Vec::new(), vec![Vec::new(); polys.len()]));
    };
    let prepared = |f: &&[Algebraic]| {
        let cleared = Cleared::new(field, f);
        let reducer = Reducer::new(cleared.numerators.iter());
        (cleared, reducer)
    };
    let problem = Problem { field, polys: polys.iter().map(prepared).gather(), options };
    let mut supply = working_primes().filter_map(|prime| Planes::new(field, prime));
    let mut lift = Crt::default();
    while let Some(planes) = supply.next() {
        options.report("primes", lift.images().len(), None)?;
        let Some(gcd) = problem.gcd_modulo(&planes, base)? else { continue };
        let length = Planes::<SmallField>::len(&gcd);
        if length == 1 {
            let wanted = polys.iter().filter(|_| wants_quotients);
            return Ok((vec![field.one()], wanted.map(|f| f.to_vec()).gather()));
        }
        if lift.push_if_lucky(planes.base, gcd.planes.concat().into_iter().chain([1]).gather())
            && is_due(lift.images().len())
            && let Some(candidate) = Cleared::from_images(lift.images(), length)
            && let Some(quotients) = problem.quotients(&candidate, &mut supply)?
        {
            let wanted = quotients.into_iter().zip(&problem.polys).filter(|_| wants_quotients);
            let quotients =
                wanted.map(|(q, (f, _))| dense::trimmed(field, q.over(field, &f.denominator)));
            return Ok((candidate.over(field, &1.into()), quotients.gather()));
        }
    }
    Err(too_large())
}

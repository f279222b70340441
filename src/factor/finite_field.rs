//! Factoring in 𝔽ₚ\[x\], by Cantor and Zassenhaus.

use num_bigint::BigInt;

use crate::base::budget::{Budget, Budgeted};
use crate::base::error::Result;
use crate::base::options::Options;
use crate::base::random::Random;
use crate::modular::{Divisor, Residues, SmallField, WideField, WordField, monic_gcd, multiply};
use crate::poly::dense::{self, Dense};
use crate::poly::euclid;
use crate::ring::PrimeField;

/// 𝔽ₚ with its best arithmetic on trimmed polynomials.
pub(crate) trait FiniteField: Residues {
    fn prime(&self) -> BigInt;
    /// The work of a product modulo a polynomial of this length.
    fn product_work(&self, length: usize) -> usize;
    fn product(&self, f: &[Self::Element], g: &[Self::Element]) -> Dense<Self>;
    /// Division with remainder by `g`, which is not zero.
    fn divider<'a>(
        &'a self,
        g: &'a [Self::Element],
    ) -> impl Fn(Dense<Self>) -> (Dense<Self>, Dense<Self>);
    fn monic_gcd(&self, f: Dense<Self>, g: Dense<Self>, options: &Options) -> Result<Dense<Self>>;
}

macro_rules! word_field {
    ($field:ty, $lanes:expr) => {
        impl FiniteField for $field {
            fn prime(&self) -> BigInt {
                self.modulus().into()
            }

            fn product_work(&self, length: usize) -> usize {
                length * (2 + length.min(1024) / $lanes)
            }

            fn product(&self, f: &[Self::Element], g: &[Self::Element]) -> Dense<Self> {
                multiply(*self, f, g)
            }

            fn divider<'a>(
                &'a self,
                g: &'a [Self::Element],
            ) -> impl Fn(Dense<Self>) -> (Dense<Self>, Dense<Self>) {
                let divisor = Divisor::new(*self, g);
                move |f| divisor.div_rem(f)
            }

            fn monic_gcd(
                &self,
                f: Dense<Self>,
                g: Dense<Self>,
                options: &Options,
            ) -> Result<Dense<Self>> {
                monic_gcd(self, f, g, options)
            }
        }
    };
}

word_field!(SmallField, 192);
word_field!(WideField, 32);

impl FiniteField for PrimeField {
    fn prime(&self) -> BigInt {
        self.modulus().clone()
    }

    fn product_work(&self, length: usize) -> usize {
        length * length * (4 + (self.modulus().bits() as usize / 128).pow(2))
    }

    fn product(&self, f: &[BigInt], g: &[BigInt]) -> Vec<BigInt> {
        dense::mul(self, f, g)
    }

    fn divider<'a>(
        &'a self,
        g: &'a [BigInt],
    ) -> impl Fn(Vec<BigInt>) -> (Vec<BigInt>, Vec<BigInt>) {
        move |f| dense::div_rem(self, &f, g).expect("the divisor is not zero")
    }

    fn monic_gcd(&self, f: Vec<BigInt>, g: Vec<BigInt>, options: &Options) -> Result<Vec<BigInt>> {
        euclid::monic_gcd(self, f, g, options.checkpoint())
    }
}

/// baseⁿ modulo `f`, for n > 0.
fn power<F: FiniteField>(
    field: &F,
    base: &[F::Element],
    n: &BigInt,
    f: &[F::Element],
    budget: &Budget,
) -> Budgeted<Dense<F>> {
    budget.spend(n.bits() as usize * field.product_work(f.len()))?;
    let divide = field.divider(f);
    let base = divide(base.to_vec()).1;
    Ok((0..n.bits() - 1).rev().fold(base.clone(), |power, bit| {
        let square = divide(field.product(&power, &power)).1;
        if n.bit(bit) { divide(field.product(&square, &base)).1 } else { square }
    }))
}

/// For each degree that occurs in a monic square-free `f`, the product of its factors of that degree.
pub(super) fn by_degree<F: FiniteField>(
    field: &F,
    mut f: Dense<F>,
    budget: &Budget,
) -> Budgeted<Vec<(usize, Dense<F>)>> {
    let x = vec![field.zero(), field.one()];
    let prime = field.prime();
    let mut groups = Vec::new();
    let mut frobenius = x.clone();
    let mut degree = 1;
    while 2 * degree < f.len() {
        frobenius = power(field, &frobenius, &prime, &f, budget)?;
        let moved = dense::sub(field, frobenius.clone(), &x);
        let group = field.monic_gcd(f.clone(), moved, budget.options)?;
        if group.len() > 1 {
            f = field.divider(&group)(f).0;
            groups.push((degree, group));
        }
        degree += 1;
    }
    groups.extend((f.len() > 1).then(|| (f.len() - 1, f)));
    Ok(groups)
}

/// The irreducible factors of a product of distinct monic factors of one degree.
pub(super) fn split<F: FiniteField>(
    field: &F,
    group: Dense<F>,
    degree: usize,
    random: &mut Random,
    budget: &Budget,
) -> Budgeted<Vec<Dense<F>>> {
    let mut factors = Vec::new();
    let mut pending = vec![group];
    let prime = field.prime();
    while let Some(f) = pending.pop() {
        if f.len() == degree + 1 {
            factors.push(f);
            continue;
        }
        // Modulo each factor, the trace of a random element is a random member of 𝔽ₚ. Half of those
        // are 1 when raised to the power (p − 1)/2, or for p = 2 as they are.
        let draw = f[1..].iter().map(|_| field.big_integer(&random.word().into()));
        let element = dense::trimmed(field, draw.collect());
        let mut trace = element.clone();
        for _ in 1..degree {
            trace = dense::add(field, power(field, &trace, &prime, &f, budget)?, &element);
        }
        let sign = power(field, &trace, &(&prime / 2), &f, budget)?;
        let part =
            field.monic_gcd(f.clone(), dense::sub(field, sign, &[field.one()]), budget.options)?;
        let rest = field.divider(&part)(f).0;
        pending.extend([part, rest].into_iter().filter(|piece| piece.len() > 1));
    }
    Ok(factors)
}

/// The monic irreducible factors of a non-zero `f`, each as often as it divides.
pub(super) fn all_factors<F: FiniteField>(
    field: &F,
    f: Dense<F>,
    budget: &Budget,
) -> Budgeted<Vec<Dense<F>>> {
    let mut factors = Vec::new();
    let mut pending = vec![euclid::monic(field, f)];
    while let Some(f) = pending.pop() {
        if f.len() == 1 {
            continue;
        }
        budget.spend(field.product_work(f.len()))?;
        let slope = dense::trimmed(field, dense::derivative(field, &f));
        if slope.is_empty() {
            let p = usize::try_from(field.prime()).expect("p divides the degree");
            pending.extend(std::iter::repeat_n(f.into_iter().step_by(p).collect(), p));
            continue;
        }
        let repeated = field.monic_gcd(f.clone(), slope, budget.options)?;
        for (degree, group) in by_degree(field, field.divider(&repeated)(f).0, budget)? {
            factors.extend(split(field, group, degree, &mut Random::new(0), budget)?);
        }
        pending.push(repeated);
    }
    Ok(factors)
}

/// The distinct roots in 𝔽ₚ of a polynomial of positive degree.
pub(crate) fn roots(field: SmallField, f: Vec<u32>, budget: &Budget) -> Budgeted<Vec<u32>> {
    let x = [0, 1];
    let moved = dense::sub(&field, power(&field, &x, &field.prime(), &f, budget)?, &x);
    let group = monic_gcd(&field, f, moved, budget.options)?;
    if group.len() == 1 {
        return Ok(Vec::new());
    }
    let factors = split(&field, group, 1, &mut Random::new(0), budget)?;
    Ok(factors.into_iter().map(|factor| dense::negated(&field, factor)[0]).collect())
}

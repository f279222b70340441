//! Powers in 𝔽ₚ\[x\]/(f), and above all the powers g ↦ g^(pᵏ), which are linear maps.

use num_bigint::BigInt;

use super::prime_fields::{FiniteField, Multiplier};
use crate::base::budget::{Budget, Budgeted};
use crate::poly::dense::{self, Dense};

/// 𝔽ₚ\[x\]/(f), for an `f` of positive degree. Its elements are trimmed and shorter than `f`.
pub(super) struct Classes<'a, F: FiniteField> {
    pub(super) field: &'a F,
    modulus: &'a [F::Element],
    multiply: Multiplier<'a, F::Element>,
    budget: &'a Budget<'a>,
}

impl<'a, F: FiniteField> Classes<'a, F> {
    pub(super) fn new(field: &'a F, modulus: &'a [F::Element], budget: &'a Budget<'a>) -> Self {
        Self { field, modulus, multiply: field.multiplier(modulus), budget }
    }

    pub(super) fn of(&self, g: Dense<F>) -> Dense<F> {
        if g.len() < self.modulus.len() { g } else { self.field.div_rem(g, self.modulus).1 }
    }

    pub(super) fn x(&self) -> Dense<F> {
        self.of(vec![self.field.zero(), self.field.one()])
    }

    pub(super) fn mul(&self, a: &[F::Element], b: &[F::Element]) -> Budgeted<Dense<F>> {
        self.budget.spend(self.field.product_work(self.modulus.len()))?;
        Ok((self.multiply)(a, b))
    }

    /// baseⁿ, for n > 0.
    pub(super) fn power(&self, base: &[F::Element], n: &BigInt) -> Budgeted<Dense<F>> {
        (0..n.bits() - 1).rev().try_fold(base.to_vec(), |power, bit| {
            let square = self.mul(&power, &power)?;
            if n.bit(bit) { self.mul(&square, base) } else { Ok(square) }
        })
    }
}

/// The map g ↦ g^(pᵏ), which is also g ↦ g(x^(pᵏ)).
pub(super) enum Frobenius<F: FiniteField> {
    /// It raises to the p-th power so many times, which suits a small p.
    Powering(usize),
    /// It composes by Brent and Kung's method (1978), with these first powers of x^(pᵏ).
    Composition(Vec<Dense<F>>),
}

impl<F: FiniteField> Frobenius<F> {
    /// The map for which `image` is x^(pᵏ), in the form that is quickest for so many `uses`.
    pub(super) fn new(
        classes: &Classes<F>,
        image: &[F::Element],
        k: usize,
        uses: usize,
    ) -> Budgeted<Self> {
        /// The most coefficients in the table.
        const LARGEST: usize = 1 << 24;
        let degree = classes.modulus.len() - 1;
        let prime = classes.field.prime();
        let rows = (degree * uses).isqrt().min(degree).min(LARGEST / degree).max(1);
        // The costs are in products. The combinations of rows take as long as one for every few hundred coefficients.
        let composing = rows + uses * ((degree - 1) / rows + 1 + degree / 200);
        let powering = uses * k * (prime.bits() + prime.magnitude().count_ones() - 2) as usize;
        if powering <= composing {
            return Ok(Self::Powering(k));
        }
        let mut powers = vec![vec![classes.field.one()], image.to_vec()];
        while powers.len() <= rows {
            powers.push(classes.mul(&powers[powers.len() - 1], image)?);
        }
        Ok(Self::Composition(powers))
    }

    pub(super) fn apply(&self, classes: &Classes<F>, g: &[F::Element]) -> Budgeted<Dense<F>> {
        let field = classes.field;
        let powers = match self {
            Self::Powering(k) => {
                let prime = field.prime();
                return (0..*k).try_fold(g.to_vec(), |g, _| classes.power(&g, &prime));
            }
            Self::Composition(powers) => powers,
        };
        let degree = classes.modulus.len() - 1;
        classes.budget.spend(degree * (1 + degree / 32))?;
        // Horner's rule in the last power, on blocks of coefficients that the others take in at once.
        let (last, rows) = powers.split_last().expect("there are at least two");
        let mut value = Vec::new();
        for block in g.chunks(rows.len()).rev() {
            let carried = if value.is_empty() { value } else { classes.mul(&value, last)? };
            value = dense::padded(field, carried, degree);
            block
                .iter()
                .zip(rows)
                .for_each(|(c, row)| field.add_scaled(&mut value, c.clone(), row));
            value = dense::trimmed(field, value);
        }
        Ok(value)
    }
}

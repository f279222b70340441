//! The list of results that can be checked.

use std::fmt;

use super::failure::{Failure, Tally};
use super::{Instance, agreement, gcd_theorems, matrix_theorems, recurrences};
use crate::ring::IntegralDomain;

/// A result about F₀, …, Fₙ over an integral domain. Throughout, a = lc(F₀), and *similar* means
/// equal up to a non-zero constant of the field of fractions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Theorem {
    /// For F₀ and each Fᵢ alone: the largest k with r_(k) ≠ 0 is d₀ − deg gcd, and R_(k) is similar to the gcd.
    /// This is the paper's Theorem 14.
    Sylvester,
    /// For each Fᵢ of degree d₀ + 1: prem(Rₖ₋₁, Rₖ) = rₖ₋₁²·Rₖ₊₁, with R₋₁ = Fᵢ and r₋₁ = 1.
    /// This is the paper's Theorem 15.
    Habicht,
    /// R_θ is similar to the gcd, r_θ ≠ 0, and every R_δ before it is zero.
    /// This is the paper's Theorem 23.
    GeneralizedSylvester,
    /// For p < q, A = δ − eₚ, B = δ − e_q and Z = δ − eₚ − e_q: r_B·R_A − r_A·R_B = aᵉ·r_Z·R_δ, where
    /// e = δ₀(A) + δ₀(B) − δ₀(Z) − δ₀(δ).
    /// This is the paper's Theorem 40.
    GeneralizedHabicht,
    /// On each axis, R₁ is prem(Fᵢ, F₀) and prem(Rₖ₋₂, Rₖ₋₁) is rₖ₋₂²·Rₖ, up to stated powers of a.
    OneIndexRecurrences,
    /// R_δ = a^(δ₀−|δ|)·dp of the rows rem(Hⱼ·Fᵢ, F₀), where Hⱼ = quo(F₀, x^(d₀−j)).
    BezoutForm,
    /// R_δ = Σ HᵢFᵢ with deg Hᵢ < δᵢ, and the top coefficient of Hᵢ is a stated minor.
    Multipliers,
    /// Kakié and Ho: the ranks of the generalized Sylvester matrices, the gcd as dp of independent
    /// rows, and that a block's rows stay dependent once one is. The last needs an earlier polynomial of
    /// least degree, as F₀ is in the paper.
    Ranks,
    /// Where the gcd has degree k, Σ r_δ·R_δ over |δ| = d₀ − k is Σ r_δ² times the monic gcd, and is zero for
    /// smaller k. Over ℤ, ℚ and their polynomial rings, Σ r_δ² ≠ 0.
    RealFormula,
    /// Every [`Algorithm`](crate::Algorithm) gives the same table, and every route the gcd of Euclid's algorithm.
    AlgorithmsAgree,
}

impl Theorem {
    /// Every theorem.
    pub const ALL: &[Self] = &[
        Self::Sylvester,
        Self::Habicht,
        Self::GeneralizedSylvester,
        Self::GeneralizedHabicht,
        Self::OneIndexRecurrences,
        Self::BezoutForm,
        Self::Multipliers,
        Self::Ranks,
        Self::RealFormula,
        Self::AlgorithmsAgree,
    ];

    /// Tests the theorem, and returns the number of claims that it makes about this instance, which may
    /// be 0. It costs at most a few determinants for each R_δ.
    ///
    /// # Errors
    /// The first claim that is false; a limit, cancellation, or a division that the ring got wrong.
    pub fn check<R: IntegralDomain>(self, instance: &Instance<R>) -> Result<usize, Failure> {
        let witness = || format!("F = {:?} over {:?}", instance.polys, instance.ring());
        let mut tally = Tally::new(&witness);
        let check = match self {
            Self::Sylvester => gcd_theorems::sylvester,
            Self::Habicht => recurrences::habicht,
            Self::GeneralizedSylvester => gcd_theorems::generalized_sylvester,
            Self::GeneralizedHabicht => recurrences::generalized_habicht,
            Self::OneIndexRecurrences => recurrences::one_index,
            Self::BezoutForm => matrix_theorems::bezout_form,
            Self::Multipliers => matrix_theorems::multipliers,
            Self::Ranks => matrix_theorems::ranks,
            Self::RealFormula => gcd_theorems::real_formula,
            Self::AlgorithmsAgree => agreement::algorithms,
        };
        check(instance, &mut tally).map(|()| tally.count)
    }
}

impl fmt::Display for Theorem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Sylvester => "Sylvester",
            Self::Habicht => "Habicht",
            Self::GeneralizedSylvester => "generalized Sylvester",
            Self::GeneralizedHabicht => "generalized Habicht",
            Self::OneIndexRecurrences => "one-index recurrences",
            Self::BezoutForm => "Bezout form",
            Self::Multipliers => "multipliers",
            Self::Ranks => "Kakie-Ho ranks",
            Self::RealFormula => "real formula",
            Self::AlgorithmsAgree => "algorithms agree",
        })
    }
}

//! Whether equations and inequations have a solution in the algebraic closure.
//!
//! Over 𝔽ₚ a Gröbner basis settles that. Over ℚ a basis modulo a prime only says which proof to
//! look for: `emptiness` proves that there is no solution, `witness` that there is one, and `short`
//! finds simpler equations. A prime that misleads costs time, and never gives a wrong answer.
//! `elementary` and `subspace` settle many small conditions with no basis at all.

mod conditions;
mod elementary;
mod emptiness;
mod height;
mod infinity;
mod short;
mod slices;
mod subspace;
mod witness;

pub(crate) use conditions::Conditions;
pub(crate) use emptiness::Verdict;

//! Polynomials, regions and answers with the same numbers in another ring.

use std::sync::Arc;

use super::content::{Content, Quotient};
use crate::base::error::{Error, Result};
use crate::base::gather::Gather;
use crate::cases::{Cofactors, Eigenvalues, GcdFormula, JordanForm, RootPattern};
use crate::factor::Factorization;
use crate::gcd::BezoutIdentity;
use crate::poly::{ParametricPoly, Sparse};
use crate::region::{Case, Cases, Condition, Frame, Region};
use crate::ring::{Numbers, Ring};

/// The way from numbers in `A` to numbers in `B`.
pub(super) struct Recast<'r, A: Ring, B: Ring> {
    from: Numbers<'r, A>,
    to: Numbers<'r, B>,
    base: &'r B,
}

fn each<S, T>(all: &[S], map: impl FnMut(&S) -> Result<T>) -> Result<Vec<T>> {
    all.iter().map(map).gather()
}

impl<'r, A: Ring, B: Ring> Recast<'r, A, B> {
    pub(super) fn new(source: &'r A, base: &'r B) -> Result<Self> {
        let from = Numbers::required(source, "a question needs")?;
        let to = Numbers::required(base, "the content of an answer needs")?;
        if from.field.prime() != to.field.prime() {
            return Err(Error::invalid(format!(
                "numbers in {:?} are not in {:?}",
                from.field, to.field
            )));
        }
        Ok(Self { from, to, base })
    }

    fn coefficient(&self, p: &Sparse<A>) -> Result<Sparse<B>> {
        // An element has the same coordinates in every field that is built on its own.
        let levels = self.from.field.levels().iter().zip(self.to.field.levels());
        let shared: usize =
            levels.take_while(|(own, other)| own == other).map(|(own, _)| own.degree()).product();
        let number = |c: &A::Element| {
            let c = self.from.import(c);
            let missing = || {
                Error::invalid(format!(
                    "the number {} is not in the ring of coefficients",
                    self.from.field.display(&c)
                ))
            };
            (c.numerators.len() <= shared).then(|| self.to.export(&c)).flatten().ok_or_else(missing)
        };
        Ok(p.with_coefficients(each(&p.coefficients, number)?))
    }

    pub(super) fn polynomial(&self, f: &ParametricPoly<A>) -> Result<ParametricPoly<B>> {
        Ok(f.sibling_over(
            &f.ring().with_base(self.base),
            each(f.coefficients(), |c| self.coefficient(c))?,
        ))
    }

    pub(super) fn polynomials(
        &self,
        polys: &[ParametricPoly<A>],
    ) -> Result<Vec<ParametricPoly<B>>> {
        each(polys, |f| self.polynomial(f))
    }

    pub(super) fn region(&self, region: &Region<A>) -> Result<Region<B>> {
        let condition = |one: &Condition<Arc<Sparse<A>>>| {
            Ok(Condition::new(Arc::new(self.coefficient(&one.polynomial)?), one.relation))
        };
        Ok(Region {
            ring: region.ring.with_base(self.base),
            conditions: each(&region.conditions, condition)?,
            is_real: region.is_real,
            is_proved_nonempty: region.is_proved_nonempty,
            // Its numbers that are not rational stand in the conditions too, and so are in `B`.
            sample: region.sample.clone(),
        })
    }

    fn powers(
        &self,
        all: &[(ParametricPoly<A>, usize)],
    ) -> Result<Vec<(ParametricPoly<B>, usize)>> {
        each(all, |(f, exponent)| Ok((self.polynomial(f)?, *exponent)))
    }

    fn gcd(&self, GcdFormula { gcd, cofactors, bezout }: &GcdFormula<A>) -> Result<GcdFormula<B>> {
        let mut formula = GcdFormula { gcd: self.polynomial(gcd)?, cofactors: None, bezout: None };
        if let Some(Cofactors { numerators, denominator }) = cofactors {
            formula.cofactors = Some(Cofactors {
                numerators: self.polynomials(numerators)?,
                denominator: self.coefficient(denominator)?,
            });
        }
        if let Some(BezoutIdentity { multipliers, constant }) = bezout {
            formula.bezout = Some(BezoutIdentity {
                multipliers: self.polynomials(multipliers)?,
                constant: self.coefficient(constant)?,
            });
        }
        Ok(formula)
    }

    fn pattern(&self, pattern: &RootPattern<A>) -> Result<RootPattern<B>> {
        Ok(RootPattern {
            factors: pattern.factors.as_deref().map(|all| self.powers(all)).transpose()?,
            root_multiplicities: pattern.root_multiplicities.clone(),
            real: pattern.real.clone(),
        })
    }

    fn jordan(&self, form: &JordanForm<A>) -> Result<JordanForm<B>> {
        let class = |Eigenvalues { polynomial, count, sizes }: &Eigenvalues<A>| {
            Ok(Eigenvalues {
                polynomial: self.polynomial(polynomial)?,
                count: *count,
                sizes: sizes.clone(),
            })
        };
        Ok(JordanForm {
            invariant_factors: self.polynomials(&form.invariant_factors)?,
            eigenvalues: each(&form.eigenvalues, class)?,
        })
    }

    fn quotient(
        &self,
        Quotient { numerator, denominator, factors }: &Quotient<A>,
    ) -> Result<Quotient<B>> {
        let product = |Factorization { constant, factors }: &Factorization<_>| {
            Ok::<_, Error>(Factorization {
                constant: self.polynomial(constant)?,
                factors: self.powers(factors)?,
            })
        };
        Ok(Quotient {
            numerator: self.polynomial(numerator)?,
            denominator: self.coefficient(denominator)?,
            factors: factors.as_ref().map(product).transpose()?,
        })
    }

    fn frame(&self, frame: Frame<A>) -> Result<Frame<B>> {
        let Frame { title, assumed, zero, quality, is_complete, axes, detail } = frame;
        let (assumed, zero) = (self.region(&assumed)?, self.polynomial(&zero)?);
        Ok(Frame { title, assumed, zero, quality, is_complete, axes, detail })
    }

    fn table<V, W>(
        &self,
        table: Cases<A, V>,
        value: impl Fn(&V) -> Result<W>,
    ) -> Result<Cases<B, W>> {
        let frame = self.frame(table.frame)?;
        let case = |case: &Case<A, V>| {
            Ok(Case {
                region: self.region(&case.region)?,
                value: value(&case.value)?,
                group: case.group,
            })
        };
        Ok(Cases { frame, cases: each(&table.cases, case)? })
    }

    pub(super) fn content(&self, content: Content<A>) -> Result<Content<B>> {
        Ok(match content {
            Content::Gcd(table) => Content::Gcd(self.table(table, |value| self.gcd(value))?),
            Content::GcdWithoutCases(formula) => Content::GcdWithoutCases(self.gcd(&formula)?),
            Content::Multiplicities(table) => {
                Content::Multiplicities(self.table(table, |value| self.pattern(value))?)
            }
            Content::RootCounts(table) => {
                Content::RootCounts(self.table(table, |count| Ok(*count))?)
            }
            Content::Truth(table) => Content::Truth(self.table(table, |truth| Ok(*truth))?),
            Content::Solutions(intervals) => Content::Solutions(intervals),
            Content::Polynomial(quotient) => Content::Polynomial(self.quotient(&quotient)?),
            Content::Subresultants(all) => Content::Subresultants(each(&all, |(delta, r)| {
                Ok((delta.clone(), self.quotient(r)?))
            })?),
            Content::GcdByPrime(answer) => Content::GcdByPrime(answer),
            Content::Jordan(table) => Content::Jordan(self.table(table, |form| self.jordan(form))?),
            Content::Stability(table) => {
                Content::Stability(self.table(table, |verdict| Ok(*verdict))?)
            }
            Content::RootLocations(table) => {
                Content::RootLocations(self.table(table, |counts| Ok(*counts))?)
            }
            Content::Verification(claims) => Content::Verification(claims),
        })
    }
}

//! The one working ring for questions about parameters: ℤ\[a…, t…\] or 𝔽ₚ\[a…, t…\], where the t stand for the
//! generators of an algebraic field.

use num_bigint::BigInt;

use super::bridge::Bridge;
use super::lifting::Lifting;
use super::working::Working;
use crate::poly::{
    AlgebraicPoly, AlgebraicRing, IntegerPoly, MultivariateRing, Polynomials, Sparse,
};
use crate::ring::{Algebraic, AlgebraicField, Ring};

#[derive(Clone)]
pub(crate) struct Domain {
    /// The parameters, then the generators.
    pub(crate) ring: Polynomials,
    /// The algebraic field, if there are generators.
    pub(crate) field: Option<Lifting>,
    /// Their minimal polynomials, the first generator's first.
    pub(crate) relations: Vec<IntegerPoly>,
}

impl Domain {
    pub(crate) fn without_generators(ring: Polynomials) -> Self {
        Self { ring, field: None, relations: Vec::new() }
    }

    pub(crate) fn new(lifting: &Lifting) -> Self {
        let field = (lifting.field().degree() > 1).then(|| lifting.clone());
        Self { ring: lifting.whole.clone(), field, relations: lifting.relations() }
    }

    /// The field of its numbers.
    pub(crate) fn numbers(&self) -> AlgebraicField {
        match (&self.field, self.ring.base().field()) {
            (Some(lifting), _) => lifting.field().clone(),
            (None, Some(prime)) => AlgebraicField::modulo(prime),
            (None, None) => AlgebraicField::rationals(),
        }
    }

    /// The ring of its parameters over that field.
    pub(crate) fn ring_over_numbers(&self) -> AlgebraicRing {
        self.field
            .as_ref()
            .map_or_else(|| self.ring.with_base(&self.numbers()), |field| field.own.clone())
    }

    /// `p` in that ring.
    pub(crate) fn over_numbers(&self, p: &IntegerPoly) -> AlgebraicPoly {
        self.field.as_ref().map_or_else(|| p.embedded(&self.numbers()), |field| field.lower(p))
    }

    /// The number of the field beside the first monomial in the parameters. Without parameters it is all of `p`.
    pub(crate) fn first_coefficient(&self, p: &IntegerPoly) -> Algebraic {
        let first = match &self.field {
            Some(field) => field.lower(p).coefficients.into_iter().next(),
            None => p.coefficients.first().map(|c| Algebraic::rational(c.clone().into())),
        };
        first.unwrap_or_else(|| self.numbers().zero())
    }

    /// Whether a variable is a parameter, and no generator.
    pub(crate) fn is_parameter(&self, variable: usize) -> bool {
        variable + self.relations.len() < self.ring.names.len()
    }

    /// The parameters that occur in some polynomials.
    pub(crate) fn parameters_in<'p>(
        &self,
        polys: impl IntoIterator<Item = &'p IntegerPoly>,
    ) -> Vec<usize> {
        let mut variables = IntegerPoly::variables_in(polys);
        variables.retain(|&variable| self.is_parameter(variable));
        variables
    }

    /// The one multiple of `p` by a number of the field that stands for them all.
    pub(crate) fn normal_form(&self, p: IntegerPoly) -> IntegerPoly {
        match &self.field {
            Some(field) => field.normal_form(&p),
            None => self.ring.normal_form(p),
        }
    }

    /// The polynomials with the generators' powers reduced, all times one positive number.
    pub(crate) fn reduced(&self, polys: Vec<IntegerPoly>) -> Vec<IntegerPoly> {
        match &self.field {
            Some(field) => field.lift_all(&field.lower_all(&polys, &1.into())).1,
            None => polys,
        }
    }
}

enum Route<'r, E> {
    Direct(Box<dyn Bridge<E, IntegerPoly> + 'r>),
    Lifted(Lifting, Box<dyn Bridge<E, AlgebraicPoly> + 'r>),
}

/// A caller's K\[a…\] with its [`Domain`].
pub(crate) struct Parametric<'r, K: Ring> {
    pub(crate) own: &'r MultivariateRing<K>,
    pub(crate) domain: Domain,
    route: Route<'r, Sparse<K>>,
}

impl<'r, K: Ring> Parametric<'r, K> {
    /// `None` unless `K` is a standard ring of numbers.
    pub(crate) fn of(own: &'r MultivariateRing<K>) -> Option<Self> {
        let (domain, route) = match Working::of(own)? {
            Working::Polynomials(ring, bridge) => {
                (Domain::without_generators(ring), Route::Direct(bridge))
            }
            Working::OverField(ring, bridge) => {
                let lifting = Lifting::new(&ring);
                (Domain::new(&lifting), Route::Lifted(lifting, bridge))
            }
            Working::Numbers(..) | Working::Field(..) => return None,
        };
        Some(Self { own, domain, route })
    }

    /// A positive integer, and the polynomials times it.
    #[inline(never)]
    pub(crate) fn import(&self, polys: &[Sparse<K>]) -> (BigInt, Vec<IntegerPoly>) {
        match &self.route {
            Route::Direct(bridge) => {
                let cleared = bridge.import(polys);
                (cleared.denominator, cleared.numerators.into_owned())
            }
            Route::Lifted(lifting, bridge) => lifting.lift_all(&bridge.import(polys).numerators),
        }
    }

    /// `p` times a positive integer.
    pub(crate) fn import_one(&self, p: &Sparse<K>) -> IntegerPoly {
        self.import(std::slice::from_ref(p)).1.remove(0)
    }

    /// The polynomials over `divisor`, which is 1 unless the caller has fractions.
    #[inline(never)]
    pub(crate) fn export(&self, polys: Vec<IntegerPoly>, divisor: &BigInt) -> Vec<Sparse<K>> {
        match &self.route {
            Route::Direct(bridge) => bridge.export(polys, divisor),
            Route::Lifted(lifting, bridge) => {
                bridge.export(lifting.lower_all(&polys, divisor), &1.into())
            }
        }
    }

    pub(crate) fn export_one(&self, p: IntegerPoly) -> Sparse<K> {
        self.export(vec![p], &1.into()).remove(0)
    }

    /// What to divide by so that `lead` becomes 1, if it is a number and the caller has fractions.
    pub(crate) fn monic_divisor(&self, lead: Option<&IntegerPoly>) -> BigInt {
        let has_fractions = match &self.route {
            Route::Direct(bridge) => bridge.has_fractions(),
            Route::Lifted(..) => true,
        };
        let number = lead.filter(|lead| has_fractions && lead.is_constant());
        number.and_then(|lead| lead.coefficients.first()).cloned().unwrap_or(1.into())
    }

    /// The coefficients of a polynomial in the main variable, over their own [`monic_divisor`](Self::monic_divisor).
    pub(crate) fn export_monic(&self, f: Vec<IntegerPoly>) -> Vec<Sparse<K>> {
        let divisor = self.monic_divisor(f.last());
        self.export(f, &divisor)
    }
}

//! What a square-free decomposition needs in characteristic p, where a p-th power has no derivative.

use crate::base::gather::Gather;
use crate::domain::{Bridge, Working};
use crate::poly::dense::{self, Dense};
use crate::poly::{MultivariateRing, Sparse};
use crate::ring::standard::Origin;
use crate::ring::{Algebraic, AlgebraicField, Ring};

/// Applies a map of the working ring to each of some values. In characteristic p there are no denominators.
fn mapped<E, W: Clone>(bridge: &dyn Bridge<E, W>, values: &[E], map: &dyn Fn(&W) -> W) -> Vec<E> {
    bridge.export(bridge.import(values).numerators.iter().map(map).gather(), &1.into())
}

/// The derivative of `f` in the main variable, trimmed. In characteristic p those in the parameters follow, since
/// a factor such as xᵖ − t is noticed only by the derivative in t.
pub(super) fn derivatives<R: Ring>(ring: &R, f: &[R::Element]) -> Vec<Dense<R>> {
    let mut all = vec![dense::derivative(ring, f)];
    match Working::of(ring).filter(|working| working.prime().field().is_some()) {
        Some(Working::Polynomials(own, bridge)) if const { R::ORIGIN.may_be_polynomials() } => {
            let partial = |v| mapped(&*bridge, f, &|c| own.derivative_in(c, v));
            all.extend((0..own.names.len()).map(partial));
        }
        Some(Working::OverField(own, bridge)) if const { R::ORIGIN.may_be(Origin::OverAlgebraic) } =>
        {
            let partial = |v| mapped(&*bridge, f, &|c| own.derivative_in(c, v));
            all.extend((0..own.names.len()).map(partial));
        }
        _ => {}
    }
    all.into_iter().map(|derivative| dense::trimmed(ring, derivative)).gather()
}

/// The b with bᵖ = a in a finite field of characteristic p.
fn inverse_frobenius(field: &AlgebraicField, a: &Algebraic, p: usize) -> Algebraic {
    (1..field.degree()).fold(a.clone(), |power, _| field.pow(&power, p as u64))
}

fn with_exponents_over<K: Ring>(ring: &MultivariateRing<K>, c: &Sparse<K>, p: usize) -> Sparse<K> {
    ring.rename(c, |variable, exponent| (variable, exponent / p as u64))
}

/// The characteristic p and the p-th root of a polynomial all of whose [`derivatives`] vanish.
pub(super) fn pth_root<R: Ring>(ring: &R, f: &[R::Element]) -> Option<(usize, Dense<R>)> {
    let working = Working::of(ring)?;
    let p = working.prime().characteristic_up_to(f.len())?;
    let powers: Dense<R> = f.iter().step_by(p).cloned().gather();
    let roots = match working {
        // By Fermat's little theorem, a residue is its own p-th root.
        Working::Numbers(..) => powers,
        Working::Polynomials(own, bridge) if const { R::ORIGIN.may_be_polynomials() } => {
            mapped(&*bridge, &powers, &|c| with_exponents_over(&own, c, p))
        }
        Working::Field(field, bridge) if const { R::ORIGIN.may_be(Origin::Algebraic) } => {
            mapped(&*bridge, &powers, &|c| inverse_frobenius(&field, c, p))
        }
        Working::OverField(own, bridge) if const { R::ORIGIN.may_be(Origin::OverAlgebraic) } => {
            mapped(&*bridge, &powers, &|c| {
                with_exponents_over(&own, c, p).map_into(|c| inverse_frobenius(own.base(), &c, p))
            })
        }
        _ => unreachable!("a built-in ring says which it is"),
    };
    Some((p, roots))
}

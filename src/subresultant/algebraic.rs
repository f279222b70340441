//! Subresultants over an algebraic field, with parameters or without.

use num_bigint::BigInt;

use super::dispatch::stream;
use super::named::{Sink, by_name};
use super::{MultiIndex, System, elimination, field_chain, minors};
use crate::base::error::Result;
use crate::base::options::{Algorithm, Options};
use crate::modular::with_extension_modulus;
use crate::poly::{AlgebraicPoly, AlgebraicRing, Lifting, dense};
use crate::ring::{Integers, Ring};

pub(super) fn over_algebraic(
    system: &System<AlgebraicRing>,
    wanted: &[MultiIndex],
    options: &Options,
    sink: Sink<AlgebraicPoly>,
) -> Result<()> {
    /// How many times larger the unreduced result may be, with parameters, before reducing on the way is quicker.
    const MOST_GROWTH: f64 = 2000.0;
    let (field, lifting) = (system.ring.base(), Lifting::new(system.ring));
    let is_auto = options.algorithm == Algorithm::Auto;
    if let Some(numbers) = system.without_parameters().filter(|_| is_auto) {
        let modular = with_extension_modulus!(field, modulus => {
            field_chain::table(&modulus, &numbers, wanted, options)?
        });
        let is_tower = lifting.levels().count() > 1;
        let table = match modular {
            None if is_tower => Some(elimination::table(&numbers, wanted, options)?),
            other => other,
        };
        if let Some(table) = table {
            let constants = |r: Vec<_>| r.into_iter().map(|c| system.ring.constant(c)).collect();
            return table.into_iter().map(constants).try_for_each(sink);
        }
    }
    let rows = wanted.iter().map(|delta| system.row_counts(delta).iter().sum::<usize>()).max();
    let growth = (rows.unwrap_or(1) as f64).powi(lifting.levels().count() as i32);
    match options.algorithm {
        Algorithm::Interpolation => lifted(&lifting, system, wanted, options, sink),
        Algorithm::Auto if growth <= MOST_GROWTH => lifted(&lifting, system, wanted, options, sink),
        other => by_name(system, wanted, other, &minors::in_sequence, options, sink),
    }
}

/// With the generators as parameters, which are put in afterwards.
fn lifted(
    lifting: &Lifting,
    system: &System<AlgebraicRing>,
    wanted: &[MultiIndex],
    options: &Options,
    sink: Sink<AlgebraicPoly>,
) -> Result<()> {
    let (denominators, polys): (Vec<_>, Vec<_>) =
        system.polys.iter().map(|f| lifting.lift_all(f)).unzip();
    let mut indices = wanted.iter();
    stream(&System::new(&lifting.whole, polys), wanted, options, &mut |r| {
        let counts = indices.next().map(|delta| system.row_counts(delta)).unwrap_or_default();
        let powers = denominators.iter().zip(counts).map(|(d, n)| Integers.pow(d, n as u64));
        sink(dense::trimmed(system.ring, lifting.lower_all(&r, &powers.product::<BigInt>())))
    })
}

//! Habicht's identities, which give each R_δ from smaller ones.

use super::failure::{Checked, Tally};
use super::{Instance, euclid};
use crate::base::error::Result;
use crate::poly::UnivariatePoly;
use crate::ring::IntegralDomain;

/// prem at formal degrees.
fn prem<R: IntegralDomain>(
    instance: &Instance<R>,
    f: &[R::Element],
    g: &[R::Element],
) -> Result<UnivariatePoly<R>> {
    Ok(instance.polys[0].sibling(euclid::prem(instance.ring(), f, g, &instance.options)?))
}

pub(super) fn habicht<R: IntegralDomain>(instance: &Instance<R>, tally: &mut Tally) -> Checked {
    let system = instance.system();
    let ring = instance.ring();
    for position in
        (0..system.others()).filter(|&position| system.degree(position + 1) == system.degree(0) + 1)
    {
        let mut previous = system.polys[position + 1].to_vec();
        let mut principal = ring.one();
        for k in 0..system.degree(0) {
            let delta = instance.on_axis(position, k);
            let next = instance.on_axis(position, k + 1);
            let left = prem(instance, &previous, &instance.formal(&delta))?;
            tally.equal(left, instance.table[&next].scale(&ring.pow(&principal, 2)), || {
                format!("Habicht's theorem gives R{next}")
            })?;
            (previous, principal) = (instance.formal(&delta), instance.principal(&delta));
        }
    }
    Ok(())
}

pub(super) fn generalized_habicht<R: IntegralDomain>(
    instance: &Instance<R>,
    tally: &mut Tally,
) -> Checked {
    let system = instance.system();
    let table = &instance.table;
    for delta in table.keys() {
        for (p, q) in delta
            .support()
            .flat_map(|p| delta.support().filter(move |&q| p < q).map(move |q| (p, q)))
        {
            instance.options.check_cancelled()?;
            let a = delta.lowered(p);
            let b = delta.lowered(q);
            let z = delta.lowered(p).lowered(q);
            let rows = |index| system.base_rows(index) as i64;
            let exponent = rows(&a) + rows(&b) - rows(&z) - rows(delta);
            let left =
                table[&a].scale(&instance.principal(&b)) - table[&b].scale(&instance.principal(&a));
            let (left, right) =
                instance.balanced(left, exponent, table[delta].scale(&instance.principal(&z)));
            tally.equal(left, right, || {
                format!("r{b}·R{a} − r{a}·R{b} = a^{exponent}·r{z}·R{delta}")
            })?;
        }
    }
    Ok(())
}

pub(super) fn one_index<R: IntegralDomain>(instance: &Instance<R>, tally: &mut Tally) -> Checked {
    let system = instance.system();
    let ring = instance.ring();
    for (position, k) in
        (0..system.others()).flat_map(|position| (1..=system.degree(0)).map(move |k| (position, k)))
    {
        let index = |count| instance.on_axis(position, count);
        let rows = |count| system.base_rows(&index(count)) as i64;
        let delta = index(k);
        let other = &system.polys[position + 1];
        let (left, exponent, factor) = match k {
            1 => (
                prem(instance, other, &system.polys[0])?,
                other.len().saturating_sub(system.degree(0)) as i64 - rows(1),
                ring.one(),
            ),
            _ => (
                prem(instance, &instance.formal(&index(k - 2)), &instance.formal(&index(k - 1)))?,
                2 * rows(k - 1) - rows(k - 2) - rows(k),
                ring.pow(&instance.principal(&index(k - 2)), 2),
            ),
        };
        let (left, right) =
            instance.balanced(left, exponent, instance.table[&delta].scale(&factor));
        tally.equal(left, right, || {
            format!("the pseudo-remainder of the two before R{delta} is a^{exponent}·r²·R{delta}")
        })?;
    }
    Ok(())
}

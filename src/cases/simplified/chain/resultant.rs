//! A product of small resultants that vanishes exactly where a large one does.

use crate::base::error::Result;
use crate::base::gather::{Both, Gather};
use crate::cases::simplified::context::{Context, Effort};
use crate::cases::simplified::decide::Product;
use crate::domain::Domain;
use crate::factor::Irreducible;
use crate::poly::{IntegerPoly, dense};
use crate::ring::Ring;
use crate::subresultant::{MultiIndex, System, compute_one};

type Poly = Vec<IntegerPoly>;

fn irreducible_factors(context: &Context, f: &[IntegerPoly]) -> Result<Vec<Poly>> {
    // The generators count as variables, since any factors will do.
    let with_x = Domain::without_generators(context.ring.with_main_variable());
    let factoring = || Irreducible::factors_of(&with_x, &with_x.ring.flatten(f), &context.budget);
    Ok(match context.attempt(Effort::Moderate, factoring)? {
        Some(all) => all.iter().map(|p| context.ring.unflatten(p)).gather(),
        None => vec![f.to_vec()],
    })
}

/// x, if it divides `f`, and what is left without its powers.
fn parted_at_zero(context: &Context, f: &[IntegerPoly]) -> Vec<Poly> {
    let order = f.iter().take_while(|c| c.is_zero()).count();
    let x = (order > 0).then(|| vec![context.ring.zero(), context.ring.one()]);
    x.into_iter().chain([f[order..].to_vec()]).gather()
}

/// For f(xᵏ) and g(xᵏ) it is that of f and g, whose k-th power is their own.
fn deflated_resultant(context: &Context, pair: [&Poly; 2]) -> Result<IntegerPoly> {
    let stride = dense::stride(pair, IntegerPoly::is_zero);
    let pair = pair.map_both(|f| f.iter().step_by(stride).cloned().gather::<Poly>());
    let index = MultiIndex::new([pair[0].len() - 1]);
    let mut resultant = compute_one(&System::new(context.ring, pair), &index, context.options)?;
    Ok(resultant.pop().unwrap_or(context.ring.zero()))
}

/// The resultants of the factors of `f` with those of `g`, if they have factors and it pays to look. Both are trimmed.
pub(super) fn factored_resultant(
    context: &Context,
    f: &[IntegerPoly],
    g: &[IntegerPoly],
) -> Result<Option<Product>> {
    if f.len() * g.len() < 16 {
        return Ok(None);
    }
    // With one parameter, factoring the inputs costs as much as their resultant does.
    let [own, others] = match context.count_parameters(f.iter().chain(g)) {
        ..2 => [parted_at_zero(context, f), parted_at_zero(context, g)],
        _ => [irreducible_factors(context, f)?, irreducible_factors(context, g)?],
    };
    let is_whole = |f: &[IntegerPoly], parts: &[Poly]| parts.iter().any(|p| p.len() == f.len());
    if is_whole(f, &own) && is_whole(g, &others) {
        return Ok(None);
    }
    let mut product = Vec::new();
    for first in own.iter().filter(|factor| factor.len() > 1) {
        for second in &others {
            product.push(deflated_resultant(context, [first, second])?);
        }
    }
    Ok(Some(product))
}

//! Buchberger's algorithm, with the criteria of Gebauer and Möller. It takes the least lcm first,
//! which on these ideals swells the coefficients far less than the sugar strategy does.

use num_bigint::BigInt;

use super::order::{Monomial, Order, Poly};
use super::reduction::{cancel_lead, lead, make_monic, remainder, remove_content};
use crate::base::budget::{Budget, Budgeted};

struct Member {
    poly: Poly,

    is_minimal: bool,
}

struct Task {
    lcm: Monomial,
    source: Source,
}

enum Source {
    Generator(Poly),
    Pair(usize, usize),
}

/// The reduced basis, by increasing leading monomial. `known` is a Gröbner basis already.
pub(super) fn reduced_basis(
    order: &Order,
    known: Vec<Poly>,
    generators: Vec<Poly>,
    budget: &Budget,
) -> Budgeted<Vec<Poly>> {
    let mut members: Vec<Member> =
        known.into_iter().map(|poly| Member { poly, is_minimal: true }).collect();
    let generators = generators.into_iter().filter(|p| !p.is_empty());
    let mut tasks: Vec<Task> =
        generators.map(|p| Task { lcm: lead(&p), source: Source::Generator(p) }).collect();
    while let Some(next) = (0..tasks.len()).min_by_key(|&i| tasks[i].lcm) {
        budget.spend(1 + tasks.len() / 8 + members.len())?;
        let Task { lcm, source } = tasks.swap_remove(next);
        let p = match source {
            Source::Generator(p) => p,
            Source::Pair(i, j) => {
                let shift = lcm.over(lead(&members[i].poly));
                let shifted = members[i]
                    .poly
                    .iter()
                    .map(|(monomial, c)| Ok((order.times(*monomial, shift)?, c.clone())));
                let mut p = shifted.collect::<Budgeted<Poly>>()?;
                cancel_lead(order, &mut p, &members[j].poly, budget)?;
                p
            }
        };
        let p = primitive_remainder(
            order,
            p,
            members.iter().filter(|member| member.is_minimal).map(|member| &member.poly),
            budget,
        )?;
        if p.is_empty() {
            continue;
        }
        if lead(&p) == Monomial::default() {
            return Ok(vec![p]);
        }
        insert(order, &mut members, &mut tasks, Member { poly: p, is_minimal: true })?;
    }
    let mut basis: Vec<Poly> =
        members.into_iter().filter(|member| member.is_minimal).map(|member| member.poly).collect();
    basis.sort_by_key(lead);
    for i in 1..basis.len() {
        basis[i] = primitive_remainder(order, std::mem::take(&mut basis[i]), &basis[..i], budget)?;
    }
    Ok(basis)
}

fn primitive_remainder<'a>(
    order: &Order,
    p: Poly,
    divisors: impl IntoIterator<Item = &'a Poly>,
    budget: &Budget,
) -> Budgeted<Poly> {
    let mut p = remainder(order, p, &divisors.into_iter().collect::<Vec<_>>(), budget)?.0;
    match &order.modulus {
        Some(prime) => make_monic(&mut p, prime),
        None => remove_content(&mut p, &mut BigInt::default(), budget)?,
    }
    Ok(p)
}

fn insert(
    order: &Order,
    members: &mut Vec<Member>,
    tasks: &mut Vec<Task>,
    new: Member,
) -> Budgeted<()> {
    let top = lead(&new.poly);
    let lcms = members
        .iter()
        .map(|member| order.lcm(lead(&member.poly), top))
        .collect::<Budgeted<Vec<_>>>()?;
    // An old pair follows from the two that the new member makes with it.
    tasks.retain(|task| match task.source {
        Source::Pair(i, j) => {
            !order.divides(top, task.lcm) || lcms[i] == task.lcm || lcms[j] == task.lcm
        }
        Source::Generator(_) => true,
    });
    // Of the new pairs only those with a minimal lcm matter, and none whose lcm a coprime pair has.
    let is_coprime = |i: usize| lcms[i].over(top) == lead(&members[i].poly);
    let mut partners: Vec<usize> = (0..members.len()).filter(|&i| members[i].is_minimal).collect();
    partners.sort_by_key(|&i| (lcms[i], !is_coprime(i)));
    let mut minimal: Vec<Monomial> = Vec::new();
    for i in partners {
        if !minimal.iter().any(|&earlier| order.divides(earlier, lcms[i])) {
            minimal.push(lcms[i]);
            if !is_coprime(i) {
                tasks.push(Task { lcm: lcms[i], source: Source::Pair(i, members.len()) });
            }
        }
    }
    members
        .iter_mut()
        .for_each(|member| member.is_minimal &= !order.divides(top, lead(&member.poly)));
    members.push(new);
    Ok(())
}

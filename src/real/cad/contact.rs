//! What the curves of a plane do over a root of an auxiliary factor, as far as the projection itself tells.

use super::projection::ProjectionLevel;
use crate::base::budget::Budgeted;
use crate::real::factors::{Factor, PolyId, Quantity};
use crate::real::pool::Pool;

pub(super) enum Contact {
    /// One curve turns back. A simple root of a discriminant is never a singular point.
    Turn,
    /// Two curves cross, at one real point. A simple root of a resultant gives one common root and two tangents.
    Crossing,
    /// Only the members of this level can have a repeated or common root, and none of the other factors.
    Among(ProjectionLevel, Vec<Factor>),
    /// A curve goes to infinity.
    Asymptote,
}

impl Contact {
    /// `base` is the factor of the first level, and `level` is the second.
    pub(super) fn over(pool: &Pool, base: PolyId, level: &ProjectionLevel) -> Budgeted<Self> {
        let order = |quantity: &Quantity| -> Budgeted<usize> {
            let mut powers = pool.factored(quantity)?.powers.iter();
            Ok(powers.find(|(factor, _)| factor.id == base).map_or(0, |(_, exponent)| *exponent))
        };
        // The positions of two members, or of one twice, and the order to which their resultant vanishes.
        let mut contacts: Vec<([usize; 2], usize)> = Vec::new();
        for (position, (_, f)) in level.members.iter().enumerate() {
            if order(&f.lead)? > 0 {
                return Ok(Self::Asymptote);
            }
            if f.degree() > 1 {
                let discriminant = pool.subresultant(f, &pool.derivative(f), f.degree())?;
                contacts.push(([position; 2], order(&discriminant.principal)?));
            }
            for (earlier, (_, g)) in level.members[..position].iter().enumerate() {
                let resultant = pool.subresultant(g, f, g.degree())?;
                contacts.push(([earlier, position], order(&resultant.principal)?));
            }
        }
        contacts.retain(|&(_, order)| order > 0);
        if let [([first, second], 1)] = contacts[..] {
            return Ok(if first == second { Self::Turn } else { Self::Crossing });
        }
        let mut among = ProjectionLevel { variable: level.variable, members: Vec::new() };
        let mut others = Vec::new();
        for (position, member) in level.members.iter().enumerate() {
            match contacts.iter().any(|(pair, _)| pair.contains(&position)) {
                true => among.members.push(member.clone()),
                false => others.push(member.0.clone()),
            }
        }
        Ok(Self::Among(among, others))
    }
}

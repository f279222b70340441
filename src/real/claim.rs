//! A statement about the main variable and the parameters, made of comparisons with zero.

use std::ops::Not;

use crate::base::error::{Error, Result};
use crate::base::gather::Gather;
use crate::poly::{ParametricPoly, first_of_one_ring};
use crate::region::{Condition, Relation};
use crate::ring::Ring;

/// Conditions that all hold.
pub(crate) type Conjunction<K> = Vec<Condition<ParametricPoly<K>>>;

#[derive(Clone, Debug)]
enum Node<K: Ring> {
    Atom(Condition<ParametricPoly<K>>),
    All(Vec<Claim<K>>),
    Not(Box<Claim<K>>),
    /// The first claim where the polynomial is not negative, and the second where it is.
    BySign(ParametricPoly<K>, Box<[Claim<K>; 2]>),
}

/// A statement about a real x and real parameters. [`ClaimQuery`](crate::ClaimQuery) asks where it holds.
///
/// Make one from a [`Condition`], and negate one with `!`.
///
/// ```
/// use subresultant::{Claim, ClaimQuery, Condition, Integers, Options, Relation, parse_parametric};
///
/// // |x| < 2 is x − 2 < 0 where x ≥ 0, and −x − 2 < 0 elsewhere.
/// let [x, right, left] = parse_parametric(&Integers, "x; x - 2; -x - 2")?.try_into().unwrap();
/// let negative = |f| Claim::from(Condition::new(f, Relation::Less));
/// let claim = Claim::by_sign(x, negative(right), negative(left));
/// let intervals = ClaimQuery::new(claim).solutions(&Options::new())?;
/// assert_eq!(intervals[0].lower().unwrap().value().to_string(), "-2");
/// # Ok::<(), subresultant::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Claim<K: Ring>(Node<K>);

impl<K: Ring> From<Condition<ParametricPoly<K>>> for Claim<K> {
    fn from(condition: Condition<ParametricPoly<K>>) -> Self {
        Self(Node::Atom(condition))
    }
}

impl<K: Ring> Not for Claim<K> {
    type Output = Self;

    fn not(self) -> Self {
        Self(Node::Not(Box::new(self)))
    }
}

fn too_many() -> Error {
    Error::invalid("the relations have too many alternatives; each absolute value doubles them")
}

/// The conjunctions of one from each list, without those that contradict themselves at sight.
fn both<K: Ring>(left: &[Conjunction<K>], right: &[Conjunction<K>]) -> Result<Vec<Conjunction<K>>> {
    const MOST_ALTERNATIVES: usize = 256;
    let joined = |a: &Conjunction<K>, b: &Conjunction<K>| {
        let mut all = a.clone();
        for new in b {
            match all.iter_mut().find(|old| old.polynomial == new.polynomial) {
                Some(old) => old.relation = old.relation.and(new.relation)?,
                None => all.push(new.clone()),
            }
        }
        Some(all)
    };
    let pairs = left.iter().flat_map(|a| right.iter().filter_map(move |b| joined(a, b)));
    let all: Vec<_> = pairs.take(MOST_ALTERNATIVES + 1).gather();
    if all.len() > MOST_ALTERNATIVES { Err(too_many()) } else { Ok(all) }
}

impl<K: Ring> Claim<K> {
    /// That all of these hold.
    pub fn all(claims: impl IntoIterator<Item = Self>) -> Self {
        Self(Node::All(claims.into_iter().gather()))
    }

    /// That at least one of these holds.
    pub fn any(claims: impl IntoIterator<Item = Self>) -> Self {
        !Self::all(claims.into_iter().map(Not::not))
    }

    /// That a fraction has this relation to zero. It is false where the denominator is zero.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn fraction(
        numerator: ParametricPoly<K>,
        denominator: ParametricPoly<K>,
        relation: Relation,
    ) -> Result<Self> {
        first_of_one_ring([&numerator, &denominator])?;
        // A fraction has the sign of the product of its parts.
        let above = if relation.is_inequality() { &numerator * &denominator } else { numerator };
        let atoms =
            [Condition::new(above, relation), Condition::new(denominator, Relation::Unequal)];
        Ok(Self::all(atoms.map(Self::from)))
    }

    /// One claim where `f` ≥ 0, and another where `f` < 0. This is how to say something of |f|.
    pub fn by_sign(f: ParametricPoly<K>, if_nonnegative: Self, if_negative: Self) -> Self {
        Self(Node::BySign(f, Box::new([if_nonnegative, if_negative])))
    }

    /// Every polynomial in it.
    pub(super) fn polynomials(&self) -> Vec<&ParametricPoly<K>> {
        match &self.0 {
            Node::Atom(condition) => vec![&condition.polynomial],
            Node::All(claims) => claims.iter().flat_map(Self::polynomials).gather(),
            Node::Not(claim) => claim.polynomials(),
            Node::BySign(f, claims) => {
                [f].into_iter().chain(claims.iter().flat_map(Self::polynomials)).gather()
            }
        }
    }

    /// Conjunctions, of which some holds exactly where the claim has this `truth`. They are disjoint if it is true
    /// and has no negation.
    pub(crate) fn alternatives(&self, truth: bool) -> Result<Vec<Conjunction<K>>> {
        let only =
            |f: &ParametricPoly<K>, relation| vec![vec![Condition::new(f.clone(), relation)]];
        match &self.0 {
            Node::Atom(Condition { polynomial, relation }) => {
                Ok(only(polynomial, if truth { *relation } else { relation.negation() }))
            }
            Node::All(claims) if truth => claims
                .iter()
                .try_fold(vec![Vec::new()], |all, claim| both(&all, &claim.alternatives(true)?)),
            Node::All(claims) => Ok(claims
                .iter()
                .map(|claim| claim.alternatives(false))
                .gather::<Result<Vec<_>>>()?
                .concat()),
            Node::Not(claim) => claim.alternatives(!truth),
            Node::BySign(f, claims) => {
                let mut all = both(&only(f, Relation::AtLeast), &claims[0].alternatives(truth)?)?;
                all.extend(both(&only(f, Relation::Less), &claims[1].alternatives(truth)?)?);
                Ok(all)
            }
        }
    }

    /// In the words of a header.
    pub(super) fn wording(&self) -> String {
        match &self.0 {
            Node::Atom(Condition { polynomial, relation }) => format!("{polynomial} {relation} 0"),
            Node::All(claims) => claims.iter().map(Self::wording).gather::<Vec<_>>().join(", "),
            Node::Not(claim) => format!("not ({})", claim.wording()),
            Node::BySign(f, claims) => {
                format!("({} if {f} >= 0, else {})", claims[0].wording(), claims[1].wording())
            }
        }
    }
}

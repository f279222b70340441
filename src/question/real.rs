//! A question about real parameters: its conditions are read, and the library's function is called.

use super::builder::Question;
use super::claims;
use super::content::Content;
use super::gcd::{degree_table, restore_denominators};
use super::given::{Given, push_factors};
use super::job::{Job, exactly};
use super::outcome::{Coefficient, Outcome};
use super::scope::Scope;
use super::tables::Table;
use super::task::Task;
use crate::base::error::{Error, Result};
use crate::base::gather::{Gather, listed};
use crate::base::options::Options;
use crate::cases::{GcdFormula, GcdQuery, JordanQuery};
use crate::domain::Parametric;
use crate::poly::{MultivariateRing, ParametricPoly, Sparse};
use crate::real::{
    Claim, ClaimQuery, RootCount, RootQuery, complex_part, for_real_parameters, real_multiplicities,
};
use crate::region::{Condition, Region, Relation};
use crate::ring::{AlgebraicField, GcdDomain, Ring};
use crate::text::{Expression, comparisons_in};

/// The same condition without fractions, and with a positive first coefficient if that is rational.
fn plain<K: GcdDomain>(
    ring: &MultivariateRing<K>,
    condition: Condition<Sparse<K>>,
) -> Condition<Sparse<K>> {
    let Some(numbers) = Parametric::of(ring) else { return condition };
    let whole = numbers.import_one(&condition.polynomial);
    let is_negative = whole.coefficients.first().is_some_and(|lead| *lead < 0.into());
    let relation = if is_negative { condition.relation.opposite() } else { condition.relation };
    Condition::new(numbers.export_one(numbers.domain.ring.normal_form(whole)), relation)
}

impl<K: GcdDomain> Given<K> {
    /// Reads conditions on the parameters, and on the main variable too if they are `on_roots`. Their denominators
    /// join the poles, or the conditions if the main variable is in them.
    pub(super) fn read(
        &mut self,
        text: &Expression,
        on_roots: bool,
        options: &Options,
    ) -> Result<Vec<Condition<ParametricPoly<K>>>> {
        let like = self.polys[0].sibling(Vec::new());
        let ring = like.ring();
        let names = [like.variable()].into_iter().filter(|_| on_roots).chain(ring.variables());
        let as_polynomial =
            |p: Sparse<K>| like.sibling(if on_roots { ring.unflatten_owned(p) } else { vec![p] });
        let mut found = Vec::new();
        for comparison in comparisons_in(&MultivariateRing::named(ring.base(), names)?, text)? {
            let (own, denominators) = comparison.condition(ring.base())?;
            found.push(Condition::new(
                self.all_at_values(as_polynomial(own.polynomial), options)?,
                own.relation,
            ));
            for denominator in denominators {
                let f = self.all_at_values(as_polynomial(denominator), options)?;
                match f.degree() {
                    None => {
                        return Err(Error::invalid("a denominator is zero at the given values"));
                    }
                    Some(0) => push_factors(&mut self.poles, ring, f.coefficient(0), options),
                    Some(_) => found.push(Condition::new(f, Relation::Unequal)),
                }
            }
        }
        Ok(found)
    }

    /// Where the values and the assumptions hold, and no denominator is zero. The filters must have been read, since
    /// they may have denominators.
    pub(super) fn real_region(&mut self, scope: &Scope, options: &Options) -> Result<Region<K>> {
        let ring = self.ring().clone();
        let mut assumptions = Vec::new();
        for text in &scope.assumptions {
            let all = self
                .read(text, false, options)
                .map_err(|error| error.within(&format!("in the assumption `{text}`")))?;
            assumptions
                .extend(all.into_iter().map(|condition| condition.map(|f| f.coefficient(0))));
        }
        for condition in Region::intersection(&ring, &self.regions(scope)?, true)?.conditions() {
            assumptions.push(Condition::new(
                self.at_values(&ring, condition.polynomial.clone(), options)?,
                condition.relation,
            ));
        }
        // One without a parameter is simply true or false, at any point.
        let numeric: Vec<_> =
            assumptions.extract_if(.., |condition| condition.polynomial.is_constant()).gather();
        if !Region::real(&ring, numeric)?
            .contains(&vec![ring.base().zero(); ring.variables().len()])?
        {
            return Err(self.false_assumption());
        }
        let values = self.point()?.into_iter().map(|p| Condition::new(p, Relation::Equal));
        let mut all: Vec<_> =
            values.chain(assumptions).map(|condition| plain(&ring, condition)).gather();
        for pole in &self.poles {
            if !all.iter().any(|one| one.polynomial == *pole && !one.relation.allows_zero()) {
                all.push(Condition::new(pole.clone(), Relation::Unequal));
            }
        }
        Region::real(&ring, all)
    }
}

/// Polynomials whose common roots are counted, and the conditions on those.
type Piece<K> = (Vec<ParametricPoly<K>>, Vec<Condition<ParametricPoly<K>>>);

/// At least one piece, and no root is in two. If the question has relations, they are `equations` and stand for `polys`.
fn pieces<K: GcdDomain>(
    question: &Question,
    polys: &[ParametricPoly<K>],
    equations: &Claim<K>,
    restriction: &Claim<K>,
) -> Result<Vec<Piece<K>>> {
    let own = equations.alternatives(true)?;
    if question.with_multiplicity && own.len() > 1 {
        return Err(Error::invalid(
            "a zero at the corner of an absolute value has no multiplicity",
        ));
    }
    let mut all = Vec::new();
    for conditions in own {
        let (zero, guards): (Vec<_>, Vec<_>) =
            conditions.into_iter().partition(|one| one.relation == Relation::Equal);
        let polys = match question.relations() {
            [] => polys.to_vec(),
            _ => zero.into_iter().map(|one| one.polynomial).gather(),
        };
        let filters = restriction.alternatives(true)?;
        all.extend(filters.iter().map(|filters| (polys.clone(), [&guards[..], filters].concat())));
    }
    if all.is_empty() {
        all.push((vec![polys[0].sibling(vec![polys[0].ring().one()])], Vec::new()));
    }
    Ok(all)
}

/// The answer of `roots`, or about relations.
pub(super) fn on_roots(
    job: &mut Job,
    mut given: Given<AlgebraicField>,
) -> Result<Box<dyn Outcome>> {
    let question = job.question;
    let scope = &question.scope;
    let relations = question.relations();
    if question.task.takes_relations() && relations.is_empty() {
        return Err(Error::invalid("this task needs relations, as `Parser::relations` reads them"));
    }
    let claim = given.claim(relations, job.options)?;
    let restriction = given.restriction(scope, job.options)?;
    let wording = scope
        .root_conditions
        .is_empty()
        .then(|| listed(scope.filters.iter().map(Expression::to_string)).join(", "));
    let assumed = given.real_region(scope, job.options)?;
    job.preamble.poles = given.pole_texts();
    if question.task.takes_relations() {
        let query = ClaimQuery::new(claim).such_that(restriction).worded(wording);
        return claims::answered(job, &given, query, assumed);
    }
    let Given { polys, poles, .. } = &given;
    let parts = pieces(question, polys, &claim, &restriction)?;
    let queries = parts.iter().map(|(polys, filters)| {
        let query = RootQuery::new(polys).with_multiplicity(question.with_multiplicity);
        filters.iter().cloned().fold(query, RootQuery::such_that)
    });
    let query = queries.reduce(RootQuery::plus).expect("there is a piece");
    let query = query.worded(wording).assuming(assumed);
    let table =
        Table::new(job, job.compute(|options| query.cases(options))?, Content::RootCounts, poles)?;
    // A function in pieces is no one polynomial, and a repeated root may lie outside the conditions.
    let is_plain = matches!(&parts[..], [(_, filters)] if filters.is_empty());
    let table = if is_plain { table.with_roots_of(polys) } else { table };
    Ok(Box::new(table.only(question.count, |count, wanted| *count == RootCount::Finite(wanted))))
}

/// The answer of a task whose parameters may also be complex.
pub(super) fn classified<K: Coefficient>(
    job: &mut Job,
    mut given: Given<K>,
) -> Result<Box<dyn Outcome>> {
    let question = job.question;
    let assumed = given.real_region(&question.scope, job.options)?;
    job.preamble.poles = given.pole_texts();
    let Given { polys, poles, .. } = &given;
    match question.task {
        Task::Multiplicities => {
            let [f] = exactly("multiplicities", polys)?;
            let cases = job.compute(|options| real_multiplicities(f, &assumed, options))?;
            Ok(Box::new(
                Table::new(job, cases, Content::Multiplicities, poles)?.with_roots_of(polys),
            ))
        }
        Task::Gcd => {
            // This is `GcdQuery::real`, with the denominators put back while each formula still has one case.
            let query = GcdQuery::new(polys).assuming(complex_part(&assumed, polys)?);
            let query = query.cofactors(question.cofactors).bezout(question.bezout);
            let mut complex = job.compute(|options| query.simplified(options))?;
            complex
                .cases
                .iter_mut()
                .try_for_each(|case| restore_denominators(&given, case, job.options))?;
            degree_table(
                job,
                job.compute(|options| {
                    for_real_parameters(&complex, GcdFormula::gcd, &assumed, options)
                })?,
                poles,
                polys,
            )
        }
        Task::Jordan => {
            let query = JordanQuery::of_scaled(given.matrix("jordan")?.clone()).assuming(assumed);
            let cases = job.compute(|options| query.real(options))?;
            Ok(Box::new(Table::new(job, cases, Content::Jordan, poles)?))
        }
        Task::Roots | Task::ForAll | Task::Exists | Task::Solve | Task::Stability => {
            unreachable!("its parameters are always real")
        }
        Task::FlatGcd
        | Task::GcdByPrime
        | Task::CharacteristicPolynomial
        | Task::GcdWithoutCases
        | Task::Subresultants
        | Task::Resultant
        | Task::Discriminant
        | Task::PseudoRemainder
        | Task::Factors
        | Task::Lcm
        | Task::Verification => unreachable!("`real` is refused as a setting of this task"),
    }
}

//! Relations as claims, and the answers about them.

use super::content::Content;
use super::given::Given;
use super::job::Job;
use super::outcome::{Coefficient, Outcome};
use super::page::{Format, Names, Page};
use super::recast::Recast;
use super::scope::Scope;
use super::tables::Table;
use super::task::Task;
use crate::base::error::{Error, Result};
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::real::{Claim, ClaimQuery};
use crate::region::{Condition, Region, Relation};
use crate::ring::{AlgebraicField, GcdDomain, Ring};
use crate::text::{Expression, Piecewise, solution_keys, solution_text};

impl<K: GcdDomain> Given<K> {
    fn piecewise(&mut self, text: &Piecewise, options: &Options) -> Result<Claim<K>> {
        match text {
            Piecewise::Plain(text) => {
                Ok(Claim::all(self.read(text, true, options)?.into_iter().map(Claim::from)))
            }
            Piecewise::BySign(argument, sides) => {
                // A denominator in one piece excludes no parameter in the others.
                let poles = std::mem::take(&mut self.poles);
                let sign = self.read(argument, true, options)?.remove(0);
                let mut side = |own: &Piecewise| {
                    self.poles.clear();
                    let claim = self.piecewise(own, options)?;
                    Ok::<_, Error>(Claim::all([claim].into_iter().chain(self.poles_as_claims())))
                };
                let claim = Claim::by_sign(sign.polynomial, side(&sides[0])?, side(&sides[1])?);
                self.poles = poles;
                Ok(claim)
            }
        }
    }

    fn poles_as_claims(&self) -> impl Iterator<Item = Claim<K>> {
        let nonzero =
            |p: &_| Condition::new(self.polys[0].sibling(vec![Clone::clone(p)]), Relation::Unequal);
        self.poles.iter().map(nonzero).map(Claim::from)
    }

    /// That all the relations in some texts hold. A denominator in the parameters alone joins the poles.
    pub(super) fn claim(&mut self, texts: &[Expression], options: &Options) -> Result<Claim<K>> {
        let mut all = Vec::new();
        for text in texts {
            for chain in Piecewise::each(text)? {
                all.push(self.piecewise(&chain, options)?);
            }
        }
        Ok(Claim::all(all))
    }

    /// The conditions on the main variable, with the values put in.
    pub(super) fn restriction(&mut self, scope: &Scope, options: &Options) -> Result<Claim<K>> {
        let mut all = Vec::new();
        for text in &scope.filters {
            let within = |error: Error| error.within(&format!("in the condition `{text}`"));
            all.push(self.claim(std::slice::from_ref(text), options).map_err(within)?);
        }
        for Condition { polynomial, relation } in &scope.root_conditions {
            let own = Recast::new(polynomial.ring().base(), self.ring().base())?
                .polynomial(polynomial)?;
            all.push(Condition::new(self.all_at_values(own, options)?, *relation).into());
        }
        Ok(Claim::all(all))
    }
}

/// The solutions of some relations. Only a picture shows them as the table that they are.
struct Solutions<K: Ring> {
    table: Table<K, bool>,
    names: Names,
}

impl<K: Coefficient> Outcome for Solutions<K> {
    fn write(&self, page: &mut Page) -> Result<()> {
        match page.format {
            _ if page.is_summary => self.table.write(page),
            Format::Svg => self.table.write(page),
            Format::Json => page.write_json(&self.names, solution_keys(&self.table.shown)),
            format => page
                .write(format_args!("{}\n", solution_text(format.notation(), &self.table.shown))),
        }
    }

    fn content(&self, _: &AlgebraicField) -> Result<Content<AlgebraicField>> {
        let intervals = self.table.shown.intervals().into_iter().flatten();
        Ok(Content::Solutions(intervals.map(|(interval, _)| interval).gather()))
    }

    fn can_draw(&self) -> bool {
        true
    }
}

/// The answer of `forall`, `exists` or `solve`.
pub(super) fn answered<K: Coefficient>(
    job: &mut Job,
    given: &Given<K>,
    query: ClaimQuery<K>,
    assumed: Region<K>,
) -> Result<Box<dyn Outcome>> {
    let query = query.assuming(assumed);
    let cases = job.compute(|options| match job.question.task {
        Task::ForAll => query.for_all(options),
        Task::Exists => query.exists(options),
        _ => query.solution_table(options),
    })?;
    if job.question.task != Task::Solve {
        return Ok(Box::new(Table::new(job, cases, Content::Truth, &given.poles)?));
    }
    let table = Table::new(job, cases, Content::Truth, &[])?;
    Ok(Box::new(Solutions { table, names: Names::of(&given.polys[0]) }))
}

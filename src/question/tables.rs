//! An answer that is a table of cases, complex or real, in each format.

use num_traits::ToPrimitive;

use super::content::Content;
use super::job::Job;
use super::outcome::{Coefficient, Outcome};
use super::page::{Format, Names, Page};
use super::recast::Recast;
use super::scope::position_of;
use super::spots::{Special, spots};
use super::summary::Summary;
use crate::base::error::{Error, Note, Result};
use crate::base::gather::{Both, Gather, listed};
use crate::base::options::Options;
use crate::poly::{ParametricPoly, Sparse};
use crate::real::draw;
use crate::region::{Case, Cases, Quality};
use crate::ring::{AlgebraicField, Ring};
use crate::sparse::Variables;
use crate::text::{CaseValue, Notation, Tone, items, parse, table_keys, write_svg, write_table};

type Whole<K, V> = Box<dyn Fn(&Options) -> Result<Cases<K, V>> + Send>;

pub(super) struct Table<K: Ring, V> {
    pub(super) shown: Cases<K, V>,
    /// If only some real cases are shown, the way to all of them, for a picture.
    whole: Option<Whole<K, V>>,
    as_content: fn(Cases<K, V>) -> Content<K>,
    /// The factors of the typed denominators.
    poles: Vec<Sparse<K>>,
    /// For a picture, the least and greatest value of some parameters.
    ranges: Vec<(usize, [f64; 2])>,
    /// The roots that text gives at an isolated point.
    special: Option<Special<K>>,
    options: Options,
}

/// Reads `a = -2..3/2`.
fn range(parameters: &Variables, text: &str) -> Result<(usize, [f64; 2])> {
    let bad = |cause: &str| Error::invalid(format!("in the window `{text}`: {cause}"));
    let parts =
        text.rsplit_once('=').and_then(|(name, range)| Some((name, range.split_once("..")?)));
    let (name, (low, high)) = parts.ok_or_else(|| bad("expected NAME=LOW..HIGH"))?;
    let position = position_of(parameters, name).map_err(|_| bad("there is no such parameter"))?;
    let rationals = AlgebraicField::rationals();
    let ends = [low, high].map_both(|end| match parse(&rationals, end).as_deref() {
        Ok([only]) if only.degree().unwrap_or(0) == 0 => {
            rationals.coordinates(&only.coefficient(0))[0].to_f64().filter(|end| end.abs() < 1e150)
        }
        _ => None,
    });
    match ends {
        [Some(low), Some(high)] if low < high => Ok((position, [low, high])),
        _ => Err(bad("the ends must be rational numbers below 1e150, the lesser first")),
    }
}

impl<K: Coefficient, V: Clone + Send + 'static> Table<K, V> {
    pub(super) fn new(
        job: &Job,
        mut cases: Cases<K, V>,
        as_content: fn(Cases<K, V>) -> Content<K>,
        poles: &[Sparse<K>],
    ) -> Result<Self> {
        cases.frame.title += job.preamble.subject;
        let windows = job.question.windows.iter().flat_map(|list| items(list));
        let ranges = windows.map(|text| range(&cases.ring().names, text)).gather::<Result<_>>()?;
        Ok(Self {
            shown: cases,
            whole: None,
            as_content,
            poles: poles.to_vec(),
            ranges,
            special: None,
            options: job.options.clone(),
        })
    }

    /// Has text give the repeated or common roots of these polynomials at each isolated point.
    pub(super) fn with_roots_of(self, polys: &[ParametricPoly<K>]) -> Self {
        self.with_special(Special::of(polys))
    }

    pub(super) fn with_special(self, special: Special<K>) -> Self {
        Self { special: Some(special), ..self }
    }

    /// Says that it has only a part of the cases.
    pub(super) fn part_of(
        self,
        whole: impl Fn(&Options) -> Result<Cases<K, V>> + Send + 'static,
    ) -> Self {
        Self { whole: Some(Box::new(whole)), ..self }
    }

    /// Shows only the cases whose value `has` what is `wanted`, if anything is.
    pub(super) fn only(mut self, wanted: Option<usize>, has: impl Fn(&V, usize) -> bool) -> Self {
        if let Some(wanted) = wanted {
            if self.shown.assumed().is_real() {
                let whole = self.shown.clone();
                self = self.part_of(move |_| Ok(whole.clone()));
            }
            self.shown.retain(|case| has(&case.value, wanted));
        }
        self
    }
}

impl<K: Coefficient, V: CaseValue<K> + Clone + PartialEq + Send> Outcome for Table<K, V> {
    fn write(&self, page: &mut Page) -> Result<()> {
        let table = &self.shown;
        let names = Names::of(&table.frame.zero);
        if page.is_summary {
            return Summary::of_table(table).write(page, "cases", &names);
        }
        match page.format {
            Format::Svg => {
                let all = |whole: &Whole<K, V>| page.clock.time(|| whole(&self.options));
                let mut whole = self.whole.as_ref().map_or_else(|| Ok(table.clone()), all)?;
                // A picture takes the first case that holds, so a last one may be everything.
                let rest = V::elsewhere().map(|value| Case::new(table.assumed().clone(), value));
                whole.cases.extend(rest);
                let whole = &whole;
                let sought = whole.iter().position(|case| case.value.tone() == Some(Tone::Sought));
                let picture =
                    page.clock.time(|| draw(whole, &self.ranges, sought, &self.options))?;
                page.write(format_args!(
                    "{}\n",
                    std::fmt::from_fn(|out| write_svg(whole, &picture, out))
                ))
            }
            Format::Text if table.assumed().is_real() => {
                let regions = listed(table.iter().map(|case| &case.region));
                let find = || spots(&table.frame, &regions, self.special.as_ref(), &self.options);
                let spots = page.clock.time(find)?;
                page.write(format_args!(
                    "{}\n",
                    std::fmt::from_fn(|out| write_table(Notation::Text, table, &spots, out))
                ))
            }
            Format::Json => page.write_json(&names, table_keys(table, &self.poles)),
            format => page.write(format_args!("{}\n", format.notation().cases(table))),
        }
    }

    fn content(&self, field: &AlgebraicField) -> Result<Content<AlgebraicField>> {
        Recast::new(self.shown.ring().base(), field)?.content((self.as_content)(self.shown.clone()))
    }

    fn note(&self, format: Format) -> Option<Note> {
        let is_decided = self.shown.iter().all(|case| case.region.is_proved_nonempty());
        match self.shown.frame.quality {
            _ if format == Format::Svg => None,
            Quality::Simplified | Quality::Flat if is_decided => None,
            Quality::Simplified | Quality::Patterns => Some(Note::undecided()),
            // The text says so itself.
            Quality::Flat => (format != Format::Text).then(|| {
                Note::new("the conditions are not simplified, and some cases may be empty")
            }),
            Quality::SomePatterns => {
                Some(Note::new("the cases are not complete; a larger budget may decide them"))
            }
        }
    }

    fn can_draw(&self) -> bool {
        self.shown.assumed().is_real()
    }
}

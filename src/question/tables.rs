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
use crate::region::{Case, Cases, Quality, Spots};
use crate::ring::{AlgebraicField, Ring};
use crate::sparse::Variables;
use crate::text::{CaseValue, Tone, items, parse, table_keys, write_svg, write_table};

type Whole<K, V> = Box<dyn Fn(&Options) -> Result<Cases<K, V>> + Send>;

pub(super) struct Table<K: Ring, V> {
    pub(super) shown: Cases<K, V>,
    /// If only some real cases are shown, the way to all of them, for a picture.
    whole: Option<Whole<K, V>>,
    as_content: fn(Cases<K, V>) -> Content<K>,
    extras: Extras<K>,
}

/// What writing a table takes beside its cases.
struct Extras<K: Ring> {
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

impl<K: Ring> Extras<K> {
    #[inline(never)]
    fn new(job: &Job, parameters: &Variables, poles: &[Sparse<K>]) -> Result<Self> {
        let windows = job.question.windows.iter().flat_map(|list| items(list));
        let ranges = windows.map(|text| range(parameters, text)).gather::<Result<_>>()?;
        Ok(Self { poles: poles.to_vec(), ranges, special: None, options: job.options.clone() })
    }
}

impl<K: Coefficient, V: Clone + Send + 'static> Table<K, V> {
    pub(super) fn new(
        job: &Job,
        mut cases: Cases<K, V>,
        as_content: fn(Cases<K, V>) -> Content<K>,
        poles: &[Sparse<K>],
    ) -> Result<Self> {
        debug_assert!(K::MAY_BE_REAL || !cases.assumed().is_real());
        cases.frame.title += job.preamble.subject;
        let extras = Extras::new(job, &cases.ring().names, poles)?;
        Ok(Self { shown: cases, whole: None, as_content, extras })
    }

    /// Has text give the repeated or common roots of these polynomials at each isolated point.
    pub(super) fn with_roots_of(self, polys: &[ParametricPoly<K>]) -> Self {
        self.with_special(Special::of(polys))
    }

    pub(super) fn with_special(mut self, special: Special<K>) -> Self {
        self.extras.special = Some(special);
        self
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
            if K::MAY_BE_REAL && self.shown.assumed().is_real() {
                let whole = self.shown.clone();
                self = self.part_of(move |_| Ok(whole.clone()));
            }
            self.shown.retain(|case| has(&case.value, wanted));
        }
        self
    }
}

impl<K: Coefficient, V: CaseValue<K> + Clone + PartialEq> Table<K, V> {
    fn write_picture(&self, page: &mut Page) -> Result<()> {
        let Extras { ranges, options, .. } = &self.extras;
        let mut whole = match &self.whole {
            Some(whole) => page.clock.time(|| whole(options))?,
            None => self.shown.clone(),
        };
        // A picture takes the first case that holds, so a last one may be everything.
        if let Some(value) = V::elsewhere() {
            whole.cases.push(Case::new(self.shown.assumed().clone(), value));
        }
        let sought = whole.iter().position(|case| case.value.tone() == Some(Tone::Sought));
        let picture = page.clock.time(|| draw(&whole, ranges, sought, options))?;
        page.write_line(&|out| write_svg(&whole, &picture, out))
    }
}

impl<K: Coefficient, V: CaseValue<K> + Clone + PartialEq + Send> Outcome for Table<K, V> {
    fn write(&self, page: &mut Page) -> Result<()> {
        let table = &self.shown;
        let Extras { poles, special, options, .. } = &self.extras;
        let names = || Names::of(&table.frame.zero);
        let mut isolated = Spots::default();
        match page.format {
            _ if page.is_summary => return Summary::of_table(table).write(page, "cases", &names()),
            Format::Json => return page.write_json(&names(), table_keys(table, poles)),
            Format::Svg if K::MAY_BE_REAL => return self.write_picture(page),
            Format::Text if K::MAY_BE_REAL && table.assumed().is_real() => {
                let regions = listed(table.iter().map(|case| &case.region));
                isolated =
                    page.clock.time(|| spots(&table.frame, &regions, special.as_ref(), options))?;
            }
            _ => {}
        }
        let notation = page.format.notation();
        page.write_line(&|out| write_table(notation, table, &isolated, out))
    }

    fn content(&self, field: &AlgebraicField) -> Result<Content<AlgebraicField>> {
        Recast::new(self.shown.ring().base(), field)?.content((self.as_content)(self.shown.clone()))
    }

    fn note(&self, format: Format) -> Option<Note> {
        let is_decided = self.shown.iter().all(|case| case.region.is_proved_nonempty());
        note_on_quality(self.shown.frame.quality, is_decided, format)
    }

    fn can_draw(&self) -> bool {
        self.shown.assumed().is_real()
    }
}

#[inline(never)]
fn note_on_quality(quality: Quality, is_decided: bool, format: Format) -> Option<Note> {
    match quality {
        _ if format == Format::Svg => None,
        Quality::Simplified | Quality::Flat if is_decided => None,
        Quality::Simplified | Quality::Patterns => Some(Note::undecided()),
        // The text says so itself.
        Quality::Flat => (format != Format::Text)
            .then(|| Note::new("the conditions are not simplified, and some cases may be empty")),
        Quality::SomePatterns => {
            Some(Note::new("the cases are not complete; a larger budget may decide them"))
        }
    }
}

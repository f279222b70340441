//! The table of an answer for real parameters.

use std::cmp::Reverse;
use std::fmt::{self, Write};

use super::Notation;
use super::conditions::{Conditions, all_of};
use super::intervals::{Intervals, decimal};
use super::layout::{Row, write_definitions, write_rows};
use super::table::{gcd_entry, is_text, multiplicity_entry, pattern_in_brackets, pattern_in_words};
use crate::cases::MultiplicityCase;
use crate::poly::AlgebraicPoly;
use crate::real::{
    Classification, Constraint, Detail, Outcome, Problem, RealCase, RealRoot, Subject,
};
use crate::ring::AlgebraicField;

/// A polynomial with at least this many terms gets a name if it occurs twice, as most do here.
const LONG: usize = 5;

/// A classification, and all that its writers need to say.
pub(crate) struct RealAnswer {
    pub(crate) problem: Problem,
    pub(crate) found: Classification,
    pub(crate) variable: String,
    /// The conditions on the roots, as they were typed.
    pub(crate) filters: Vec<String>,
    /// The values of parameters, and then the assumptions.
    pub(crate) assumed: Vec<Constraint>,
    /// Whether the cases still cover all that was assumed.
    pub(crate) is_complete: bool,
}

fn root_line(RealRoot { interval: [low, high], approximation, multiplicity }: &RealRoot) -> String {
    let value = decimal(approximation.numer(), approximation.denom());
    let place = match (low.numer(), low.denom()) == (high.numer(), high.denom()) {
        true if value == low.to_string() => value,
        true => format!("{low}, about {value}"),
        false => format!("about {value}, in ({low}, {high})"),
    };
    if *multiplicity > 1 { format!("{place}, of multiplicity {multiplicity}") } else { place }
}

impl RealAnswer {
    pub(super) fn title(&self) -> String {
        let (variable, filters) = (&self.variable, self.filters.join(", "));
        let such = if filters.is_empty() { filters } else { format!(" such that {filters}") };
        match &self.problem.subject {
            Subject::Gcd(_) => format!("gcd in {variable}"),
            Subject::Multiplicities(..) => format!("root multiplicities in {variable}"),
            Subject::Roots { polys, with_multiplicity, .. } => {
                let common = if polys.len() > 1 { "common " } else { "" };
                match with_multiplicity {
                    true => format!("{common}real roots in {variable}{such}, with multiplicity"),
                    false => format!("distinct {common}real roots in {variable}{such}"),
                }
            }
        }
    }

    /// The complex cases of multiplicities that occur, with their positions.
    fn patterns(&self) -> Vec<(usize, &MultiplicityCase<AlgebraicField>)> {
        let Subject::Multiplicities(_, answer) = &self.problem.subject else { return Vec::new() };
        let occurs = |(number, _): &(usize, _)| {
            self.found
                .cases
                .iter()
                .any(|case| matches!(case.outcome, Outcome::Case(own, _) if own == *number))
        };
        answer.cases().iter().enumerate().filter(occurs).collect()
    }

    /// The pattern of a complex case, with a number if it has several formulas.
    fn pattern_name(&self, number: usize) -> String {
        let all = self.patterns();
        let Some(&(_, case)) = all.iter().find(|(own, _)| *own == number) else {
            return String::new();
        };
        let alike: Vec<usize> = all
            .iter()
            .filter(|(_, other)| other.pattern() == case.pattern())
            .map(|one| one.0)
            .collect();
        let mark = (alike.len() > 1)
            .then(|| format!(" #{}", 1 + alike.partition_point(|&own| own < number)));
        pattern_in_words(case) + &mark.unwrap_or_default()
    }

    /// The square-free factors of each pattern, which text gives once, under the table.
    fn write_factors(&self, out: &mut dyn Write) -> fmt::Result {
        let mut all = self.patterns();
        all.retain(|(_, case)| !case.factors().is_empty());
        let width = all.iter().map(|one| self.pattern_name(one.0).len()).max().unwrap_or(0);
        out.write_str(if all.is_empty() { "" } else { "\nwith the factors" })?;
        all.into_iter().try_for_each(|(number, case)| {
            let product =
                &multiplicity_entry(Notation::Text, case, 0).value[pattern_in_words(case).len()..];
            write!(out, "\n  {:width$}{product}", self.pattern_name(number))
        })
    }

    /// An answer in few words.
    pub(super) fn label(&self, outcome: &Outcome) -> String {
        match (outcome, &self.problem.subject) {
            (Outcome::Case(number, Reverse(real)), Subject::Multiplicities(_, answer)) => {
                let (case, real) = (
                    &answer.cases()[*number],
                    if real.is_empty() { "none".into() } else { pattern_in_brackets(real) },
                );
                self.pattern_name(*number)
                    + &if case.factors().is_empty() {
                        String::new()
                    } else {
                        format!(", real {real}")
                    }
            }
            _ => self.row(Notation::Text, outcome).0.value,
        }
    }

    /// The row of an answer without its conditions, and its formula.
    fn row(&self, notation: Notation, outcome: &Outcome) -> (Row, &[AlgebraicPoly]) {
        let row = |value, details| Row { value, details, conditions: Vec::new() };
        match (outcome, &self.problem.subject) {
            (Outcome::Case(case, _), Subject::Gcd(answer)) => {
                let entry = gcd_entry(notation, &answer.cases()[*case]);
                (row(entry.value, entry.details), entry.formula)
            }
            (Outcome::Case(case, Reverse(real)), Subject::Multiplicities(_, answer)) => {
                let case = &answer.cases()[*case];
                let (entry, real) = (
                    multiplicity_entry(notation, case, 0),
                    notation.list(real.iter().map(usize::to_string)),
                );
                let value = match notation {
                    Notation::Latex => format!(r"{} \quad \text{{real }} {real}", entry.value),
                    Notation::Sympy | Notation::Mathematica => {
                        notation.list([entry.value, real].into_iter())
                    }
                    _ => self.label(outcome),
                };
                (row(value, Vec::new()), entry.formula)
            }
            (Outcome::Count(Reverse(count)), _) => match &self.found.detail {
                Detail::Roots(roots) if is_text(notation) => {
                    (row(count.to_string(), roots.iter().map(root_line).collect()), &[])
                }
                _ => (row(count.to_string(), Vec::new()), &[]),
            },
            _ => {
                let is_filtered = !self.filters.is_empty();
                let value = match notation {
                    // Conditions on the roots may leave any number of them.
                    Notation::Latex if is_filtered => r"\text{undefined}".into(),
                    Notation::Sympy if is_filtered => "nan".into(),
                    Notation::Mathematica if is_filtered => "Indeterminate".into(),
                    Notation::Latex => r"\infty".into(),
                    Notation::Sympy => "oo".into(),
                    Notation::Mathematica => "Infinity".into(),
                    _ => {
                        format!("every {}{}", if is_filtered { "such " } else { "" }, self.variable)
                    }
                };
                (row(value, Vec::new()), &[])
            }
        }
    }

    fn relations<'a>(
        conditions: &mut Conditions<AlgebraicField>,
        all: impl Iterator<Item = &'a Constraint> + Clone,
        formula: &'a [AlgebraicPoly],
    ) -> Vec<String> {
        let others: Vec<&AlgebraicPoly> = all.clone().map(|(p, _)| p).chain(formula).collect();
        all.map(|(p, allowed)| conditions.relation(p, *allowed, &others)).collect()
    }

    /// The parameters and the assumptions, after a comma.
    pub(super) fn scope(&self) -> String {
        let ring = &self.problem.ring;
        let mut conditions = Conditions::new(Notation::Text, ring, &self.variable);
        let names = ring.variables().collect::<Vec<_>>().join(", ");
        match (
            names.is_empty(),
            Self::relations(&mut conditions, self.assumed.iter(), &[]).join(", "),
        ) {
            (true, _) => String::new(),
            (_, assumed) if assumed.is_empty() => format!(", for real {names}"),
            (_, assumed) => format!(", for real {names} with {assumed}"),
        }
    }

    pub(crate) fn write(&self, notation: Notation, out: &mut dyn Write) -> fmt::Result {
        let (ring, Classification { cases, detail }, in_text) =
            (&self.problem.ring, &self.found, is_text(notation));
        let groups: Vec<&[RealCase]> = cases.chunk_by(|a, b| a.outcome == b.outcome).collect();
        // Text states the assumptions once, in its header. Other notations must stand alone.
        let restated = if in_text { &[][..] } else { &self.assumed[..] };
        let is_simplified = !matches!(detail, Detail::Unsimplified | Detail::Partial);
        let can_fold = self.is_complete && is_simplified && restated.is_empty();
        let is_pattern = matches!(self.problem.subject, Subject::Multiplicities(..));
        let stated = &groups[..groups
            .len()
            .saturating_sub((can_fold && (!is_pattern || groups.len() == 1)).into())];
        let shown =
            |group: &&'_ [RealCase]| group.iter().any(|case| case.is_proved_nonempty || !in_text);
        let mut conditions = Conditions::new(notation, ring, &self.variable);
        let mut line = None;
        if let Detail::Line(parameter, stretches) = detail {
            let mut intervals = Intervals {
                notation,
                ring,
                variable: &self.variable,
                parameter: *parameter,
                named: Vec::new(),
            };
            intervals.name_ends(
                stretches
                    .iter()
                    .filter(|one| stated.iter().any(|group| group[0].outcome == one.outcome)),
            );
            let is_exact = notation == Notation::Latex
                && intervals.named.is_empty()
                && ring.variables().len() == 1;
            line = (in_text || is_exact).then_some((intervals, stretches));
        } else if in_text {
            let proved = stated.iter().copied().flatten().filter(|case| case.is_proved_nonempty);
            conditions
                .name_repeated(LONG, proved.flat_map(|case| &case.conditions).map(|(p, _)| p));
        }
        let mut rows = Vec::new();
        for (position, group) in groups.iter().enumerate().filter(|(_, group)| shown(group)) {
            let (mut row, formula) = self.row(notation, &group[0].outcome);
            row.conditions = match &mut line {
                _ if position >= stated.len() => Vec::new(),
                Some((intervals, all)) => intervals.conditions(&Vec::from_iter(
                    all.iter().filter(|one| one.outcome == group[0].outcome),
                )),
                None => {
                    let own = group.iter().filter(|case| case.is_proved_nonempty || !in_text);
                    own.map(|case| {
                        all_of(
                            notation,
                            &Self::relations(
                                &mut conditions,
                                case.conditions.iter().chain(restated),
                                formula,
                            ),
                        )
                    })
                    .collect()
                }
            };
            rows.push(row);
        }
        if in_text {
            write!(out, "{}{}:", self.title(), self.scope())?;
        }
        if is_simplified || !rows.is_empty() {
            write_rows(notation, &rows, out)?;
        }
        write_definitions(
            &line
                .map_or_else(|| conditions.definitions(), |(intervals, _)| intervals.definitions()),
            out,
        )?;
        if in_text {
            self.write_factors(out)?;
        }
        let more = match (detail, cases.iter().filter(|case| !case.is_proved_nonempty).count()) {
            _ if is_simplified || !in_text => return Ok(()),
            (Detail::Partial, _) => {
                "Other patterns of signs may occur, and are too many to list.".into()
            }
            (_, 0) => "The conditions stand as they came.".into(),
            (_, 1) => "There is 1 more case, which may be empty.".into(),
            (_, count) => format!("There are {count} more cases, which may be empty."),
        };
        write!(out, "\nThe budget for simplifying ran out. {more}")
    }
}

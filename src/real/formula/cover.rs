//! Short conditions on signs that separate some rows of a table from the others.
//!
//! A row is a pattern of signs that may occur, so a pattern that never does is free to go either way. A *term* is a
//! conjunction of conditions that holds on no wrong row, and the answer is a few terms that cover the right ones.
//! This is two-level logic minimisation with don't-care rows, as in Hong's *Simple solution formula construction in
//! cylindrical algebraic decomposition based quantifier elimination* (1992). Finding the shortest is NP-hard, so terms
//! are found by a bounded search, and then shrunk and merged. Only their length rests on the search: each is checked
//! against every wrong row.

use crate::base::budget::{Budget, Budgeted};
use crate::base::gather::{Both, Gather, listed};
use crate::base::sort::Sort;
use crate::region::{Condition, Relation};

/// A set of rows.
#[derive(Clone, PartialEq)]
pub(super) struct Rows(Vec<u64>);

impl Rows {
    pub(super) fn of(count: usize, is_member: impl Fn(usize) -> bool) -> Self {
        let mut words = vec![0; count.div_ceil(64)];
        (0..count).for_each(|row| words[row / 64] |= u64::from(is_member(row)) << (row % 64));
        Self(words)
    }

    fn zip(&self, other: &Self, join: impl Fn(u64, u64) -> u64) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(&a, &b)| join(a, b)).gather())
    }

    fn and(&self, other: &Self) -> Self {
        self.zip(other, |a, b| a & b)
    }

    fn with(&self, row: usize) -> Self {
        let mut rows = self.clone();
        rows.0[row / 64] |= 1 << (row % 64);
        rows
    }

    fn without(&self, other: &Self) -> Self {
        self.zip(other, |a, b| a & !b)
    }

    fn len(&self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    /// How many rows are in both.
    fn shared(&self, other: &Self) -> u32 {
        self.0.iter().zip(&other.0).map(|(a, b)| (a & b).count_ones()).sum()
    }

    fn is_within(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| a & !b == 0)
    }

    fn is_empty(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    pub(super) fn has(&self, row: usize) -> bool {
        self.0[row / 64] >> (row % 64) & 1 == 1
    }
}

/// A condition on the sign in one column.
struct Atom {
    column: usize,
    allowed: Relation,
    cost: u32,
    /// Where it holds for sure, and where it may, since a sign is not known on every row.
    surely: Rows,
    maybe: Rows,
}

pub(super) struct Table<'a> {
    atoms: Vec<Atom>,
    /// The rows that are proved to occur.
    proved: Rows,
    count: usize,
    budget: &'a Budget<'a>,
}

/// The positions of some atoms.
pub(super) type Term = Vec<usize>;

/// The best term so far, as the wanted rows that it covers for each unit of cost.
struct Search<'a> {
    candidates: Vec<usize>,
    best: Option<(f64, Term)>,
    wrong: &'a Rows,
    wanted: &'a Rows,
    steps_left: usize,
}

/// How promising an atom is that keeps these shares of the wanted rows and of the wrong ones. It only orders a search.
fn promise(kept: f64, left: f64) -> f64 {
    // A wanted row that is lost needs a whole further term, so that share counts twice. The rest rises from 0 to 2 as
    // the wrong rows go, and most steeply near the end, which favours an atom that finishes the term.
    kept * kept * (1.0 - left) / (left + 0.5)
}

impl<'a> Table<'a> {
    pub(super) fn new(proved: Rows, count: usize, budget: &'a Budget<'a>) -> Self {
        Self { atoms: Vec::new(), proved, count, budget }
    }

    /// Adds the conditions on one column, each with the cost of writing it.
    pub(super) fn add(
        &mut self,
        column: usize,
        sign: impl Fn(usize) -> Option<Relation>,
        cost: impl Fn(Relation) -> u32,
    ) {
        let signs: Vec<Option<Relation>> = (0..self.count).map(sign).gather();
        for allowed in Relation::ALL {
            let surely =
                Rows::of(self.count, |row| signs[row].is_some_and(|own| own.implies(allowed)));
            let maybe =
                Rows::of(self.count, |row| signs[row].is_none_or(|own| own.and(allowed).is_some()));
            let cost = cost(allowed);
            // Of atoms that hold on the same rows, only the cheapest is kept.
            let is_alike = |atom: &Atom| atom.surely == surely && atom.maybe == maybe;
            if !surely.is_empty()
                && !self.atoms.iter().any(|atom| atom.cost <= cost && is_alike(atom))
            {
                self.atoms.retain(|atom| !is_alike(atom));
                self.atoms.push(Atom { column, allowed, cost, surely, maybe });
            }
        }
    }

    fn cost(&self, term: &[usize]) -> u32 {
        /// For the line that a term takes.
        const LINE: u32 = 6;
        LINE + term.iter().map(|&atom| self.atoms[atom].cost).sum::<u32>()
    }

    /// The rows among these on which a term surely holds.
    pub(super) fn covered(&self, term: &[usize], rows: &Rows) -> Rows {
        term.iter().fold(rows.clone(), |rows, &atom| rows.and(&self.atoms[atom].surely))
    }

    fn is_sound(&self, term: &[usize], wrong: &Rows) -> bool {
        term.iter().fold(wrong.clone(), |rows, &atom| rows.and(&self.atoms[atom].maybe)).is_empty()
    }

    /// Drops the atoms that the others make needless, the dearest first.
    fn pruned(&self, mut term: Term, wrong: &Rows) -> Term {
        term.order_by_key(|&atom| (self.atoms[atom].cost, atom));
        for position in (0..term.len()).rev() {
            let atom = term.remove(position);
            if !self.is_sound(&term, wrong) {
                term.insert(position, atom);
            }
        }
        term
    }

    /// Tries the few atoms that raise the share of wanted rows most for their cost.
    fn descend(
        &self,
        search: &mut Search,
        term: &mut Term,
        wanted: Rows,
        wrong: Rows,
    ) -> Budgeted<()> {
        /// The steps halve with each, so further branches could only be greedy.
        const BRANCHES: usize = 4;
        if wrong.is_empty() {
            let term = self.pruned(term.clone(), search.wrong);
            let covered = self.covered(&term, search.wanted);
            let worth = f64::from(covered.len()) / f64::from(self.cost(&term));
            if search.best.as_ref().is_none_or(|best| worth > best.0) {
                search.best = Some((worth, term));
            }
            return Ok(());
        }
        self.budget.spend(search.candidates.len() * (1 + wrong.0.len() / 16))?;
        let [good, bad] = [&wanted, &wrong].map_both(|rows| f64::from(rows.len()));
        let least = search.best.as_ref().map_or(0.0, |best| best.0);
        let rated = search.candidates.iter().filter_map(|&atom| {
            let Atom { surely, maybe, cost, .. } = &self.atoms[atom];
            let kept = f64::from(wanted.shared(surely));
            let left = f64::from(wrong.shared(maybe));
            // Further atoms only lose rows and add cost, so this bounds the worth of any term that goes on from here.
            let can_win = kept / f64::from(self.cost(term) + cost) > least;
            let gain = promise(kept / good, left / bad);
            (left < bad && can_win).then_some((gain / f64::from(*cost), atom))
        });
        let mut rated: Vec<(f64, usize)> = rated.gather();
        rated.order_by(|a, b| b.0.total_cmp(&a.0));
        // Each branch gets a falling share of the steps, so that the first choice is not the only one tried.
        let mut steps = search.steps_left;
        for (number, &(_, atom)) in rated.iter().take(BRANCHES).enumerate() {
            if number > 0 && steps == 0 {
                break;
            }
            (search.steps_left, steps) = (steps / 2, steps / 2);
            term.push(atom);
            self.descend(
                search,
                term,
                wanted.and(&self.atoms[atom].surely),
                wrong.and(&self.atoms[atom].maybe),
            )?;
            term.pop();
        }
        Ok(())
    }

    /// A cheap term that covers all of `required` and much of `wanted`, if there is any.
    fn term_for(&self, required: &Rows, wanted: &Rows, wrong: &Rows) -> Budgeted<Option<Term>> {
        /// It halves at each choice, so a search varies about its first five atoms and is greedy after those.
        const STEPS: usize = 32;
        self.budget.spend(self.atoms.len() * (1 + wrong.0.len() / 32))?;
        let candidates: Term = (0..self.atoms.len())
            .filter(|&atom| required.is_within(&self.atoms[atom].surely))
            .gather();
        if !self.is_sound(&candidates, wrong) {
            return Ok(None);
        }
        let mut search = Search { candidates, best: None, wrong, wanted, steps_left: STEPS };
        self.descend(&mut search, &mut Vec::new(), wanted.clone(), wrong.clone())?;
        Ok(search.best.map(|best| best.1))
    }

    /// The right rows that only the terms at some positions cover.
    fn only_in(&self, terms: &[Term], positions: &[usize], right: &Rows) -> Rows {
        let others = terms.iter().enumerate().filter(|(position, _)| !positions.contains(position));
        others.fold(right.clone(), |rest, (_, term)| rest.without(&self.covered(term, right)))
    }

    fn is_proved_nonempty(&self, term: &[usize]) -> bool {
        !self.covered(term, &self.proved).is_empty()
    }

    /// Puts a cheaper term, or none, in the place of one or two. `false` if it finds no way.
    fn shorten(&self, terms: &mut Vec<Term>, right: &Rows, wrong: &Rows) -> Budgeted<bool> {
        let single = (0..terms.len()).rev().map(|i| vec![i]);
        let pairs = (0..terms.len()).flat_map(|i| (0..i).map(move |j| vec![i, j]));
        for positions in single.chain(pairs) {
            self.budget.spend(terms.len() * (4 + right.0.len() / 8))?;
            let required = self.only_in(terms, &positions, right);
            let new = if required.is_empty() {
                None
            } else {
                self.term_for(&required, &required, wrong)?
            };
            let old: u32 = positions.iter().map(|&position| self.cost(&terms[position])).sum();
            let had_point = positions.iter().all(|&at| self.is_proved_nonempty(&terms[at]));
            let is_better =
                |new: &Term| self.cost(new) < old && (!had_point || self.is_proved_nonempty(new));
            if required.is_empty() || new.as_ref().is_some_and(is_better) {
                positions.iter().for_each(|&position| drop(terms.remove(position)));
                terms.extend(new);
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Terms that cover the right rows and may hold on no other, or `None` if the signs cannot tell some apart.
    pub(super) fn cover(&self, right: &Rows) -> Budgeted<Option<Vec<Term>>> {
        /// Each next term is the best of this many, which are grown from rows that the others miss.
        const SEEDS: usize = 6;
        let wrong = &Rows::of(self.count, |row| !right.has(row));
        let mut terms = Vec::new();
        let mut missing = right.clone();
        while !missing.is_empty() {
            let mut options = listed(self.term_for(&missing, &missing, wrong)?);
            let mut unseen = missing.clone();
            while options.len() < SEEDS
                && let Some(seed) = (0..self.count).find(|&row| unseen.has(row))
            {
                let Some(term) =
                    self.term_for(&Rows::of(self.count, |row| row == seed), &missing, wrong)?
                else {
                    return Ok(None);
                };
                unseen = unseen.without(&self.covered(&term, &unseen));
                options.push(term);
            }
            let worth = |term: &Term| {
                f64::from(self.covered(term, &missing).len()) / f64::from(self.cost(term))
            };
            let best = options
                .into_iter()
                .rev()
                .max_by(|a, b| worth(a).total_cmp(&worth(b)))
                .expect("a missing row is a seed");
            missing = missing.without(&self.covered(&best, &missing));
            terms.push(best);
        }
        Ok(Some(terms))
    }

    /// A term that covers these rows and one that is proved to occur, if there is any.
    fn widened(&self, rows: &Rows, right: &Rows, wrong: &Rows) -> Budgeted<Option<Term>> {
        for proved in (0..self.count).filter(|&row| right.has(row) && self.proved.has(row)) {
            let required = rows.with(proved);
            if let found @ Some(_) = self.term_for(&required, &required, wrong)? {
                return Ok(found);
            }
        }
        Ok(None)
    }

    /// Makes a cover shorter, and widens each term that may be empty to a row that is proved to occur, if it can. If
    /// not, further terms take over its `open` rows.
    pub(super) fn improve(&self, terms: &mut Vec<Term>, right: &Rows, open: &Rows) -> Budgeted<()> {
        let wrong = &Rows::of(self.count, |row| !right.has(row));
        let doubtful = |terms: &[Term]| {
            listed((0..terms.len()).filter(|&own| !self.is_proved_nonempty(&terms[own])))
        };
        while self.shorten(terms, right, wrong)? {}
        for position in doubtful(terms) {
            if let Some(wider) =
                self.widened(&self.only_in(terms, &[position], right), right, wrong)?
            {
                terms[position] = wider;
            }
        }
        while self.shorten(terms, right, wrong)? {}
        for position in doubtful(terms) {
            let own = self.only_in(terms, &[position], right).and(open);
            if !own.is_empty() {
                terms.extend(self.widened(&own, right, wrong)?);
            }
        }
        debug_assert!(terms.iter().all(|term| self.is_sound(term, wrong)));
        debug_assert!(self.only_in(terms, &[], right).is_empty(), "every right row is covered");
        Ok(())
    }

    /// The conditions of a term on its columns, where `≥` becomes `>` or `=` if the others leave it no choice.
    pub(super) fn conditions(
        &self,
        term: &[usize],
        sign: impl Fn(usize, usize) -> Option<Relation>,
    ) -> Vec<Condition<usize>> {
        let possible = term
            .iter()
            .fold(Rows::of(self.count, |_| true), |rows, &atom| rows.and(&self.atoms[atom].maybe));
        let mut tightened: Vec<Condition<usize>> = Vec::new();
        for &Atom { column, allowed, .. } in term.iter().map(|&atom| &self.atoms[atom]) {
            let mut signs =
                (0..self.count).filter(|&row| possible.has(row)).map(|row| sign(column, row));
            let only =
                signs.next().flatten().filter(|&first| signs.all(|sign| sign == Some(first)));
            // `≠` stays, since `>` would bring order into an answer that may have none.
            let own =
                only.filter(|_| allowed != Relation::Unequal).and_then(|only| only.and(allowed));
            tightened.push(Condition::new(column, own.unwrap_or(allowed)));
        }
        tightened
    }
}

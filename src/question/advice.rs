//! Notes for a question that has an answer, but may not be the one that was meant.

use super::builder::Question;
use super::task::Task;
use crate::base::error::{Note, Remedy};
use crate::text::Input;

/// Several equations in x and y look like a system, of which only x is solved for.
fn second_unknown(question: &Question, input: &Input) -> Option<Note> {
    let variable = input.variable();
    let partners = [("x", "y"), ("x", "z"), ("u", "v")];
    let is_partner = |name: &&String| partners.contains(&(variable, name));
    let other = input.parameters().iter().find(is_partner)?;
    (question.task == Task::Roots && input.count() > 1 && input.relations().len() != 1 && input.shapes().is_empty()).then(|| {
        Note::new(format!(
            "only {variable} is solved for, and {other} is a parameter; for a system, first eliminate {other} by a \
             resultant with {other} as the variable"
        ))
    })
}

/// Conditions on s or z are usually meant for complex roots.
fn only_real_roots(question: &Question, input: &Input) -> Option<Note> {
    let is_complex = ["s", "z", "lambda"].contains(&input.variable());
    (question.task == Task::Roots && is_complex && !question.scope.filters.is_empty()).then(|| {
        Note::new("only real roots are counted; the command stability locates the complex ones too")
    })
}

/// Rounding parts roots that were meant to be equal.
fn exact_decimals(question: &Question, input: &Input) -> Option<Note> {
    use Task::{FlatGcd, Gcd, GcdWithoutCases, Jordan, Multiplicities};
    let is_fragile =
        matches!(question.task, Gcd | FlatGcd | GcdWithoutCases | Multiplicities | Jordan);
    (is_fragile && input.has_long_decimal()).then(|| {
        Note::new("decimals are taken as exact, so roots that are only close count as different")
    })
}

/// Engineers write j for the imaginary unit.
fn imaginary_unit(question: &Question, input: &Input) -> Option<Note> {
    (question.task == Task::Stability && input.parameters().iter().any(|name| name == "j")).then(
        || Note::new("`j` is a real parameter, not the imaginary unit").remedied_by(Remedy::Adjoin),
    )
}

pub(super) fn notes(question: &Question, input: &Input) -> impl Iterator<Item = Note> + use<> {
    [second_unknown, only_real_roots, exact_decimals, imaginary_unit]
        .map(|note| note(question, input))
        .into_iter()
        .flatten()
}

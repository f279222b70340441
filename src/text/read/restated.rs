//! An input in plain text again, with every product and bracket spelled out.

use std::fmt;

use super::Input;
use super::absolute::absolute_values;
use super::conditions::signs;
use super::expression::Expression;
use super::run::Run;
use super::shapes::Shape;
use super::syntax::Node;
use crate::base::gather::{Gather, listed};

/// How tightly a text holds together, from a sum to a name.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

fn binding(node: &Node) -> Binding {
    match node {
        Node::Sum(_) | Node::Run(..) => Binding::Sum,
        Node::Integer(n) if *n < 0.into() => Binding::Sum,
        Node::Product(_) => Binding::Product,
        Node::Number(_, 0, _) | Node::Integer(_) | Node::Name(_) => Binding::Atom,
        Node::Number(digits, exponent, _) if (1..=digits.len() as i64 + 6).contains(&-exponent) => {
            Binding::Atom
        }
        Node::Number(..) | Node::Power(..) => Binding::Power,
    }
}

impl Input {
    fn restated_run(&self, run: &Run, names: &[usize]) -> String {
        let mut text = String::new();
        let mut extras = run.extras.iter().peekable();
        let mut start = 0;
        for (term, &(coefficient, end)) in run.terms.iter().enumerate() {
            let mut own = coefficient.unsigned_abs().to_string();
            while let Some(extra) = extras.next_if(|extra| extra.term == term) {
                own.extend([
                    if extra.is_divisor { "/" } else { "*" },
                    &self.text[extra.digits.clone()],
                ]);
            }
            for &(name, exponent) in &run.powers[std::mem::replace(&mut start, end)..end] {
                own.extend(["*", &self.names[names[name as usize]]]);
                own.extend((exponent != 1).then(|| format!("^{exponent}")));
            }
            text.extend([
                if coefficient < 0 { " - " } else { " + " },
                own.strip_prefix("1*").unwrap_or(&own),
            ]);
        }
        text
    }

    /// A tree, in brackets unless it binds at least so tightly.
    fn restated(&self, node: &Node, least: Binding) -> String {
        let text = match node {
            Node::Number(digits, 0, _) => digits.to_string(),
            Node::Number(digits, exponent, _) if binding(node) == Binding::Atom => {
                let places = exponent.unsigned_abs() as usize;
                let padded =
                    format!("{}{digits}", "0".repeat((places + 1).saturating_sub(digits.len())));
                let (whole, fraction) = padded.split_at(padded.len() - places);
                format!("{whole}.{fraction}")
            }
            Node::Number(digits, exponent, _) => format!("{digits}e{exponent}"),
            Node::Integer(n) => n.to_string(),
            Node::Name(name) => self.names[*name].clone(),
            Node::Run(run, names) => self.restated_run(run, names),
            Node::Sum(terms) => {
                let term = |(k, (is_subtracted, term)): (usize, &(bool, Node))| match (
                    term,
                    k,
                    is_subtracted,
                ) {
                    (Node::Run(..), ..) | (_, 0, false) => self.restated(term, Binding::Sum),
                    (_, 0, true) => format!("-{}", self.restated(term, Binding::Product)),
                    _ => format!(
                        " {} {}",
                        if *is_subtracted { '-' } else { '+' },
                        self.restated(term, Binding::Product)
                    ),
                };
                terms.iter().enumerate().map(term).collect()
            }
            Node::Product(factors) => {
                let factor = |(k, (slash, factor)): (usize, &(Option<usize>, Node))| {
                    let sign = if slash.is_some() {
                        "/"
                    } else if k > 0 {
                        "*"
                    } else {
                        ""
                    };
                    format!("{sign}{}", self.restated(factor, Binding::Power))
                };
                factors.iter().enumerate().map(factor).collect()
            }
            Node::Power(parts, _) => {
                format!(
                    "{}^{}",
                    self.restated(&parts.0, Binding::Atom),
                    self.restated(&parts.1, Binding::Atom)
                )
            }
        };
        if binding(node) < least { format!("({text})") } else { text }
    }
}

/// How it was read: one item a line, with every product spelled out. An equation has all its terms on one side.
impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut trees = self.trees.iter().map(|(tree, _)| self.restated(tree, Binding::Sum));
        let mut lines = Vec::new();
        let texts = self
            .relations
            .iter()
            .map(|own| if let Expression::Text(text) = own { Some(text) } else { None });
        match texts.gather::<Option<Vec<_>>>() {
            None => {
                return f.write_str(
                    &listed(self.relations.iter().map(Expression::to_string)).join("\n"),
                );
            }
            Some(chains) => {
                for chain in chains {
                    let mut line = trees.next().unwrap_or_default();
                    for (.., relation) in signs(chain) {
                        line += &format!(" {relation} {}", trees.next().unwrap_or_default());
                    }
                    // The trees have lost the bars of absolute values.
                    lines.push(if absolute_values(chain).is_ok_and(|all| all.is_empty()) {
                        line
                    } else {
                        chain.clone()
                    });
                }
            }
        }
        for shape in &self.shapes {
            let entries = listed(trees.by_ref().take(shape.length()));
            lines.push(match *shape {
                Shape::Polynomial => entries.concat(),
                Shape::Coefficients(_) => format!("[{}]", entries.join(", ")),
                Shape::Matrix(size) => format!(
                    "[[{}]]",
                    listed(entries.chunks(size).map(|row| row.join(", "))).join("], [")
                ),
            });
        }
        lines.extend(trees);
        f.write_str(&lines.join("\n"))
    }
}

//! From an [`Expression`] to the trees that parsing would give.

use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::expression::Expression;
use super::roles::{CUSTOMARY, Fallback, NO_VARIABLE, first_unused};
use super::shapes::Shape;
use super::syntax::Node;
use super::{Input, Parser, Reading};
use crate::base::error::{Error, Limit, Remedy, Result};
use crate::base::gather::{Both, Gather, listed};
use crate::base::lookup::Numbered;
use crate::region::Relation;

/// An input while its expressions are added.
struct Builder<'a> {
    parser: &'a Parser,
    /// The adjoined roots.
    numbers: &'a [String],
    /// The names that are there already. A text means one of these by any of its spellings.
    known: &'a [String],
    names: Numbered<String>,
    input: Input,
    /// Where the text of the present item starts, which is the place of any fault in it.
    start: usize,
    has_absolute: bool,
}

/// A tree of another input, with its text at `shift` and its names at these `positions`.
fn moved(node: &mut Node, shift: usize, positions: &[usize]) {
    match node {
        Node::Integer(_) => {}
        Node::Number(_, _, offset) => *offset += shift,
        Node::Name(name) => *name = positions[*name],
        Node::Sum(terms) => terms.iter_mut().for_each(|term| moved(&mut term.1, shift, positions)),
        Node::Run(run, names) => {
            names.iter_mut().for_each(|name| *name = positions[*name]);
            for extra in &mut Arc::make_mut(run).extras {
                extra.digits = extra.digits.start + shift..extra.digits.end + shift;
            }
        }
        Node::Product(factors) => {
            for (slash, factor) in factors {
                *slash = slash.map(|offset| offset + shift);
                moved(factor, shift, positions);
            }
        }
        Node::Power(parts, offset) => {
            *offset += shift;
            moved(&mut parts.0, shift, positions);
            moved(&mut parts.1, shift, positions);
        }
    }
}

impl Builder<'_> {
    fn position(&mut self, name: &str) -> usize {
        self.names
            .get_index_of(name)
            .unwrap_or_else(|| self.names.insert_full(self.parser.own_name(name, self.known)).0)
    }

    /// Parses a text, and gives it with trees that are ready to join ours.
    fn parsed(&mut self, text: &str, parser: &Parser) -> Result<Input> {
        let variable = parser
            .variable
            .as_deref()
            .or(Some("x").filter(|x| self.known.iter().any(|own| own == x)));
        let variable =
            variable.and_then(|name| parser.canonical(name).ok()).filter(|_| !parser.is_condition);
        let mut declared = parser.readable(self.known);
        declared.retain(|name| Some(name) != variable.as_ref() && !self.numbers.contains(name));
        let free = Parser { variable, parameters: None, ..parser.clone() };
        // Beside a symbol `Kq`, that word is no product.
        let mut own = free
            .clone()
            .parameters(declared)
            .read_any(text, self.numbers)
            .or_else(|_| free.read_any(text, self.numbers))?;
        let positions = listed(own.names.iter().map(|name| self.position(name)));
        let shift = self.input.text.len();
        for (tree, start) in &mut own.trees {
            moved(tree, shift, &positions);
            *start += shift;
        }
        self.input.text.extend([&own.text, "\n"]);
        self.input.modulus = self.input.modulus.take().or(own.modulus.take());
        own.notes
            .drain(..)
            .filter(|note| note.remedy() != Some(Remedy::NameVariable))
            .for_each(|note| self.input.note(note));
        Ok(own)
    }

    fn number(&self, n: &BigRational) -> Node {
        let [above, below] = [n.numer(), n.denom()].map_both(|part| Node::Integer(part.clone()));
        if n.is_integer() {
            above
        } else {
            Node::Product(vec![(None, above), (Some(self.start), below)])
        }
    }

    /// A factor of a product, which is a divisor if its exponent is negative.
    fn factor(&mut self, expression: &Expression) -> Result<(Option<usize>, Node)> {
        let Expression::Power(base, exponent) = expression else {
            return Ok((None, self.tree(expression)?));
        };
        let (base, size) = (self.tree(base)?, exponent.abs());
        let power = if size.is_one() {
            base
        } else {
            Node::Power(Box::new((base, self.number(&size))), self.start)
        };
        Ok((exponent.is_negative().then_some(self.start), power))
    }

    fn product(&mut self, factors: &[Expression]) -> Result<Node> {
        let mut all = factors.iter().map(|own| self.factor(own)).gather::<Result<Vec<_>>>()?;
        if all.first().is_none_or(|(slash, _)| slash.is_some()) {
            all.insert(0, (None, Node::Integer(BigInt::one())));
        }
        Ok(if all.len() == 1 { all.remove(0).1 } else { Node::Product(all) })
    }

    /// An absolute value is taken as its argument, and recorded.
    fn tree(&mut self, expression: &Expression) -> Result<Node> {
        match expression {
            Expression::Number(n) => Ok(self.number(n)),
            Expression::Name(name) if name.is_empty() => Err(Error::invalid("a name is empty")),
            Expression::Name(name) => Ok(Node::Name(self.position(name))),
            Expression::Sum(terms) => terms
                .iter()
                .map(|own| Ok((false, self.tree(own)?)))
                .gather::<Result<_>>()
                .map(Node::Sum),
            Expression::Product(factors) => self.product(factors),
            Expression::Power(..) => self.product(std::slice::from_ref(expression)),
            Expression::Absolute(argument) => {
                self.has_absolute = true;
                self.tree(argument)
            }
            Expression::Text(text) => {
                let parser =
                    Parser { is_condition: true, ..Parser::new().options(&self.parser.options) };
                match self.parsed(text, &parser)? {
                    mut own
                        if own.trees.len() == 1 && own.shapes.is_empty() && !own.has_equation =>
                    {
                        Ok(own.trees.remove(0).0)
                    }
                    _ => Err(Error::invalid(format!("`{text}` must be one expression"))),
                }
            }
            Expression::Comparison(..) | Expression::Matrix(_) | Expression::Coefficients(_) => {
                Err(Error::invalid(format!("`{expression}` cannot be part of an expression")))
            }
        }
    }

    fn add(&mut self, item: &Expression) -> Result<()> {
        let takes_relations = self.parser.reading == Reading::Relations;
        if let Expression::Text(text) = item {
            let mut own = self.parsed(text, self.parser)?;
            if own.shapes.is_empty() {
                own.shapes = vec![Shape::Polynomial; own.trees.len()];
            }
            self.input.has_equation |= own.has_equation;
            self.has_absolute |= !takes_relations && !own.relations.is_empty();
            self.input.trees.extend(own.trees);
            self.input.shapes.extend(own.shapes);
            self.input.relations.extend(if own.relations.is_empty() {
                vec![item.clone().compared(Relation::Equal)]
            } else {
                own.relations
            });
            return Ok(());
        }
        let (shape, parts): (_, Vec<&Expression>) = match item {
            Expression::Comparison(left, relation)
                if takes_relations || *relation == Relation::Equal =>
            {
                self.input.has_equation = true;
                (Shape::Polynomial, vec![left])
            }
            Expression::Comparison(..) => {
                return Err(Error::invalid(format!(
                    "`{item}` is no polynomial; forall, exists and solve take an inequality"
                )));
            }
            _ if takes_relations => {
                return Err(Error::invalid(format!(
                    "`{item}` is no relation; compare it, as in `{item} > 0`"
                )));
            }
            Expression::Matrix(rows) => {
                self.parser.options.require(Limit::Rows, rows.len() as f64)?;
                if let Some(odd) = rows.iter().position(|row| row.len() != rows.len()) {
                    let (number, length, count) = (odd + 1, rows[odd].len(), rows.len());
                    return Err(Error::invalid(format!(
                        "the matrix is not square: it has {count} rows, and row {number} has {length} entries"
                    )));
                }
                (Shape::Matrix(rows.len()), rows.iter().flatten().gather())
            }
            Expression::Coefficients(all) => (Shape::Coefficients(all.len()), all.iter().gather()),
            _ => (Shape::Polynomial, vec![item]),
        };
        if parts.is_empty() {
            return Err(Error::invalid("a matrix or a list of coefficients is empty"));
        }
        self.start = self.input.text.len();
        self.input.text.extend([&item.to_string(), "\n"]);
        for part in &parts {
            let tree = self.tree(part)?;
            self.input.trees.push((tree, self.start));
        }
        self.input.shapes.push(shape);
        if self.parser.reading != Reading::Polynomials {
            let is_relation = matches!(item, Expression::Comparison(..));
            self.input.relations.push(if is_relation {
                item.clone()
            } else {
                item.clone().compared(Relation::Equal)
            });
        }
        Ok(())
    }

    /// x if it occurs, and otherwise as for text.
    fn main_variable(&self) -> String {
        let declared = || self.parser.parameters.iter().flatten().chain(self.numbers);
        let free = listed(self.names.iter().filter(|name| !declared().any(|own| own == *name)));
        let customary = CUSTOMARY.into_iter().find(|name| free.iter().any(|own| own == name));
        match (&self.parser.variable, &free[..]) {
            _ if self.parser.is_condition => NO_VARIABLE.to_owned(),
            (Some(given), _) => self.parser.own_name(given, self.known),
            _ if !self.input.shapes.contains(&Shape::Polynomial) => {
                first_unused(&|name| self.names.iter().chain(declared()).any(|own| own == name))
            }
            (None, [only]) => (*only).clone(),
            _ if self.names.contains("x") || self.parser.fallback == Fallback::Absent => {
                "x".to_owned()
            }
            _ => customary.unwrap_or("x").to_owned(),
        }
    }

    fn finished(self) -> Result<Input> {
        let variable = self.main_variable();
        let Self { parser, numbers, names, mut input, has_absolute, .. } = self;
        input.parameters =
            parser.parameters_among(&names, &variable, parser.parameters.clone(), numbers)?;
        if input.parameters.iter().chain(numbers).any(|name| *name == variable) {
            return Err(Error::invalid(format!(
                "`{variable}` is the main variable, and cannot also be a parameter or an adjoined root"
            )));
        }
        let entries = Shape::are_entries(&input.shapes);
        if input.trees.iter().zip(entries).any(|((tree, _), is_entry)| {
            is_entry && tree.has_name_that(&|name| names[name] == variable)
        }) {
            return Err(Error::invalid(format!(
                "`{variable}` is the main variable, and so cannot stand in an entry"
            )));
        }
        (input.variable, input.names) = (variable, names.into_iter().gather());
        if input.shapes.iter().all(|shape| *shape == Shape::Polynomial) {
            input.shapes.clear();
        }
        match parser.reading {
            Reading::Relations => {}
            Reading::Functions if has_absolute || input.divides_by_variable() => {}
            _ if has_absolute => {
                return Err(Error::invalid("an absolute value is not a polynomial"));
            }
            Reading::Polynomials if input.divides_by_variable() => {
                return Err(Error::invalid(format!(
                    "only division by a number or by parameters gives a polynomial, and {} is the main variable",
                    input.variable
                )));
            }
            _ => input.relations.clear(),
        }
        Ok(input)
    }
}

impl Parser {
    /// The one of the `known` names that is spelled in this way, or else the name itself.
    pub(super) fn own_name(&self, name: &str, known: &[String]) -> String {
        let spelling = |name: &str| self.canonical(name).unwrap_or_else(|_| name.to_owned());
        let alike = || {
            let wanted = spelling(name);
            known.iter().find(|own| spelling(own) == wanted)
        };
        known.iter().find(|own| *own == name).or_else(alike).map_or(name, String::as_str).to_owned()
    }

    /// The distinct spellings of those names that can be typed.
    pub(super) fn readable(&self, names: &[String]) -> Vec<String> {
        let spellings: Numbered<String> =
            names.iter().filter_map(|name| self.canonical(name).ok()).collect();
        spellings.into_iter().gather()
    }

    /// The input that some expressions make, in which some names are `numbers`.
    pub(super) fn build(&self, items: &[Expression], numbers: &[String]) -> Result<Input> {
        items.iter().try_for_each(|item| item.require_shallow(&self.options))?;
        let mut known: Numbered<&str> =
            self.parameters.iter().flatten().chain(numbers).map(String::as_str).collect();
        if !self.is_condition || self.parameters.is_none() {
            for item in items {
                item.for_each(&mut |part| {
                    if let Expression::Name(name) = part {
                        known.insert(name);
                    }
                });
            }
        }
        let known = &listed(known.into_iter().map(str::to_owned));
        let input = Input::empty(&self.options);
        let mut builder = Builder {
            parser: self,
            numbers,
            known,
            names: Numbered::default(),
            input,
            start: 0,
            has_absolute: false,
        };
        items.iter().try_for_each(|item| builder.add(item))?;
        builder.finished()
    }
}

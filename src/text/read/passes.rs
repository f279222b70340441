//! The passes of one reading: from text to statements, and from those to names and trees.

use std::ops::Range;

use super::calls::{self, Declared};
use super::layout::{Layout, Part, Tables};
use super::lexer::{self, Lexed, Terms};
use super::lines::plain_lines;
use super::notes::{bigfloat_note, name_notes, product_notes, subscript_note};
use super::roles::{
    Fallback, NO_VARIABLE, default_variable, natural_key, require_distinct_constants,
    settle_labels, unused_variable,
};
use super::shapes::Shape;
use super::statements::{self, Statement};
use super::syntax::{Grammar, Node};
use super::token::{Index, Kind, Token, index_at};
use super::words::Style;
use super::{Input, Parser, Reading};
use crate::base::error::{Error, Limit, Note, ParseError, Remedy, Result};
use crate::base::gather::Gather;
use crate::base::lookup::Numbered;
use crate::base::sort::Sort;

/// A text as statements, with what was noticed on the way.
#[derive(Default)]
struct Statements {
    all: Vec<Statement>,
    /// What they make up, if some are entries.
    shapes: Vec<Shape>,
    declared: Declared,
    /// Its tokens have gone into the statements.
    lexed: Lexed,
}

impl Statements {
    /// For each, whether it is an entry of a matrix or a coefficient.
    fn are_entries(&self) -> impl Iterator<Item = bool> {
        Shape::are_entries(&self.shapes).chain(std::iter::repeat(false))
    }
}

/// The names that a parser was given.
struct Known<'a> {
    parameters: Option<Vec<String>>,
    numbers: &'a [String],
    /// Both together.
    all: Vec<String>,
}

impl Parser {
    fn known<'a>(&self, numbers: &'a [String]) -> Result<Known<'a>> {
        let canonical =
            |names: &Vec<String>| names.iter().map(|name| self.canonical(name)).gather();
        let parameters: Option<Vec<String>> =
            self.parameters.as_ref().map(canonical).transpose()?;
        let all = parameters.iter().flatten().chain(numbers).cloned().gather();
        Ok(Known { parameters, numbers, all })
    }

    /// Adds the statements of a part of the text. In an entry, a line break is only a blank.
    fn add_statements(
        &self,
        found: &mut Statements,
        (text, place): (&str, Range<usize>),
        terms: Terms,
        known: &Known,
        is_entry: bool,
    ) -> Result<()> {
        let Lexed { mut tokens, scientific, bigfloat } =
            lexer::lex(&text[..place.end], place.start, terms, &self.options)?;
        found.lexed.scientific.extend(scientific);
        found.lexed.bigfloat = found.lexed.bigfloat.take().or(bigfloat);
        self.check_nesting(&tokens)?;
        if is_entry {
            tokens.retain(|token| token.kind != Kind::Newline);
        }
        let tokens = calls::mark(text, tokens, &known.all, &mut found.declared)?;
        let mut statements = statements::split(&text[..place.end], tokens)?;
        if self.reading == Reading::Quotients {
            statements.iter_mut().for_each(Statement::take_loop_label);
        }
        found.all.extend(statements);
        Ok(())
    }

    pub(super) fn read_terms(&self, text: &str, numbers: &[String], terms: Terms) -> Result<Input> {
        let text = plain_lines(text)?;
        let known = self.known(numbers)?;
        let mut found = Statements::default();
        self.add_statements(&mut found, (&text, 0..text.len()), terms, &known, false)?;
        self.resolve(text, found, known)
    }

    /// Reads a list of polynomials in which some names are `numbers`.
    pub(super) fn read_with(&self, text: &str, numbers: &[String]) -> Result<Input> {
        match self.read_terms(text, numbers, Terms::InRuns) {
            // Only single tokens can split a word into names, or give a fault its exact place.
            Err(Error::Parse(_)) => self.read_terms(text, numbers, Terms::OneByOne),
            outcome => outcome,
        }
    }

    /// The same for a text with matrices or coefficients.
    fn read_layout(
        &self,
        Layout { text, masked, parts }: Layout,
        numbers: &[String],
    ) -> Result<Input> {
        let known = self.known(numbers)?;
        let mut found = Statements::default();
        for part in parts {
            let before = found.all.len();
            let (shape, places) = match part {
                Part::Entries(shape, places) => (shape, places),
                Part::Polynomials(place) => {
                    self.add_statements(
                        &mut found,
                        (&masked, place),
                        Terms::OneByOne,
                        &known,
                        false,
                    )?;
                    found.shapes.extend(vec![Shape::Polynomial; found.all.len() - before]);
                    continue;
                }
            };
            for (place, position) in places.into_iter().zip(before..) {
                let start = place.start;
                self.add_statements(&mut found, (&masked, place), Terms::OneByOne, &known, true)?;
                let cause = match &found.all[position..] {
                    [] => "an entry is missing here",
                    [only] if only.label.is_none() && !only.is_equation() => continue,
                    _ => "an entry must be one expression",
                };
                return Err(ParseError::at(&text, start, cause));
            }
            found.shapes.push(shape);
        }
        self.resolve(text, found, known)
    }

    /// Reads the tables that this parser takes, and otherwise what `as_list` does.
    pub(super) fn read_tables(
        &self,
        text: &str,
        numbers: &[String],
        as_list: &dyn Fn() -> Result<Input>,
    ) -> Result<Input> {
        /// A longer list is not searched for the sake of a note.
        const LONGEST_NOTED: usize = 1 << 16;
        let layout = || Layout::of(text, self.tables, &self.options);
        if self.tables != Tables::UnlessAList {
            return layout()?.map_or_else(as_list, |layout| self.read_layout(layout, numbers));
        }
        match as_list() {
            Ok(mut input) => {
                let is_square = |part: &Part| matches!(part, Part::Entries(Shape::Matrix(2..), _));
                if text.len() <= LONGEST_NOTED
                    && text.contains('[')
                    && layout()
                        .is_ok_and(|own| own.is_some_and(|own| own.parts.iter().any(is_square)))
                {
                    input.note(
                        Note::new("this is read as a list of polynomials")
                            .remedied_by(Remedy::ReadAsMatrix),
                    );
                }
                Ok(input)
            }
            Err(error @ (Error::Parse(_) | Error::InvalidInput(_))) => {
                self.read_layout(layout()?.ok_or(error)?, numbers)
            }
            Err(error) => Err(error),
        }
    }

    fn main_variable(&self, text: &str, found: &Statements, known: &Known) -> Result<String> {
        let labelled = || found.all.iter().find_map(|own| own.label.as_ref()?.argument.clone());
        let hinted = found.declared.variable.clone().or_else(labelled);
        let given =
            self.variable.as_deref().map(|name| self.canonical(name)).transpose()?.or(hinted);
        let polynomials =
            found.all.iter().zip(found.are_entries()).filter(|(_, is_entry)| !is_entry);
        let polynomials: Vec<&Statement> = polynomials.map(|(statement, _)| statement).gather();
        let variable = match given {
            _ if self.is_condition => NO_VARIABLE.to_owned(),
            Some(name) => name,
            None if polynomials.is_empty() => unused_variable(&found.all, &known.all),
            None => default_variable(text, &polynomials, &known.all, self.fallback),
        };
        let is_parameter = |name: &String| known.parameters.iter().flatten().any(|own| own == name);
        if let Some(name) =
            known.numbers.iter().find(|&name| *name == variable || is_parameter(name))
        {
            return Err(Error::invalid(format!(
                "`{name}` is an adjoined root, and cannot also be the main variable or a parameter"
            )));
        }
        if is_parameter(&variable) {
            return Err(Error::invalid(format!(
                "`{variable}` is both the main variable and a parameter"
            )));
        }
        Ok(variable)
    }

    /// The declared parameters, or else the other `names` in order.
    pub(super) fn parameters_among(
        &self,
        names: &Numbered<String>,
        variable: &str,
        declared: Option<Vec<String>>,
        numbers: &[String],
    ) -> Result<Vec<String>> {
        let others = names.iter().filter(|&name| name != variable && !numbers.contains(name));
        let Some(declared) = declared else {
            let mut found: Vec<String> = others.cloned().gather();
            found.order_by_key(|name| natural_key(name));
            return Ok(found);
        };
        let distinct: Numbered<&String> = declared.iter().collect();
        if distinct.len() < declared.len() {
            return Err(Error::invalid("a parameter is declared twice"));
        }
        if let Some(name) = others.into_iter().find(|name| !distinct.contains(name)) {
            return Err(Error::invalid(format!(
                "`{name}` is neither the variable nor a declared parameter"
            )));
        }
        Ok(declared)
    }

    /// Settles what each word means, and builds the trees.
    fn resolve(&self, text: String, mut found: Statements, known: Known) -> Result<Input> {
        if found.all.is_empty() {
            return Err(Error::invalid("no polynomial was given"));
        }
        let variable = self.main_variable(&text, &found, &known)?;
        let role = (variable.as_str(), self.variable.is_none());
        let has_entries = !found.shapes.is_empty();
        let mut notes = Vec::new();
        settle_labels(&text, &mut found.all, role, Some(&known.all), &mut notes)?;
        require_distinct_constants(&text, &found.all)?;
        let all_declared = known.parameters.as_ref().map(|_| &known.all[..]);
        // Names such as `a12` are usual in a matrix, and need no note.
        let style_notes = if has_entries { &mut Vec::new() } else { &mut notes };
        let style = Style::new(&text, &found.all, &variable, all_declared, style_notes);
        let mut names = Numbered::default();
        let mut trees: Vec<(Node, usize)> = Vec::new();
        for (Statement { tokens, end, .. }, is_entry) in found.all.iter().zip(found.are_entries()) {
            self.options.check_cancelled()?;
            let tokens = style.resolve(tokens)?;
            if let Some(token) =
                tokens.iter().find(|own| is_entry && own.spelling() == Some(&variable))
            {
                let cause =
                    format!("`{variable}` is the main variable, and so cannot stand in an entry");
                return Err(ParseError::at(&text, token.offset, cause)
                    .remedied_by(Some(Remedy::NameVariable)));
            }
            let mut grammar = Grammar {
                text: &text,
                tokens: &tokens,
                end: *end,
                variable: &variable,
                reading: self.reading,
                names: &mut names,
                options: &self.options,
            };
            trees.push((grammar.equation()?, tokens[0].offset));
        }
        let all_names = || names.iter().chain(known.parameters.iter().flatten());
        style.require_plain_exponents(
            &found.lexed.scientific,
            &all_names().map(String::as_str).gather(),
        )?;
        notes.extend(name_notes(
            &all_names().filter(|name| !known.numbers.contains(name)).map(String::as_str).gather(),
            role,
            names.contains(&variable) || has_entries || self.fallback == Fallback::Immaterial,
        ));
        let always_above = if self.reading == Reading::Quotients { NO_VARIABLE } else { &variable };
        notes.extend(product_notes(&found.all, always_above));
        notes.extend(
            known
                .parameters
                .is_none()
                .then(|| subscript_note(&found.all, &variable, &names))
                .flatten(),
        );
        notes.extend(found.lexed.bigfloat.as_deref().map(bigfloat_note));
        Ok(Input {
            trees,
            shapes: found.shapes,
            parameters: self.parameters_among(
                &names,
                &variable,
                known.parameters,
                known.numbers,
            )?,
            names: names.into_iter().gather(),
            adjoined: Vec::new(),
            relations: Vec::new(),
            has_equation: found.all.iter().any(Statement::is_equation),
            modulus: found.declared.modulus,
            options: self.options.clone(),
            text,
            variable,
            note_texts: notes.iter().map(ToString::to_string).gather(),
            notes,
        })
    }

    /// Refuses deep nesting before the brackets are matched, so that the limit is what is reported.
    fn check_nesting(&self, tokens: &[Token]) -> Result<()> {
        let mut depth = 0.0;
        tokens.iter().try_for_each(|token| {
            depth += f64::from(
                i8::from(matches!(token.kind, Kind::Open(_)))
                    - i8::from(matches!(token.kind, Kind::Close(_))),
            );
            self.options.require(Limit::Nesting, depth)
        })
    }

    /// A declared name as the lexer spells it.
    pub(super) fn canonical(&self, name: &str) -> Result<String> {
        let tokens = lexer::lex(name, 0, Terms::OneByOne, &self.options).unwrap_or_default().tokens;
        let spelled = tokens.split_first().and_then(|(first, mut rest)| {
            let mut spelling = first.spelling()?.to_owned();
            while let Some((Index::Natural(index), beyond)) = index_at(rest) {
                (spelling, rest) = (format!("{spelling}_{index}"), beyond);
            }
            rest.is_empty().then_some(spelling)
        });
        spelled
            .or_else(|| self.is_condition.then(|| name.to_owned()))
            .ok_or_else(|| Error::invalid(format!("`{name}` is not a name")))
    }
}

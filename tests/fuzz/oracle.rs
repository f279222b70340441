//! What must hold for every input of the reader. The fuzzer and the ordinary tests both call this.

use subresultant::{
    BigInt, Input, IntegralDomain, Limit, Notation, Options, ParametricPoly, Parser, PrimeField,
    Rationals, Ring,
};

const PRIME: u64 = (1 << 31) - 1;
/// Each name with its value, the main variable first.
const POINT: [(&str, u64); 4] = [("x", 1_234_567), ("a", 7_654_321), ("b_1", 99_991), ("mu", 5)];

fn parser() -> Parser {
    let options = Options::new().limit(Limit::Exponent, 2000).limit(Limit::Expansion, 2_000_000);
    Parser::new().options(&options)
}

/// Nothing panics, and whatever is read is printed in a form that reads back unchanged.
pub fn check_any_bytes(bytes: &[u8]) {
    for parser in [parser(), parser().matrices(), parser().coefficients(), parser().relations()] {
        parser.read_from(bytes).iter().for_each(check_input);
    }
}

fn check_input(input: &Input) {
    if let Ok(field) = input.field()
        && field.degree() > 1
        && let Ok(polys) = input.parametric(&field)
    {
        check_reads_back(input, &polys, &field);
    }
    if let Ok(polys) = input.parametric(&Rationals) {
        check_reads_back(input, &polys, &Rationals);
    }
}

fn check_reads_back<K: IntegralDomain>(input: &Input, polys: &[ParametricPoly<K>], base: &K) {
    let again = Parser::new().variable(input.variable()).parameters(input.parameters());
    for f in polys.iter().filter(|f| f.coefficients().len() < 50) {
        let text = Notation::Text.parametric(f).to_string();
        let back = again.read(&text).and_then(|input| input.parametric(base));
        assert_eq!(back.as_deref(), Ok(std::slice::from_ref(f)), "{text}");
    }
}

/// Spends bytes on choices, and gives text with its value at [`POINT`], computed without the library.
struct Generator<'a>(std::slice::Iter<'a, u8>);

fn power(base: u64, exponent: u64) -> u64 {
    let step = |value: u64, bit: u32| {
        value * value % PRIME * [1, base][(exponent >> bit & 1) as usize] % PRIME
    };
    (0..32).rev().fold(1, step)
}

fn inverse(value: u64) -> u64 {
    power(value, PRIME - 2)
}

impl Generator<'_> {
    fn choice(&mut self, count: u64) -> u64 {
        self.0.next().map_or(0, |&byte| u64::from(byte) % count)
    }

    fn sum(&mut self, depth: u32) -> (String, u64) {
        let (mut text, mut value) = self.product(depth);
        for _ in 0..self.choice(6) {
            let sign = ["+", " + ", "-", " - ", " − ", "+-"][self.choice(6) as usize];
            let (term, own) = self.product(depth);
            text = [&text, sign, &term].concat();
            value = (value + if sign.contains(['-', '−']) { PRIME - own } else { own }) % PRIME;
        }
        (text, value)
    }

    fn product(&mut self, depth: u32) -> (String, u64) {
        let (mut text, mut value) = self.factor(depth);
        for _ in 0..self.choice(3) {
            let (joint, (factor, own)) = match self.choice(8) {
                5 => (" \\cdot ", self.factor(depth)),
                6 => ("·", self.factor(depth)),
                7 => (
                    "/",
                    Some(self.choice(200) + 1)
                        .map(|n| (n.to_string(), inverse(n)))
                        .unwrap_or_default(),
                ),
                _ => ("*", self.factor(depth)),
            };
            (text, value) = ([&text, joint, &factor].concat(), value * own % PRIME);
        }
        (text, value)
    }

    fn factor(&mut self, depth: u32) -> (String, u64) {
        let (text, value) = self.atom(depth);
        let exponent = self.choice(4);
        let raised = match self.choice(8) {
            1 | 2 => format!("^{exponent}"),
            3 => format!("**{exponent}"),
            4 => format!("^{{{exponent}}}"),
            5 => ["⁰", "¹", "²", "³"][exponent as usize].to_owned(),
            _ => return (text, value),
        };
        (text + &raised, power(value, exponent))
    }

    fn atom(&mut self, depth: u32) -> (String, u64) {
        let kind = self.choice(if depth < 3 { 14 } else { 9 });
        let n = self.choice(256);
        let (name, at_point) = POINT[n as usize % POINT.len()];
        let over = inverse(n + 2);
        match kind {
            0..=3 => (name.to_owned(), at_point),
            4 => [("b[1]", 2), ("b_{1}", 2), ("b₁", 2), ("\\mu", 3), ("μ", 3)]
                .map(|(spelling, which)| (spelling.to_owned(), POINT[which].1))[n as usize % 5]
                .clone(),
            5 | 6 => (n.to_string(), n),
            7 => (format!("{n}.25"), (4 * n + 1) * inverse(4) % PRIME),
            8 => (format!("{n}{:024}", 7), (n * power(10, 24) + 7) % PRIME),
            _ => {
                let (inside, value) = self.sum(depth + 1);
                match kind {
                    9 => (format!("Rational({inside}, {n} + 2)"), value * over % PRIME),
                    10 => (format!("\\frac{{{inside}}}{{2 + {n}}}"), value * over % PRIME),
                    11 => (format!("Eq({inside}, {n} - 1)"), (value + PRIME + 1 - n) % PRIME),
                    _ => (format!("({inside})"), value),
                }
            }
        }
    }
}

fn value_at_point(f: &ParametricPoly<PrimeField>) -> BigInt {
    let ring = f.ring();
    let field = f.ring().base();
    let value_of =
        |name| POINT.iter().find(|known| known.0 == name).expect("no name is invented").1.into();
    let point: Vec<BigInt> = ring.variables().map(value_of).collect();
    f.coefficients().iter().rev().fold(field.zero(), |value, c| {
        field.add(&field.mul(&value, &POINT[0].1.into()), &ring.evaluate(c, &point).unwrap())
    })
}

/// An expression made from the bytes is read, and has the right value. Returns whether it was within the limits.
pub fn check_generated_expression(bytes: &[u8]) -> bool {
    let (text, value) = Generator(bytes.iter()).sum(0);
    let input =
        parser().variable("x").read(&text).unwrap_or_else(|error| panic!("{text}: {error}"));
    match input.parametric(&PrimeField::new(PRIME).unwrap()) {
        Ok(polys) => {
            assert_eq!((polys.len(), value_at_point(&polys[0])), (1, value.into()), "{text}")
        }
        Err(subresultant::Error::LimitExceeded { .. }) => return false,
        Err(error) => panic!("{text}: {error}"),
    }
    true
}

/// A matrix made from the bytes, in some system's notation, is read with the right value in each place. Returns whether
/// it was within the limits.
pub fn check_generated_matrix(bytes: &[u8]) -> bool {
    /// What opens the matrix, parts the entries, parts the rows, and closes it.
    const NOTATIONS: [[&str; 4]; 7] = [
        ["[[", ", ", "], [", "]]"],
        ["Matrix([\n[", ",  ", "],\r\n[", "]])"],
        ["A = [", " ", "; ", "]; % comment"],
        ["{{", ",", "}, {", "}}"],
        ["matrix([", ",", "],[", "])$"],
        ["<<", " | ", ">, <", ">>"],
        ["\\begin{bmatrix}", " & ", " \\\\\n", "\\end{bmatrix}"],
    ];
    let mut generator = Generator(bytes.iter());
    let [open, across, down, close] = NOTATIONS[generator.choice(7) as usize];
    let size = 1 + generator.choice(3) as usize;
    let (texts, values): (Vec<String>, Vec<u64>) =
        (0..size * size).map(|_| generator.sum(2)).unzip();
    // An entry is no equation.
    if texts.iter().any(|own| own.contains("Eq(")) {
        return false;
    }
    // Where a blank parts the entries, brackets keep each together.
    let entry = |own: &String| if across == " " { format!("-({own})*-1") } else { own.clone() };
    let rows = texts.chunks(size).map(|row| Vec::from_iter(row.iter().map(entry)).join(across));
    let text = [open, &Vec::from_iter(rows).join(down), close].concat();
    let input = parser().matrices().read(&text).unwrap_or_else(|error| panic!("{text}: {error}"));
    match input.matrices(&PrimeField::new(PRIME).unwrap()) {
        Ok(all) => {
            let value =
                |p: &_| value_at_point(&ParametricPoly::new(all[0].ring(), [Clone::clone(p)]));
            let found: Vec<BigInt> = all[0].rows().flatten().map(value).collect();
            assert_eq!(found, Vec::from_iter(values.into_iter().map(BigInt::from)), "{text}");
        }
        Err(subresultant::Error::LimitExceeded { .. }) => return false,
        Err(error) => panic!("{text}: {error}"),
    }
    true
}

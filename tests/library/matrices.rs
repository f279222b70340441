//! Matrices as they are typed, and their characteristic polynomials against the determinant.

use proptest::collection::vec;
use proptest::prelude::*;
use subresultant::question::Format;
use subresultant::{
    AlgebraicField, BigInt, BigRational, Integers, IntegralDomain, Matrix, Options, Parser,
    Rationals, Remedy, ResidueRing, Ring, UnivariatePoly, UnivariateRing,
};

use crate::support::*;

fn rows(parser: Parser, text: &str) -> String {
    let matrices = parser.read(text).and_then(|input| input.matrices(&Rationals));
    matrices.map_or_else(
        |error| format!("error: {error}"),
        |all| {
            let row = |row: &[_]| {
                Vec::from_iter(row.iter().map(|p| all[0].ring().display(p).to_string())).join(", ")
            };
            all[0].rows().map(row).collect::<Vec<_>>().join("; ")
        },
    )
}

#[test]
fn each_system_has_its_own_notation() {
    for text in [
        "[[a, -1], [0, b + 1]]",
        "Matrix([\n[a,    -1],\n[0, b + 1]])",
        "sp.Matrix(2, 2, [[a, -1], [0, b + 1],])",
        "A = np.array([[a, -1.],\r\n  [0., b + 1]], dtype=object)  # a Jacobian\r\n",
        "[[a -1.]\n [0. b+1]]",
        "A = [a -1; 0 b + 1]; % the plant",
        "[a ...\n -1\n 0, b+1]",
        "Out[2]= {{a, -1}, {0, 1 + b}} // MatrixForm",
        "(%o1) matrix([a,-1],[0,b+1])$",
        "A := <<a, 0>|<-1, b+1>>:",
        "<<a | -1>, <0 | b+1>>",
        "<a, -1; 0, b+1>",
        r"$J = \begin{pmatrix} a & -1 \\ 0 & b + 1 \\ \end{pmatrix}$",
        r"\left[\begin{array}{cc}a & -1\\0 & b + 1\end{array}\right]",
        "⎡a   -1  ⎤\n⎢        ⎥\n⎣0  b + 1⎦",
    ] {
        assert_eq!(rows(Parser::new(), text), "a, -1; 0, b + 1", "{text}");
    }
    for text in [
        "[a,-1;0,b +1]",
        "%3 = \n[a -1]\n\n[0 b + 1]",
        "a -1\n0 b+1\n",
        "\u{feff}a;-1\r\n0;b +1",
        "a\t-1\n0\tb +1",
        "a,-1\n0,b+1",
    ] {
        assert_eq!(rows(Parser::new().matrices(), text), "a, -1; 0, b + 1", "{text}");
    }
    assert_eq!(rows(Parser::new(), "{{2 a, 1 -b}, {0, 1}}"), "2*a, -b + 1; 0, 1");
}

#[test]
fn a_bad_matrix_is_refused_with_its_row_or_limit() {
    let huge = format!("[{}]", vec!["[1]"; 501].join(", "));
    for (text, cause) in [
        ("[1 - a; 2 3]", "row 2 has 2 entries, and row 1 has 1"),
        ("[[1, 2, 3], [4, 5, 6]]", "has 2 rows of 3 entries"),
        ("[[1, 2], [, 4]]", "column 11: an entry is missing"),
        ("[[1, 2], [3, a = 4]]", "one expression"),
        ("[[1, 2], [3, 4/0]]", "column 15: division by zero"),
        ("[[1, 2], [3, x]]; x^2", "cannot stand in an entry"),
        (r"\begin{vmatrix} 1 & 2 \\ 3 & 4 \end{vmatrix}", "not part of a polynomial"),
        (&huge, "rows of a matrix, which is 500"),
    ] {
        let found = rows(Parser::new().matrices(), text);
        assert!(found.contains(cause), "{text}: {found}");
    }
}

#[test]
fn a_list_stays_a_list_unless_a_matrix_is_asked_for() {
    let input = Parser::new().read("[x, 2; 3, 4]").unwrap();
    assert_eq!(input.parametric(&Integers).unwrap().len(), 4);
    let question = subresultant::question::Question::new(subresultant::question::Task::Gcd, input);
    assert_eq!(question.notes()[0].remedy(), Some(Remedy::ReadAsMatrix));
    assert_eq!(body("gcd", &[("matrix", "true")], "[1,2;3,4]"), "x^2 - 5*x - 2");
}

#[test]
fn a_matrix_stands_for_its_characteristic_polynomial() {
    assert_eq!(body("gcd", &[], "[[1,2],[3,a]]; x - 2"), "x - 2 if a = -4 1 otherwise");
    assert_eq!(body("discriminant", &[], "[[a,1],[0,b]]"), "a^2 - 2*a*b + b^2");
    assert_eq!(body("charpoly", &[], "[0 1; -k/m -c/m]"), "(m*x^2 + c*x + k)/m");
    assert_eq!(body("charpoly", &[("at", "m=2")], "[0 1; -k/m -c/m]"), "x^2 + 1/2*c*x + 1/2*k");
    assert_eq!(body("charpoly", &[], "[[x1, sqrt(2)], [sqrt(2), 0]]"), "lambda^2 - x1*lambda - 2");
    let text = asked("roots", &[], "[[0,1],[a,0]]", Format::Text).unwrap();
    assert!(
        text.starts_with(
            "distinct real roots in x, with the matrix as its characteristic polynomial"
        )
    );
}

/// det(x·I − A) by elimination over R\[x\].
fn agrees_with_the_determinant<R: IntegralDomain>(ring: &R, entries: &[R::Element]) {
    let size = entries.len().isqrt();
    let rows = || entries.chunks_exact(size).take(size);
    let entry = |i: usize, j: usize, a| {
        UnivariatePoly::new(ring, [ring.neg(a), ring.integer((i == j).into())])
    };
    let pencil = rows()
        .enumerate()
        .map(|(i, row)| row.iter().enumerate().map(|(j, a)| entry(i, j, a)).collect());
    let pencil = Matrix::new(&UnivariateRing::new(ring, "x"), pencil.collect()).unwrap();
    let matrix = Matrix::new(ring, rows().map(<[_]>::to_vec).collect()).unwrap();
    let options = Options::new();
    assert_eq!(matrix.characteristic_polynomial(&options), pencil.principal_coefficient(&options));
}

fn images<R: Ring>(ring: &R, numbers: &[BigInt]) -> Vec<R::Element> {
    numbers.iter().map(|c| ring.big_integer(c)).collect()
}

proptest! {
    #![proptest_config(seeded(24))]

    /// With many zeros, a vector seldom spans the whole space.
    #[test]
    fn numbers_of_every_kind_agree(numbers in vec(prop_oneof![integer(), Just(BigInt::ZERO)], 1..150)) {
        agrees_with_the_determinant(&Integers, &numbers);
        for prime in [2, 7, 32003, (1 << 61) - 1, i128::MAX] {
            agrees_with_the_determinant(&field(prime), &images(&field(prime), &numbers));
        }
        let few = &numbers[..numbers.len().min(25)];
        let fractions = few.iter().zip(1..).map(|(c, k)| BigRational::new(c.clone(), (1 + k % 3).into()));
        agrees_with_the_determinant(&Rationals, &Vec::from_iter(fractions));
        for base in [AlgebraicField::rationals(), AlgebraicField::modulo(&field(5))] {
            let minimal = UnivariatePoly::from_integers(&base, [1, 0, 2]).with_variable("t");
            let own = base.adjoin(&minimal, &Options::new()).unwrap();
            let root = own.generator("t").unwrap();
            let entries = images(&own, few).into_iter().zip(0..).map(|(c, k)| own.mul(&c, &own.pow(&root, k % 4)));
            agrees_with_the_determinant(&own, &Vec::from_iter(entries));
        }
    }

    #[test]
    fn zero_divisors_do_no_harm(numbers in vec(small_integer(), 25)) {
        let ring = ResidueRing::new(12).unwrap();
        let rows = || numbers.chunks(5).map(<[_]>::to_vec).collect();
        let whole = Matrix::new(&Integers, rows()).unwrap().characteristic_polynomial(&Options::new()).unwrap();
        let own = Matrix::new(&ring, rows()).unwrap().characteristic_polynomial(&Options::new()).unwrap();
        prop_assert_eq!(own, whole.map_coefficients(&ring, |c| ring.big_integer(c)));
    }
}

proptest! {
    #![proptest_config(seeded(8))]

    /// Large dense matrices are interpolated, and small or sparse ones are not.
    #[test]
    fn parameters_agree(entries in vec(sparse(&parameters(&Integers, 2), 0..2u64, small_integer(), 4), 1..60)) {
        let ring = parameters(&Integers, 2);
        agrees_with_the_determinant(&ring, &entries);
        for prime in [3, 32003] {
            let base = field(prime);
            let image = |p| ring.map_coefficients(p, &base, |c| base.big_integer(c)).unwrap();
            agrees_with_the_determinant(&ring.with_base(&base), &Vec::from_iter(entries.iter().map(image)));
        }
    }
}

#[test]
fn a_spreadsheets_empty_rows_are_skipped() {
    for text in ["1,2\n3,4\n,\n,\n", "sep=;\n1;2\n3;4\n;\n"] {
        assert_eq!(body("charpoly", &[], text), "x^2 - 5*x - 2");
    }
}

//! Text that could be misread is refused, with its cause.

use cyclotome::{Complex, Error, Poly};
use num_rational::BigRational;

/// Checks that each text is refused over several rings, with a message that has these words.
#[track_caller]
fn all_are_refused(texts: &[&str], cause: &str) {
    let faults = texts.iter().flat_map(|text| {
        let exact = text.parse::<Poly<BigRational>>().err();
        [(text, exact), (text, text.parse::<Poly<Complex<f64>>>().err())]
    });
    let is_named = |fault: &Error| fault.to_string().contains(cause);
    let others = Vec::from_iter(faults.filter(|(_, fault)| !fault.as_ref().is_some_and(is_named)));
    assert!(others.is_empty(), "{others:?}");
}

#[test]
fn exponents_on_the_line_above() {
    let texts = [
        " 5\nx  - 7",
        " 5    \r\nx  - 7",
        "5\nx  - 7",
        "    2\n-2 x + 3",
        "2\n-2 x + 3",
        "p =     2\n-2 x + 3",
        "p =\n    2\n-2 x + 3",
        "   3     2\n- x  + 3⋅x ",
        "  n\n-x  + 1",
        "  -1\n-x   + 1",
        "           2\n(%o1)   - x  + 1",
        "       2\n(x + 1) ",
    ];
    all_are_refused(&texts, "line above");
}

#[test]
fn fractions_on_three_lines() {
    all_are_refused(
        &[
            "x\n-\n2",
            "   3   x\n- x  - -\n       2",
            "x^2\n--\n2",
            "  x\n- -\n  2",
            "-x \n───\n 2 ",
            "x + 1\n-----\n  2",
        ],
        "three lines",
    );
}

#[test]
fn two_lines_are_not_one_polynomial() {
    let texts = [
        "x^3 - 1\nx + 2",
        "x + 1\r\n2x",
        "[x + 1\nx - 1]",
        "(x + 1)\n(x - 1)",
        "x^2\u{2028}x",
        r"x + 1 \\ x",
    ];
    all_are_refused(&texts, "line break");
    all_are_refused(&["x^3 - 1\n-x + 2"], "start of another");
}

#[test]
fn an_index_or_an_argument_is_no_factor() {
    let texts = ["x(3)^2+1", "Z(7)^2", "x(-1)", "x{2}", r"x\left(3\right)", "1.23(4)^2"];
    all_are_refused(&texts, "index");
    all_are_refused(&["x[1]^2", "[1, 0, -7]"], "list");
    all_are_refused(&[r"2\frac12", r"2{\frac {1}{2}}x"], "mixed number");
    all_are_refused(&["f(x)", "x(t)^2", "g(x + 1)", "1 + 2·T₁(x)"], "argument");
    all_are_refused(&["x^2 - 7    (3)"], "number of an equation");
    all_are_refused(&["sin(x)", r"2\sqrt{x}", "x*ln(2)", "√2 x", "exp(1)"], "function");
}

#[test]
fn a_constant_or_a_raised_letter_is_no_variable() {
    all_are_refused(&["4π", "π", r"4\pi", "2*pi", "Pi", "%pi*x", "2𝜋"], "π");
    all_are_refused(&["2e", "E*x", "ℯ", "2𝑒", "%e"], "since e");
    all_are_refused(&["3ⁿ + 1", "2ˣ", "xⁿ", "2ª", "xₙ", "Ⅳ", "3个"], "on the line");
}

#[test]
fn a_letter_that_could_mark_a_power_of_ten() {
    all_are_refused(&["1f-7", "1.5d-7", "1.5b+2"], "power of ten");
    all_are_refused(&["1/2j", "1/2im"], "divisor");
}

#[test]
fn an_equation_is_no_definition() {
    all_are_refused(
        &["x = 3", "t = t^2 + 1", "x = x^2", "y = 3", "λ = 0", "x2 = 4"],
        "no variable",
    );
    all_are_refused(&["x^2 = 7", "x^2 - 7 = 0.5", "Eq(x**2, 3)"], "0 on the right");
    all_are_refused(&["1 + x + ...", "1 + x + ...\n + x^5", r"1 + x + \cdots"], "left out");
    all_are_refused(&["", " \n"], "blank");
    all_are_refused(&["x + 1, x - 1", "1,5x"], "one polynomial");
}

#[test]
fn a_second_variable_is_named_as_the_cause() {
    all_are_refused(&["x^2 - y^2", "f(t) = x^2", "Poly(x*y, x, y)"], "second variable");
    assert_eq!(crate::text::fault_position::<i64>("x^2 - y^2"), 6);
}

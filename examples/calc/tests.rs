//! The calculator against known answers.

fn calc(arguments: &[&str], input: &[u8]) -> Result<String, String> {
    let arguments = arguments.iter().map(|&argument| argument.into()).collect();
    crate::run(arguments, || Ok(input.to_vec())).map_err(|error| error.to_string())
}

#[track_caller]
fn assert_answer(arguments: &[&str], answer: &str) {
    assert_eq!(calc(arguments, b"").as_deref(), Ok(answer));
}

#[track_caller]
fn assert_refused(arguments: &[&str], input: &[u8], cause: &str) {
    let message = calc(arguments, input).unwrap_err();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn series_have_the_terms_asked_for() {
    let series = |words: &[&str], answer| {
        assert_answer(&[&["--terms", "4", "series"], words].concat(), answer);
    };
    series(&["1/(1 - x - x^2)"], "1 + x + 2x^2 + 3x^3 + O(x^4)");
    series(&["x", "x - x^2"], "1 + x + x^2 + x^3 + O(x^4)");
    series(&["1", "q^9 - q^20"], "q^-9 + q^2 + O(q^4)");
    series(&["sqrt", "x^2/(1 - x)^2"], "x + x^2 + x^3 + O(x^4)");
    series(&["exp", "x/(1 - x)"], "1 + x + (3/2)x^2 + (13/6)x^3 + O(x^4)");
    series(&["inverse", "1 - x + O(x^2)"], "1 + x + O(x^2)");
    assert_refused(&["series", "1", "x - x"], b"", "division by zero");
    assert_refused(&["series", "1/(1 - x)(1 + x)"], b"", "parentheses around the divisor");
}

#[test]
fn a_modulus_is_an_expression() {
    assert_answer(&["--mod", "2^127-1", "expand", "-1"], &(i128::MAX - 1).to_string());
    assert_answer(&["--mod=2^3-1", "--terms=3", "series", "1/(1 - 3x)"], "1 + 3x + 2x^2 + O(x^3)");
    assert_refused(&["--mod", "2^11-1", "expand", "x"], b"", "not prime");
    assert_refused(&["--mod", "x+7", "expand", "x"], b"", "whole number");
}

#[test]
fn an_expansion_takes_any_variables_and_exponents() {
    assert_answer(&["expand", "(2t + 1)^2"], "4t^2 + 4t + 1");
    assert_answer(&["expand", "(x + y/2)^2"], "x^2 + x*y + (1/4)*y^2");
    assert_answer(&["expand", "(r + R)^2"], "R^2 + 2*R*r + r^2");
    assert_answer(&["expand", "(x^(10^12) - 1)(x^(10^12) + 1)"], "x^2000000000000 - 1");
    assert_answer(&["--mod", "7", "expand", "(a - b + rate)^7"], "a^7 + 6*b^7 + rate^7");
    let long = "Poly(2*x*y, x, y, modulus=170141183460469231731687303715884105727)";
    assert_answer(&["--mod", "2^127-1", "expand", long], "2*x*y");
    assert_refused(&["expand", "x2+y2"], b"", "a name or a power");
    assert_refused(&["expand", "(x + y + z)^1000000000"], b"", "a smaller expansion");
}

#[test]
fn a_resultant_eliminates_x() {
    assert_answer(&["resultant", "t^2 - 2", "t^2 - 3"], "1");
    assert_answer(&["resultant", "x^2 + y^2 - 5", "x*y - 2"], "y^4 - 5y^2 + 4");
    assert_answer(&["resultant", "x^2 - 2", "a - x"], "a^2 - 2");
    assert_answer(&["--mod", "7", "resultant", "x^2 + y^2 - 5", "x*y - 2"], "y^4 + 2y^2 + 4");
    assert_refused(&["resultant", "x - a", "x - b"], b"", "has a where the other has b");
    assert_refused(&["gcd", "x^2 - 1", "y - 1"], b"", "has x where the other has y");
}

#[test]
fn real_roots_are_correctly_rounded() {
    let root = "1.414213562373095048801688724210";
    let answer = format!("about -{root}\nabout {root}");
    assert_answer(&["--digits", "30", "real-roots", "x^2 - 2"], &answer);
    assert_answer(
        &["--digits", "1", "real-roots", "(20x - 3)^2 (3x - 2)"],
        "0.15, 2 times\nabout 0.7",
    );
    assert_answer(&["--digits", "1", "real-roots", "x - 0.15 + 10^-40"], "about 0.1");
    assert_answer(&["real-roots", "10^20*(x - 1)^2 + 1"], "no roots");
}

#[test]
fn close_complex_roots_have_only_true_digits() {
    let answer = calc(&["roots", "10^20*(x - 1)^2 + 1"], b"").unwrap();
    let mut signs = Vec::new();
    for line in answer.lines() {
        let ["about", re, sign, im] = Vec::from_iter(line.split(' '))[..] else { panic!("{line}") };
        assert_eq!(re.trim_end_matches('0'), "1.");
        assert_eq!(im.trim_end_matches(['0', 'i']), "0.0000000001");
        signs.push(sign);
    }
    signs.sort_unstable();
    assert_eq!(signs, ["+", "-"]);
}

#[test]
fn standard_input_supplies_what_is_left_out() {
    let utf16 = Vec::from_iter("\u{feff}x² − 1\r\n".encode_utf16().flat_map(u16::to_le_bytes));
    for input in [b"x^2 - 1", &b"\xef\xbb\xbf\r\nx^2\r\n - 1\r\n"[..], &utf16] {
        assert_eq!(calc(&["expand"], input).as_deref(), Ok("x^2 - 1"));
        assert_eq!(calc(&["gcd", "-", "x^3 - 1"], input).as_deref(), Ok("x - 1"));
    }
    assert_eq!(calc(&["gcd"], b"x^2 - 1\n\nx^3 - 1\n").as_deref(), Ok("x - 1"));
    assert_refused(&["gcd"], b"x\nx\nx\n", "has 3");
    assert_refused(&["expand"], b"x^2 - 1\nx^3 - 1\n", "line break");
    assert_refused(&["expand"], b"x\xb2 - 1", "not UTF-8");
    assert_refused(&["expand"], b" \n", "no polynomial");
}

//! Numbers and polynomials as plain text.

use std::fmt::Display;

pub fn strings<T: Display>(numbers: &[T]) -> Vec<String> {
    numbers.iter().map(T::to_string).collect()
}

/// The sum of the terms, each a coefficient with a product of variables, in ASCII.
pub fn written_sum<'a>(terms: impl IntoIterator<Item = (&'a str, String)>) -> String {
    let mut text = String::new();
    for (coefficient, product) in terms.into_iter().filter(|(coefficient, _)| *coefficient != "0") {
        let size = coefficient.trim_start_matches('-');
        text += match (text.is_empty(), coefficient.starts_with('-')) {
            (true, true) => "-",
            (true, false) => "",
            (false, true) => " - ",
            (false, false) => " + ",
        };
        text += &match (size, product.as_str()) {
            (_, "") => size.to_owned(),
            ("1", _) => product,
            _ => format!("{size}*{product}"),
        };
    }
    if text.is_empty() { "0".to_owned() } else { text }
}

//! No text panics the reader, errors point into the text, and what is read is read back.

#![no_main]

use tamagawa::report::{Control, ErrorKind, ReadRequest, read};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let read = |text: &str| read(&ReadRequest::new(text), Control::default());
    match read(text) {
        Ok(first) => match read(&first.input.to_string()) {
            Ok(second) => assert_eq!(first.input, second.input),
            // Dividing by the coefficient of y² can lengthen a fraction.
            Err(error) => assert_eq!(error.kind, ErrorKind::Limit),
        },
        Err(error) => assert!(error.span.is_none_or(|[start, end]| start <= end && end <= text.chars().count())),
    }
});

//! Any answer in the syntax of another system.

use serde::Serialize;

/// The version of the JSON objects.
const JSON_VERSION: u32 = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Format {
    Text,
    Json,
}

/// A whole answer, which must serialise as an object.
pub fn report(answer: &impl Serialize, _format: Format) -> String {
    #[derive(Serialize)]
    struct Versioned<'a, T> {
        format: u32,
        #[serde(flatten)]
        answer: &'a T,
    }
    serde_json::to_string(&Versioned { format: JSON_VERSION, answer }).unwrap_or_default()
}

//! How a text was read.

use serde::{Deserialize, Serialize};

/// The choices made in reading a text as a model.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reading {
    /// The text's variables, in the order taken.
    pub variables: Vec<String>,
}

//! What the page has to say, as data. In all its sentences, text between dollar signs is typeset.

pub mod gallery;
pub mod glossary;
pub mod lessons;

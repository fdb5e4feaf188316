//! An answer as a tree, with its fields in order and its mathematical objects recognised.

use std::fmt;

use serde::de::{MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use crate::notation::{self, Rounding, Syntax};

#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    Missing,
    Truth(bool),
    /// An integer, a fraction or a finite decimal.
    Exact(String),
    Real(f64, Rounding),
    Words(String),
    List(Vec<Node>),
    Record(Vec<(String, Node)>),
    Model(Vec<String>),
    Curve(Vec<String>),
    Point(Vec<String>),
    Matrix(Vec<Vec<String>>),
    Transformation {
        scale: Vec<Vec<String>>,
        shift: Vec<String>,
        matrix: Vec<Vec<String>>,
    },
}

impl Node {
    pub fn new(json: &str) -> Self {
        serde_json::from_str(json).unwrap_or(Self::Missing)
    }

    /// This node in the syntax, if it is a number or another mathematical object. Reals get `places` decimals.
    pub fn mathematics(&self, syntax: Syntax, places: usize) -> Option<String> {
        Some(match self {
            Self::Exact(number) => notation::formula(number, syntax),
            Self::Real(value, rounding) => notation::decimal(*value, places, *rounding),
            Self::Model(coefficients) => notation::model(coefficients, syntax),
            Self::Curve(a) => notation::curve(a, syntax),
            Self::Point(coordinates) => notation::point(coordinates, syntax),
            Self::Matrix(rows) => notation::matrix(rows, syntax),
            Self::Transformation { scale, shift, matrix } => notation::transformation(scale, shift, matrix, syntax),
            _ => return None,
        })
    }

    pub fn numbers(&self) -> Option<Vec<String>> {
        let Self::List(entries) = self else { return None };
        entries.iter().map(|entry| if let Self::Exact(number) = entry { Some(number.clone()) } else { None }).collect()
    }

    fn rows(&self) -> Option<Vec<Vec<String>>> {
        match self {
            Self::List(rows) if !rows.is_empty() => rows.iter().map(Self::numbers).collect(),
            Self::Matrix(rows) => Some(rows.clone()),
            _ => None,
        }
    }

    /// What this node is as the value of the field `key`.
    fn named(self, key: &str) -> Self {
        let recognised = match (key, &self) {
            (_, &Self::Real(value, _)) => Some(Self::Real(value, rounding(key))),
            ("jacobian" | "minimal" | "curve" | "input", _) => self.numbers().filter(|a| a.len() == 5).map(Self::Curve),
            ("coordinates" | "point" | "image", _) => self.numbers().map(Self::Point),
            ("matrix" | "lattice", _) => self.rows().map(Self::Matrix),
            _ => None,
        };
        recognised.unwrap_or(self)
    }

    fn record(fields: Vec<(String, Self)>) -> Self {
        let keys: Vec<&str> = fields.iter().map(|(key, _)| key.as_str()).collect();
        let recognised = || match keys[..] {
            ["degree", "coefficients"] => {
                fields[1].1.numbers().filter(|c| [8, 10, 20].contains(&c.len())).map(Self::Model)
            }
            ["scale", "shift", "matrix"] => Some(Self::Transformation {
                scale: fields[0].1.rows()?,
                shift: fields[1].1.numbers()?,
                matrix: fields[2].1.rows()?,
            }),
            _ => None,
        };
        recognised().unwrap_or(Self::Record(fields))
    }
}

/// How a real field is rounded. Every field that is a bound must be named here.
fn rounding(key: &str) -> Rounding {
    match key {
        "lower" | "log_epsilon" | "least_canonical_height" => Rounding::Down,
        "upper" | "log_delta" | "mueller_stumpe" | "real_mueller_stumpe" | "cofactor" => Rounding::Up,
        _ => Rounding::Nearest,
    }
}

fn is_exact(text: &str) -> bool {
    let mut parts = text.strip_prefix('-').unwrap_or(text).splitn(2, ['/', '.']);
    parts.all(|digits| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()))
}

// `serde_json::Value` would sort the fields by name.
impl<'de> Deserialize<'de> for Node {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(NodeVisitor)
    }
}

struct NodeVisitor;

impl<'de> Visitor<'de> for NodeVisitor {
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an answer")
    }

    fn visit_unit<E>(self) -> Result<Node, E> {
        Ok(Node::Missing)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Node, E> {
        Ok(Node::Truth(value))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Node, E> {
        Ok(Node::Exact(value.to_string()))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Node, E> {
        Ok(Node::Exact(value.to_string()))
    }

    fn visit_f64<E>(self, value: f64) -> Result<Node, E> {
        Ok(Node::Real(value, Rounding::Nearest))
    }

    fn visit_str<E>(self, text: &str) -> Result<Node, E> {
        Ok(if is_exact(text) { Node::Exact(text.to_owned()) } else { Node::Words(text.to_owned()) })
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut entries: A) -> Result<Node, A::Error> {
        std::iter::from_fn(|| entries.next_element().transpose()).collect::<Result<_, _>>().map(Node::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Node, A::Error> {
        let mut fields = Vec::new();
        while let Some((key, value)) = entries.next_entry::<String, Node>()? {
            let value = value.named(&key);
            fields.push((key, value));
        }
        Ok(Node::record(fields))
    }
}

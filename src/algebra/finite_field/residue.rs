//! Integers modulo m, in a machine word where m fits one.

use num_integer::Integer as _;
use num_traits::{ToPrimitive, Zero};

use crate::algebra::Integer;

/// A least non-negative residue. All residues of one modulus are of the same variant.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Residue {
    Word(u64),
    Big(Integer),
}

impl Residue {
    pub fn is_zero(&self) -> bool {
        match self {
            Self::Word(a) => *a == 0,
            Self::Big(a) => a.is_zero(),
        }
    }

    pub fn lift(&self) -> Integer {
        match self {
            Self::Word(a) => (*a).into(),
            Self::Big(a) => a.clone(),
        }
    }
}

#[derive(Debug)]
pub struct Modulus {
    pub value: Integer,
    word: Option<u64>,
}

impl Modulus {
    pub fn new(value: Integer) -> Self {
        Self { word: value.to_u64(), value }
    }

    pub fn reduce(&self, n: &Integer) -> Residue {
        let residue = n.mod_floor(&self.value);
        match self.word.and(residue.to_u64()) {
            Some(word) => Residue::Word(word),
            None => Residue::Big(residue),
        }
    }

    pub fn small(&self, n: i64) -> Residue {
        match self.word {
            Some(m) if n >= 0 => Residue::Word(n.unsigned_abs() % m),
            Some(m) => Residue::Word((m - n.unsigned_abs() % m) % m),
            None => self.reduce(&n.into()),
        }
    }

    pub fn add(&self, a: &Residue, b: &Residue) -> Residue {
        match (a, b, self.word) {
            (&Residue::Word(a), &Residue::Word(b), Some(m)) => {
                Residue::Word(if a >= m - b { a - (m - b) } else { a + b })
            }
            _ => self.reduce(&(a.lift() + b.lift())),
        }
    }

    pub fn subtract(&self, a: &Residue, b: &Residue) -> Residue {
        match (a, b, self.word) {
            (&Residue::Word(a), &Residue::Word(b), Some(m)) => Residue::Word(if a >= b { a - b } else { a + (m - b) }),
            _ => self.reduce(&(a.lift() - b.lift())),
        }
    }

    pub fn multiply(&self, a: &Residue, b: &Residue) -> Residue {
        match (a, b, self.word) {
            (&Residue::Word(a), &Residue::Word(b), Some(m)) if m >> 32 == 0 => Residue::Word(a * b % m),
            (&Residue::Word(a), &Residue::Word(b), Some(m)) => {
                Residue::Word((u128::from(a) * u128::from(b) % u128::from(m)) as u64)
            }
            _ => self.reduce(&(a.lift() * b.lift())),
        }
    }
}

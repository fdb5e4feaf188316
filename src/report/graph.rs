//! The graph of ℤ_p-equivalence classes of minimal models.

use serde::{Deserialize, Serialize};

use super::{Equations, Fibre, Reduction, View};

/// The answer of `graph` (Fisher–Sills, end of §4.4). Vertex 0 is the class of the analysed model.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Graph {
    /// The prime.
    pub p: String,
    /// The Jacobian's Kodaira symbol.
    pub kodaira: String,
    /// The fibre to which each vertex's `view` refers.
    pub fibre: Fibre,
    /// The number of classes in the whole graph, where it is known.
    pub classes: Option<u64>,
    /// Whether every class is listed, or only the skeleton of paths from vertex 0 to the special classes.
    pub complete: bool,
    /// The classes.
    pub vertices: Vec<Vertex>,
    /// The edges, each in both directions.
    pub edges: Vec<Edge>,
}

/// A ℤ_p-equivalence class of minimal models.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Vertex {
    /// A model in the class.
    pub model: Equations,
    /// N: the point v of `model` is the point v·N of the analysed model. Its determinant is ± a power of p.
    pub matrix: Vec<Vec<String>>,
    /// v_p(det N).
    pub depth: u32,
    /// The Tamagawa distances of this class, sorted.
    pub distances: Vec<u32>,
    /// The rational components of the fibre that this class shows with multiplicity one and degree n − 1 or n.
    /// The class is special if there is one.
    pub special: Vec<usize>,
    /// The reduction of `model` mod p.
    pub reduction: Reduction,
    /// How that reduction lies in the fibre, where the model is soluble.
    pub view: Option<View>,
}

/// A transformation of type r: a sublattice pΛ ⊂ Λ′ ⊂ Λ of index pʳ.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Edge {
    /// The index of the class Λ.
    pub from: usize,
    /// The index of the class Λ′.
    pub to: usize,
    /// r. The reverse edge has type n − r.
    pub r#type: u32,
    /// The components of the reduction at `from` that lie in the subspace Λ′/pΛ.
    pub components: Vec<usize>,
    /// Where that subspace is a point, its index among the reduction's points.
    pub point: Option<usize>,
}

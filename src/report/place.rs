//! One prime: the reduction, the special fibre, and the Tamagawa distances.

use serde::{Deserialize, Serialize};

use super::{Bounds, Equations};

/// A minimal model at one prime.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Place {
    /// The prime.
    pub p: String,
    /// v_p of the model's discriminant.
    pub valuation: u32,
    /// The Jacobian's Kodaira symbol: `I0`, `I5`, `II`, `III`, `IV`, `I0*`, `I4*`, `IV*`, `III*` or `II*`.
    pub kodaira: String,
    /// The Jacobian's Tamagawa number c_p.
    pub tamagawa: u32,
    /// The model's level: positive exactly when it has no point over the maximal unramified extension.
    pub level: u32,
    /// Whether the model has a point over ℚ_p.
    pub soluble: bool,
    /// The Tamagawa distances, as a sorted multiset of size c_p; empty where the model is insoluble.
    pub distances: Vec<u32>,
    /// This place's part of the bounds: the least and the greatest distance, times (log p)/n.
    pub share: Option<Bounds>,
    /// The model's reduction mod p.
    pub reduction: Reduction,
    /// The special fibre of the Jacobian's minimal regular model.
    pub fibre: Fibre,
    /// How the reduction lies in that fibre, where the model is soluble.
    pub view: Option<View>,
}

/// The curve that a model defines over the algebraic closure of F_p.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reduction {
    /// The row of Fisher–Sills, Lemma 2.6, 2.7 or 2.8, such as `A3` or `D`; or `smooth`.
    pub symbol: String,
    /// The shape in words, such as "a conic and a tangent line".
    pub name: String,
    /// Where equations or coordinates mention t, its minimal polynomial over F_p.
    pub extension: Option<String>,
    /// The irreducible components.
    pub components: Vec<Component>,
    /// The isolated singular points, the points where components meet, and the non-regular points.
    pub points: Vec<SingularPoint>,
}

/// An irreducible component of a [`Reduction`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Component {
    /// Its degree; for a quartic, the degree of its map to the line.
    pub degree: u32,
    /// Its multiplicity.
    pub multiplicity: u32,
    /// The degree over F_p of its field of definition.
    pub field_degree: u32,
    /// The index of its image under Frobenius.
    pub frobenius: usize,
    /// Polynomials that cut it out, such as `x1 + (2*t + 1)*x3`.
    pub equations: Vec<String>,
}

/// A singular point of a [`Reduction`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SingularPoint {
    /// (x₁, …, xₙ), or (x, z, y) in degree 2.
    pub coordinates: Vec<String>,
    /// The degree over F_p of its field of definition.
    pub field_degree: u32,
    /// The index of its image under Frobenius.
    pub frobenius: usize,
    /// The indices of the components through it.
    pub components: Vec<usize>,
    /// What the curve looks like there.
    pub kind: Singularity,
    /// Whether the model, as a scheme over ℤ_p, is regular there. No point over ℚ_p reduces to a regular one.
    pub regular: bool,
}

/// The look of a reduction at a singular point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Singularity {
    /// Two branches of multiplicity one cross.
    Node,
    /// One branch with a cusp.
    Cusp,
    /// Two branches of multiplicity one touch.
    Tangency,
    /// Three or four branches of multiplicity one meet.
    Concurrence,
    /// The point lies on a multiple component.
    OnMultipleComponent,
}

/// A Kodaira fibre. Component 0 has multiplicity one and is rational.
///
/// The components are numbered as follows, with their multiplicities.
/// - Iₘ: 0, …, m − 1 round the cycle. I0, I1 and II have one component, III two, IV three.
/// - Iₘ*: 0, 1 (1) meet 4; 2, 3 (1) meet m + 4; the chain 4, …, m + 4 (2).
/// - IV*: 0, 1, 2 (1) meet 3, 4, 5 (2) in that order, and those meet 6 (3).
/// - III*: the chain 0, …, 6 (1, 2, 3, 4, 3, 2, 1), and 7 (2) meets 3.
/// - II*: the chain 0, …, 7 (1, 2, 3, 4, 5, 6, 4, 2), and 8 (3) meets 5.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fibre {
    /// The multiplicity of each component.
    pub multiplicities: Vec<u32>,
    /// The image of each component under Frobenius.
    pub frobenius: Vec<usize>,
    /// For Iₘ with m ≥ 1, whether the reduction is split.
    pub split: Option<bool>,
}

/// How one class of minimal models sees the [`Fibre`]: it shows some components, and contracts the others.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct View {
    /// For each component of the reduction, the component of the fibre that it is.
    pub shown: Vec<usize>,
    /// For each point of the reduction, the components of the fibre that are contracted to it.
    /// The thickness of a node is their number plus one.
    pub contracted: Vec<Vec<usize>>,
    /// For each component of the fibre, its Tamagawa distance if it is rational of multiplicity one.
    pub distances: Vec<Option<u32>>,
    /// For Iₘ, Sills' bracket: the n components shown, each repeated as often as its degree.
    pub bracket: Option<Vec<usize>>,
}

/// One move of an algorithm, for replay. The moves form a tree, listed parents first.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Step {
    /// The index of the step that this one goes on from.
    pub parent: Option<usize>,
    /// The prime concerned, if there is one.
    pub p: Option<String>,
    /// The model after the move.
    pub model: Equations,
    /// The move: the point v of `model` is the point v·N of the parent's model.
    pub matrix: Vec<Vec<String>>,
    /// Why the move was made and what it shows, in a sentence or two.
    pub reason: String,
    /// The reduction of `model` mod p, in the searches for solubility and distances.
    pub reduction: Option<Reduction>,
}

//! Which points, lines and planes of a reduction can lead to another minimal model.

use super::geometry::{Reduction, member, members_where};
use super::sublattice::lift;
use crate::algebra::Form;
use crate::algebra::finite_field::{Element, Subspace, linear_factors, singular_locus};
use crate::model::{Model, Pencil};

/// Subspaces among which are all those whose lattice carries a model of level 0, for a model of level 0.
///
/// Passing to a subspace of codimension r raises the level by r, which the equations must give back.
/// - A point does so exactly when it is non-regular.
/// - A line does when it is a component, or in degree 4 when one quadric is singular along it and vanishes on it mod p².
/// - A plane in degree 4 does when a quadric contains it.
pub fn candidates(model: &Model, reduction: &Reduction) -> Vec<Subspace> {
    let field = &reduction.field;
    let mut subspaces: Vec<Subspace> = reduction.non_regular_points().map(|(_, point)| point.span.clone()).collect();
    let lines = reduction.components.iter().filter(|component| component.degree == 1 && model.degree() > 2);
    subspaces.extend(lines.map(|line| line.span.clone()));
    if let Model::Quadrics(quadrics) = model {
        for [lambda, mu] in &reduction.reducible_members {
            let (Some(lambda), Some(mu)) = (lambda.to_integer(), mu.to_integer()) else { continue };
            let (reducible, other) = member(quadrics, &[lambda, mu]);
            let reduced = field.reduce_form(&reducible);
            let locus = singular_locus(field, &reduced, 4);
            if locus.dimension() == 3 {
                subspaces.extend(lines_in_double_plane(&locus, &reducible, &other, reduction));
            } else {
                subspaces.extend(linear_factors(field, &reduced, 4).into_iter().flatten().map(|(plane, _)| plane));
            }
            subspaces.push(locus);
        }
    }
    subspaces
}

/// A quadric that is a double plane mod p is p·R on that plane. It is known up to p times the other quadric,
/// so the lines sought are those of the degenerate conics in the pencil of R and the other quadric.
fn lines_in_double_plane(plane: &Subspace, double: &Form, other: &Form, reduction: &Reduction) -> Vec<Subspace> {
    let field = &reduction.field;
    let basis = plane.basis().map(|c| c.to_integer().unwrap_or_default());
    let conics =
        [double.substitute(&basis).divide_exactly(field.characteristic().value().clone()), other.substitute(&basis)];
    let conics: [Form<Element>; 2] = conics.map(|conic| field.reduce_form(&conic));
    let discriminant = Form::binary(&Pencil::of_conics(&conics.each_ref().map(lift)).determinant()).divide_exactly(2);
    let degenerate = members_where(field, [discriminant], |roots| Ok(roots.points)).unwrap_or_default();
    let lines =
        degenerate.iter().flat_map(|root| linear_factors(field, &member(&conics, root).0, 3).unwrap_or_default());
    lines.map(|(line, _)| plane.embed(&line)).collect()
}

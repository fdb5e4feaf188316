use std::collections::BTreeSet;

use num_integer::gcd;

use super::diagrams::{check_fibre, check_reduction};
use super::{analysis, place};
use crate::figure::atlas::{Entry, FIBRES, REDUCTIONS, polygon_model};
use crate::report::{self, Control, Graph, GraphRequest, Place, Vertex};

/// The entry's skeleton, which exists at a good prime too, and agrees with the analysis at a bad one.
fn skeleton(entry: &Entry) -> Graph {
    let request: GraphRequest = GraphRequest { skeleton_above: Some(1), ..GraphRequest::new(entry.model, entry.p) };
    let (graph, analysis) = (report::graph(&request, Control::default()).unwrap(), analysis(entry.model));
    assert!(analysis.minimisation.is_none() && analysis.model.degree == entry.degree, "{entry:?}");
    match analysis.places.iter().find(|place| place.p == entry.p) {
        Some(place) => assert_eq!((&place.kodaira, &place.reduction), (&graph.kodaira, &graph.vertices[0].reduction)),
        None => assert_eq!(graph.kodaira, "I0"),
    }
    graph
}

#[test]
fn the_atlas_has_every_row_of_the_three_lemmas() {
    for entry in REDUCTIONS {
        let graph: Graph = skeleton(entry);
        let Vertex { reduction, view, .. } = &graph.vertices[0];
        assert_eq!(reduction.symbol, entry.symbol, "{entry:?}");
        let moved: bool = reduction.components.iter().any(|component| component.field_degree > 1);
        assert_eq!(moved, entry.caption.contains("conjugate") && !entry.caption.ends_with("points"), "{entry:?}");
        assert!(!entry.caption.ends_with("points") || reduction.points.iter().any(|point| point.field_degree > 1));
        check_reduction(reduction, view.as_ref().map(|view| (&graph.fibre, view)), entry.model);
    }
    for (degree, rows) in [(2, 5), (3, 8), (4, 19)] {
        let symbols: BTreeSet<&str> = REDUCTIONS.iter().filter(|e| e.degree == degree).map(|e| e.symbol).collect();
        assert_eq!(symbols.len(), rows + 1);
    }
}

#[test]
fn the_atlas_has_every_kodaira_type() {
    for entry in FIBRES {
        let graph: Graph = skeleton(entry);
        let Vertex { reduction, view, .. } = &graph.vertices[0];
        assert_eq!(graph.kodaira, entry.symbol, "{entry:?}");
        let moved: bool = graph.fibre.frobenius.iter().enumerate().any(|(index, &image)| index != image);
        assert_eq!(
            moved,
            entry.caption.starts_with("Frobenius") || entry.caption.starts_with("Non-split"),
            "{entry:?}"
        );
        check_fibre(&graph.kodaira, &graph.fibre, Some((reduction, view.as_ref().unwrap())), entry.model);
        check_fibre(&graph.kodaira, &graph.fibre, None, entry.model);
    }
    for symbol in ["I0", "I1", "I2", "I3", "II", "III", "IV", "I0*", "I1*", "IV*", "III*", "II*"] {
        assert!(FIBRES.iter().any(|entry| entry.symbol == symbol), "{symbol}");
    }
}

#[test]
fn polygon_models_are_split_of_the_type_and_sum_asked_for() {
    for (n, p) in [(2, "2"), (2, "5"), (3, "3"), (3, "2"), (4, "2"), (4, "3"), (4, "101")] {
        for (m, s) in [1, 2, 3, 4, 6, 8].into_iter().flat_map(|m| (0..=m.min(3)).map(move |s| (m, s))) {
            let model: String = polygon_model(n, m, s, p).unwrap();
            let Place { kodaira, fibre, view, level, .. } = place(&model, p);
            assert_eq!((kodaira, fibre.split, level), (format!("I{m}"), Some(true), 0), "{model}");
            let (sum, modulus): (usize, usize) = (view.unwrap().bracket.unwrap().iter().sum(), gcd(n, m as usize));
            assert!(sum % modulus == s as usize % modulus || (sum + s as usize).is_multiple_of(modulus), "{model}");
        }
    }
    for (n, m, p) in [(5, 3, "3"), (4, 0, "3"), (4, 1001, "3"), (4, 3, "9"), (4, 3, "")] {
        assert_eq!(polygon_model(n, m, 0, p), None);
    }
}

//! What the picture of a graph points out: the best classes, and shortest paths to the special ones.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use crate::report::{Edge, Graph, Vertex};

/// A class's largest Tamagawa distance, which is its share of the upper bound in units of (log p)/n.
pub fn bound(vertex: &Vertex) -> Option<u32> {
    vertex.distances.iter().copied().max()
}

/// The listed classes whose largest Tamagawa distance is least.
pub fn best_classes(graph: &Graph) -> Vec<usize> {
    let least: Option<u32> = graph.vertices.iter().filter_map(bound).min();
    (0..graph.vertices.len()).filter(|&index| least.is_some() && bound(&graph.vertices[index]) == least).collect()
}

/// A tree of shortest paths, weighted by type, from one class to the special classes.
#[derive(Default)]
pub struct Paths {
    /// The edges, by their start and end.
    pub steps: BTreeSet<(usize, usize)>,
    /// The special classes reached, with the length of the path.
    pub ends: Vec<(usize, u32)>,
}

impl Paths {
    /// In a skeleton the shortest listed path can be longer than the Tamagawa distance. Such a path is left out.
    pub fn new(graph: &Graph, source: usize) -> Self {
        let mut paths: Self = Self::default();
        let Some(view) = graph.vertices.get(source).and_then(|vertex| vertex.view.as_ref()) else { return paths };
        let count: usize = graph.vertices.len();
        let mut leaving: Vec<Vec<&Edge>> = vec![Vec::new(); count];
        graph.edges.iter().filter(|edge| edge.from.max(edge.to) < count).for_each(|edge| leaving[edge.from].push(edge));

        // Dijkstra's algorithm; among paths of one length, that with the fewest edges.
        let mut reached: Vec<Option<(u32, usize)>> = vec![None; count];
        let mut queue: BinaryHeap<Reverse<(u32, u32, usize, usize)>> =
            BinaryHeap::from([Reverse((0, 0, source, source))]);
        while let Some(Reverse((length, edges, vertex, previous))) = queue.pop() {
            if reached[vertex].is_none() {
                reached[vertex] = Some((length, previous));
                let onward = leaving[vertex].iter().filter(|edge| reached[edge.to].is_none());
                queue.extend(onward.map(|edge| Reverse((length + edge.r#type, edges + 1, edge.to, vertex))));
            }
        }

        for (index, vertex) in graph.vertices.iter().enumerate() {
            let Some((length, _)) = reached[index] else { continue };
            if vertex.special.iter().any(|&component| view.distances.get(component) == Some(&Some(length))) {
                paths.ends.push((index, length));
                let mut end: usize = index;
                while let Some((_, start)) =
                    reached[end].filter(|&(_, start)| start != end && paths.steps.insert((start, end)))
                {
                    end = start;
                }
            }
        }
        paths
    }
}

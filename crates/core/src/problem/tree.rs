//! A k-d tree of points in space.

use std::num::NonZero;

use kiddo::{ImmutableKdTree, SquaredEuclidean};

use crate::error::{Error, Result};

/// A rotation, in sevenths. The tree splits each axis in turn, and a query must take both sides of
/// a split on an axis along which a flat city or a straight road has no extent.
const TILT: [[f64; 3]; 3] = [[2.0, 3.0, 6.0], [3.0, -6.0, 2.0], [6.0, 2.0, -3.0]];

#[doc(hidden)]
pub struct Tree(ImmutableKdTree<f64, 3>);

impl Tree {
    /// The points should be distinct: many equal ones swamp a leaf.
    pub fn new(points: &[[f64; 3]]) -> Result<Self> {
        let tilted: Vec<_> = points.iter().map(|&point| tilt(point)).collect();
        let tree = ImmutableKdTree::new_from_slice(&tilted);
        tree.map(Self).map_err(|cause| Error::internal(format!("cannot index points: {cause:?}")))
    }

    /// The indices of the nearest points and their squared distances, nearest first.
    pub fn nearest(
        &self,
        point: [f64; 3],
        count: NonZero<usize>,
    ) -> impl Iterator<Item = (usize, f64)> {
        let found = self.0.query(&tilt(point)).nearest_n::<SquaredEuclidean<f64>>(count).execute();
        found.into_iter().map(|near| (near.item as usize, near.distance))
    }
}

fn tilt([x, y, z]: [f64; 3]) -> [f64; 3] {
    TILT.map(|[a, b, c]| (a * x + b * y + c * z) / 7.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn distances_are_those_of_the_points() {
        let tree = Tree::new(&[[9.0, 0.0, 0.0], [1.0, 5.0, 3.0], [4.0, 5.0, 1.0]]).unwrap();
        let found = tree.nearest([1.0, 1.0, 1.0], NonZero::new(2).unwrap());
        let found: Vec<_> = found.map(|(at, squared)| (at, (squared * 1e9).round())).collect();
        assert_eq!(found, [(1, 20e9), (2, 25e9)]);
    }
}

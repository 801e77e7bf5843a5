//! Where a day's nodes are, as vectors of a city's vocabulary (Psi).

use std::num::NonZero;

use crate::error::{Error, Result};
use crate::problem::{DEPOT, Geography, Instance, Node, Tree};

/// A new address takes its vector from this many known ones.
const KNOWN_NEIGHBOURS: NonZero<usize> = NonZero::new(3).unwrap();

/// A vector for each location of a city.
pub struct Vocabulary {
    city: Geography,
    vectors: Vec<f32>,
    /// Distinct positions, and a location at each.
    index: Option<(Tree, Vec<usize>)>,
}

impl Vocabulary {
    /// `vectors` holds a row for each location of `city`.
    pub fn new(city: Geography, vectors: Vec<f32>) -> Result<Self> {
        let index = city.points().map(|points| {
            let firsts = (0..points.len()).filter(|&at| city.find_point(points[at]) == Some(at));
            let firsts: Vec<usize> = firsts.collect();
            let positions: Vec<_> =
                firsts.iter().map(|&at| city.metric().embed(points[at])).collect();
            Tree::new(&positions).map(|tree| (tree, firsts))
        });
        Ok(Self { index: index.transpose()?, city, vectors })
    }

    /// Each node's vector. The day's city need not be the vocabulary's own: nodes are found in it
    /// by position, else by id, else by number.
    pub fn look_up(&self, instance: &Instance) -> Result<Vec<f32>> {
        let width = self.vectors.len() / self.city.location_count();
        let mut rows = vec![0.0; instance.node_count() * width];
        for (node, row) in (DEPOT..).zip(rows.chunks_mut(width)) {
            let known = self.known_near(instance, node).ok_or_else(|| {
                let id = || format!("stop {:?}", instance.stop(node).id);
                let what = if node == DEPOT { "the depot".to_owned() } else { id() };
                Error::invalid(format!("{what} is not in the city that the model was trained for"))
            })?;
            let total: f64 = known.iter().map(|&(_, weight)| weight).sum();
            for (location, weight) in known {
                for (sum, value) in row.iter_mut().zip(&self.vectors[location * width..]) {
                    *sum += (weight / total) as f32 * value;
                }
            }
        }
        Ok(rows)
    }

    /// Locations, and the weight of each.
    fn known_near(&self, instance: &Instance, node: Node) -> Option<Vec<(usize, f64)>> {
        let (Some(point), Some((tree, locations))) = (instance.point(node), &self.index) else {
            let (location, own) = (instance.location(node)?, instance.geography());
            let location = match own.ids().zip(self.city.ids()) {
                Some((ids, _)) => self.city.find_id(&ids[location])?,
                None => (own.location_count() == self.city.location_count()).then_some(location)?,
            };
            return Some(vec![(location, 1.0)]);
        };
        if let Some(location) = self.city.find_point(point) {
            return Some(vec![(location, 1.0)]);
        }
        let position = self.city.metric().embed(point);
        let near = tree.nearest(position, KNOWN_NEIGHBOURS);
        let weight = |squared: f64| 1.0 / squared.clamp(1e-100, 1e100);
        Some(near.map(|(at, squared)| (locations[at], weight(squared))).collect())
    }
}

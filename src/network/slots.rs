//! The pairs of a stop and a seed, and the tables by which the Clustering Transformer reads them.

use super::inputs::{FLEETS, MEMBERS, Rows, Sheet};

/// A seed hears from at most this many times the mean number of stops, and never from more than
/// this many, which bounds the shapes that a TensorRT engine must take.
const MEMBER_SPREAD: usize = 4;
pub(super) const MOST_MEMBERS: usize = 512;
/// The logit of a slot that holds no seed.
pub(super) const EMPTY_LOGIT: f32 = -1e4;

/// `width` slots for each row. The first row is the depot's.
pub(super) struct Slots {
    /// The clusters that they hold, in rising order.
    pub clusters: Vec<u32>,
    /// For each slot, an index into `clusters`.
    pub seeds: Vec<Option<usize>>,
    pub width: usize,
}

impl Slots {
    /// Nodes, then seeds. A seed starts as a copy of its stop, and attends where its stop does.
    pub fn token_inputs(
        &self,
        seed_rows: impl Iterator<Item = usize>,
        neighbours: &[i32],
    ) -> Vec<Sheet> {
        let (nodes, width) = (self.seeds.len() / self.width, self.width);
        let near = neighbours.len() / nodes;
        let sources: Vec<usize> = (0..nodes).chain(seed_rows).collect();
        let token = |slot: usize| self.seeds[slot].map_or(slot / width, |it| nodes + it) as i32;
        let (mut attended, mut kinds) = (Vec::new(), Vec::new());
        for (at, &row) in sources.iter().enumerate() {
            attended.extend(&neighbours[row * near..][..near]);
            attended.extend((row * width..(row + 1) * width).map(token));
            kinds.extend([at == 0, at > 0 && at < nodes, at >= nodes].map(f32::from));
        }
        let numbers = |range: std::ops::Range<usize>| range.map(|it| it as i32);
        let slot_nodes = numbers(0..self.seeds.len()).map(|slot| slot / width as i32).collect();
        vec![
            Sheet::indices(
                "sources",
                [Rows::Tokens, Rows::Nodes],
                1,
                sources.iter().map(|&it| it as i32).collect(),
            ),
            Sheet::floats("kinds", Rows::Tokens, 3, kinds),
            Sheet::indices("attended", [Rows::Tokens, Rows::Tokens], near + width, attended),
            Sheet::indices(
                "node_tokens",
                [Rows::Nodes, Rows::Tokens],
                1,
                numbers(0..nodes).collect(),
            ),
            Sheet::indices(
                "seed_tokens",
                [Rows::Seeds, Rows::Tokens],
                1,
                numbers(nodes..sources.len()).collect(),
            ),
            Sheet::indices("pair_nodes", [Rows::Pairs, Rows::Nodes], 1, slot_nodes),
            Sheet::indices(
                "node_pairs",
                [Rows::Nodes, Rows::Pairs],
                width,
                numbers(0..nodes * width).collect(),
            ),
        ]
    }

    /// The transport problem: each slot's first logit and load, and each seed's room.
    pub fn transport_inputs(&self, [mask, loads, room]: [Vec<f32>; 3], load: f32) -> Vec<Sheet> {
        let slack = (room.iter().sum::<f32>() - load).max(0.0);
        let seeds = self.seeds.iter().map(|seed| seed.unwrap_or(0) as i32).collect();
        let all: Vec<i32> = (0..room.len() as i32).collect();
        vec![
            Sheet::indices("pair_seeds", [Rows::Pairs, Rows::Seeds], 1, seeds),
            Sheet::floats("mask", Rows::Pairs, 1, mask),
            Sheet::floats("loads", Rows::Pairs, 1, loads),
            Sheet::floats("room", Rows::Seeds, 1, room),
            Sheet::floats("slack", Rows::Parts, 1, vec![slack]),
            Sheet::indices("seed_parts", [Rows::Seeds, Rows::Parts], 1, vec![0; all.len()]),
            Sheet::indices(FLEETS, [Rows::Parts, Rows::Seeds], all.len(), all.clone()),
            Sheet::indices("fleet_slots", [Rows::Seeds, Rows::FleetSlots], 1, all),
            self.members(),
        ]
    }

    /// For each seed, the slots that hold it. A crowded seed keeps those that rank it highest.
    fn members(&self) -> Sheet {
        let mut lists = vec![Vec::new(); self.clusters.len()];
        for rank in 0..self.width {
            for slot in (rank..self.seeds.len()).step_by(self.width) {
                self.seeds[slot].inspect(|&seed| lists[seed].push(slot as i32));
            }
        }
        let limit = MOST_MEMBERS.min(MEMBER_SPREAD * self.seeds.len().div_ceil(lists.len()));
        let columns = lists.iter().map(Vec::len).max().unwrap_or(1).clamp(1, limit);
        lists.iter_mut().for_each(|list| list.resize(columns, self.seeds.len() as i32));
        Sheet::indices(MEMBERS, [Rows::Seeds, Rows::Pairs], columns, lists.concat())
    }

    /// For each slot, the slot in which each of its node's neighbours holds the same seed.
    pub fn around(&self, neighbours: &[i32]) -> Sheet {
        let near = neighbours.len() * self.width / self.seeds.len();
        let mut around = vec![self.seeds.len() as i32; self.seeds.len() * near];
        // For each seed its rank in the current row; the extra entries take what has no place.
        let mut ranks = vec![self.width; self.clusters.len() + 1];
        let mut block = vec![0; (self.width + 1) * near];
        let seeds: Vec<usize> = self.seeds.iter().map(|it| it.unwrap_or(ranks.len() - 1)).collect();
        for (row, around) in around.chunks_mut(self.width * near).enumerate() {
            let own = self.seeds[row * self.width..][..self.width].iter().enumerate();
            let own = own.filter_map(|(rank, seed)| Some((rank, (*seed)?)));
            own.clone().for_each(|(rank, seed)| ranks[seed] = rank);
            block.fill(self.seeds.len() as i32);
            for (column, &other) in neighbours[row * near..][..near].iter().enumerate() {
                let first = other as usize * self.width;
                for (slot, &seed) in (first..).zip(&seeds[first..][..self.width]) {
                    block[ranks[seed] * near + column] = slot as i32;
                }
            }
            around.copy_from_slice(&block[..around.len()]);
            own.for_each(|(_, seed)| ranks[seed] = self.width);
        }
        Sheet::indices("around", [Rows::Pairs, Rows::Pairs], near, around)
    }
}

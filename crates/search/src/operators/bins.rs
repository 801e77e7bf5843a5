//! Bin packing by local search with weights (the breakout method of Morris, 1993).

use crate::data::nodes::{Node, Nodes};

/// Of a bin with more stops, only this many random ones may leave it in one exchange.
const MOVABLE: usize = 8;

/// One vehicle's stops, in no order.
pub struct Bin {
    pub class: u32,
    pub stops: Vec<Node>,
    /// By dimension.
    room: Vec<i64>,
    /// How much its overload counts. It rises whenever no exchange helps.
    weight: f32,
    /// Each set of at most two stops that may leave, with its size; and their loads by dimension.
    groups: Vec<([Node; 2], usize)>,
    group_loads: Vec<i64>,
}

impl Bin {
    pub fn new(class: u32, stops: Vec<Node>) -> Self {
        Self {
            class,
            stops,
            room: Vec::new(),
            weight: 1.0,
            groups: Vec::new(),
            group_loads: Vec::new(),
        }
    }

    fn group(&self, index: usize) -> &[Node] {
        let (stops, size) = &self.groups[index];
        &stops[..*size]
    }

    fn is_overloaded(&self) -> bool {
        self.room.iter().any(|&room| room < 0)
    }

    fn weigh(&mut self, nodes: &Nodes, random: &mut fastrand::Rng) {
        let dimensions = 0..nodes.instance.day().dimensions();
        let load = |stops: &[Node], dimension| -> i64 {
            let demands = nodes.instance.demands(dimension);
            stops.iter().map(|&stop| demands[nodes.original(stop) as usize]).sum()
        };
        let vehicle_type = nodes.instance.classes()[self.class as usize].vehicle_type;
        let capacity = |dimension| nodes.instance.capacity(vehicle_type, dimension);
        self.room.clear();
        self.room.extend(dimensions.clone().map(|each| capacity(each) - load(&self.stops, each)));
        random.shuffle(&mut self.stops);
        let movable = &self.stops[..self.stops.len().min(MOVABLE)];
        self.groups.clear();
        self.groups.push(([0; 2], 0));
        for (at, &stop) in movable.iter().enumerate() {
            self.groups.push(([stop; 2], 1));
            self.groups.extend(movable[..at].iter().map(|&other| ([stop, other], 2)));
        }
        self.group_loads.clear();
        for (stops, size) in &self.groups {
            self.group_loads.extend(dimensions.clone().map(|each| load(&stops[..*size], each)));
        }
    }
}

/// Exchanges up to two stops for up to two until no bin is overloaded, or `effort` is spent: one
/// for each exchange looked at. `admits` is [`Jobs::admits`](crate::data::jobs::Jobs::admits).
pub fn pack(
    bins: &mut [Bin],
    nodes: &Nodes,
    admits: impl Fn(u32, &[Node], usize) -> bool,
    random: &mut fastrand::Rng,
    effort: &mut isize,
) -> bool {
    bins.iter_mut().for_each(|bin| bin.weigh(nodes, random));
    let scales: Vec<f32> =
        (0..nodes.instance.day().dimensions()).map(|each| nodes.load_scale(each)).collect();
    let room = |each: usize| bins.iter().map(|bin| i128::from(bin.room[each])).sum::<i128>();
    if (0..scales.len()).any(|each| room(each) < 0) {
        return false;
    }
    while *effort > 0 {
        let first = random.usize(..bins.len());
        let Some(from) = (first..bins.len()).chain(0..first).find(|&at| bins[at].is_overloaded())
        else {
            return true;
        };
        let best = best_exchange(bins, from, &scales, &admits, random, effort);
        if best.is_none_or(|(change, _)| change >= 0.0) {
            bins[from].weight += 1.0;
        }
        let Some((_, [given, to, taken])) = best else { continue };
        let (given, taken) = (bins[from].groups[given], bins[to].groups[taken]);
        for (at, (leaving, leave), (coming, come)) in [(from, given, taken), (to, taken, given)] {
            bins[at].stops.retain(|stop| !leaving[..leave].contains(stop));
            bins[at].stops.extend(&coming[..come]);
            bins[at].weigh(nodes, random);
        }
    }
    !bins.iter().any(Bin::is_overloaded)
}

/// A random one of the best exchanges of bin `from` that add no weighted overload: the change, the
/// group that it gives, the other bin, and the group that it takes.
fn best_exchange(
    bins: &[Bin],
    from: usize,
    scales: &[f32],
    admits: impl Fn(u32, &[Node], usize) -> bool,
    random: &mut fastrand::Rng,
    effort: &mut isize,
) -> Option<(f32, [usize; 3])> {
    let (one, mut best, mut least, mut ties) = (&bins[from], None, 0.0, 0);
    let growth = |room: i64, gained: i64| ((gained - room).max(0) - (-room).max(0)) as f32;
    *effort -= 1;
    for (to, other) in bins.iter().enumerate().filter(|&(to, _)| to != from) {
        *effort -= (one.groups.len() * other.groups.len()) as isize;
        for (given, out) in one.group_loads.chunks_exact(scales.len()).enumerate().skip(1) {
            for (taken, back) in other.group_loads.chunks_exact(scales.len()).enumerate() {
                let mut change = 0.0;
                for (each, scale) in scales.iter().enumerate() {
                    let gained = back[each] - out[each];
                    change += scale
                        * (one.weight * growth(one.room[each], gained)
                            + other.weight * growth(other.room[each], -gained));
                }
                if change > least {
                    continue;
                }
                let (out, back) = (one.group(given), other.group(taken));
                if admits(one.class, back, one.stops.len() + back.len() - out.len())
                    && admits(other.class, out, other.stops.len() + out.len() - back.len())
                {
                    (ties, least) = (if change < least { 1 } else { ties + 1 }, change);
                    if random.u32(..ties) == 0 {
                        best = Some((change, [given, to, taken]));
                    }
                }
            }
        }
    }
    best
}

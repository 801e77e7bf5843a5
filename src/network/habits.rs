//! The Clustering Transformer's inputs for a day with habits: the drivers are its seeds, and the past
//! is in its features.

use super::inputs::{Rows, Sheet};
use super::regions::lowest;
use super::slots::{EMPTY_LOGIT, Slots};
use ncfrs_core::problem::habits::{Driver, Evidence, Recall, Share, Vote};
use ncfrs_core::problem::{DEPOT, Instance, Neighbours, Node};

/// The graph's output: for each slot, the share of its stop that goes to its driver.
pub const SHARES: &str = "shares";
/// The drivers that a stop may get.
pub const CANDIDATES: usize = 6;
/// The neighbours that it attends to.
pub const NEAR: usize = 12;
/// So many of its candidates come by its own votes, and the others by distance.
const VOTED: usize = 3;
const NEAREST: usize = 4;
/// A driver's usual load of work is the mean of so many days.
const USUAL_DAYS: usize = 10;
/// A share of 0 counts as this one in a logit.
const LEAST_SHARE: f32 = 0.02;
/// A vehicle with room for this many mean territories beside its own might as well have no limit.
const MOST_ROOM: f32 = 3.0;
const STOP_FEATURES: usize = 7;
const LINK_FEATURES: usize = 4;
const PAIR_FEATURES: usize = 22 + DRIVER_FEATURES;
const DRIVER_FEATURES: usize = 11;

/// One day, ready for the network.
pub struct HabitInputs {
    /// The graph's inputs. Their first row is the depot's.
    pub sheets: Vec<Sheet>,
    /// For each of a node's [`CANDIDATES`] slots, an index into the day's drivers.
    pub candidates: Vec<Option<usize>>,
}

/// A day as counting shares it out.
struct Counted<'a> {
    instance: &'a Instance<'a>,
    neighbours: &'a Neighbours,
    /// By node.
    evidence: Vec<&'a Evidence>,
    /// By node, in mean territories.
    loads: Vec<f32>,
    /// A mean territory's load, in the day's own units.
    territory: f32,
    /// By driver: the stops whose likeliest it is, and the one of them that is most central.
    followers: Vec<Vec<Node>>,
    centres: Vec<Option<Node>>,
    /// By driver: the middle of its past stops, where stops have positions, and the usual way from that.
    past_centres: Vec<Option<[f64; 3]>>,
    past_radius: f32,
    /// The usual distance between neighbours, and from a stop to its driver's centre.
    spacing: f32,
    radius: f32,
}

impl HabitInputs {
    /// `evidence` is by stop of the day. The day must have a stop and a driver.
    pub fn new(
        instance: &Instance,
        neighbours: &Neighbours,
        recall: &Recall,
        evidence: &[Evidence],
    ) -> Self {
        let (nothing, drivers) = (Evidence::default(), recall.drivers());
        let by_node =
            instance.stops().map(|it| evidence.get(instance.stop_index(it)).unwrap_or(&nothing));
        let by_node = [&nothing].into_iter().chain(by_node).collect();
        let day = Counted::new(instance, neighbours, by_node, recall.centres());
        let room =
            Vec::from_iter(drivers.iter().enumerate().map(|(at, driver)| day.room(at, driver)));
        let standing =
            (0..drivers.len()).map(|at| day.driver_features(at, &drivers[at], recall, room[at]));
        let standing = Vec::from_iter(standing);

        let (mut seeds, mut mask) = (vec![None; CANDIDATES], vec![EMPTY_LOGIT; CANDIDATES]);
        let mut pairs = vec![0.0; CANDIDATES * PAIR_FEATURES];
        for node in instance.stops() {
            let chosen = day.candidates(node);
            for &driver in &chosen {
                seeds.push(Some(driver));
                mask.push((day.vote(node, driver).share + LEAST_SHARE).ln());
                pairs.extend(
                    day.pair_features(node, driver, &chosen).into_iter().chain(standing[driver]),
                );
            }
            let end = (node as usize + 1) * CANDIDATES;
            seeds.resize(end, None);
            mask.resize(end, EMPTY_LOGIT);
            pairs.resize(end * PAIR_FEATURES, 0.0);
        }
        let slots =
            Slots { clusters: (0..drivers.len() as u32).collect(), seeds, width: CANDIDATES };
        let (near, mut sheets) = day.stop_inputs();
        sheets.extend(
            slots.token_inputs(day.centres.iter().map(|it| it.unwrap_or(0) as usize), &near),
        );
        let loads = day.loads.iter().flat_map(|&load| [load; CANDIDATES]).collect();
        sheets.extend(slots.transport_inputs([mask, loads, room], day.loads.iter().sum()));
        sheets.extend([
            Sheet::floats("pairs", Rows::Pairs, PAIR_FEATURES, pairs),
            slots.around(&near),
        ]);
        Self { sheets, candidates: slots.seeds }
    }

    /// A node's part of the transport plan, which has a value for each slot. The greatest comes first.
    pub fn shares(&self, node: Node, plan: &[f32]) -> Vec<Share> {
        let slots =
            self.candidates.iter().zip(plan).skip(node as usize * CANDIDATES).take(CANDIDATES);
        let mut shares = Vec::from_iter(
            slots.filter_map(|(driver, &share)| Some(Share { driver: (*driver)?, share })),
        );
        shares.sort_by(|a, b| b.share.total_cmp(&a.share));
        shares
    }
}

impl<'a> Counted<'a> {
    fn new(
        instance: &'a Instance<'a>,
        neighbours: &'a Neighbours,
        evidence: Vec<&'a Evidence>,
        past_centres: Vec<Option<[f64; 3]>>,
    ) -> Self {
        let drivers = past_centres.len();
        let mut followers = vec![Vec::new(); drivers];
        for (node, own) in (0..).zip(&evidence).filter(|(_, own)| own.absent < 0.9) {
            own.votes.first().inspect(|vote| followers[vote.driver].push(node));
        }
        let demands = instance.demands(0);
        let territory = demands.iter().sum::<i64>().max(1) as f32 / drivers as f32;
        let loads = demands.iter().map(|&demand| demand as f32 / territory.max(1.0)).collect();
        let mut day = Self {
            instance,
            neighbours,
            evidence,
            loads,
            territory,
            followers,
            centres: Vec::new(),
            spacing: 1.0,
            radius: 1.0,
            past_centres,
            past_radius: 1.0,
        };
        day.centres = day.followers.iter().map(|nodes| day.centre(nodes)).collect();
        let third =
            |node| neighbours.of(node).iter().take(3).next_back().map(|&it| day.distance(node, it));
        let spacing = median(instance.stops().filter_map(third));
        let spokes =
            day.followers.iter().zip(&day.centres).flat_map(|(nodes, &centre)| {
                nodes.iter().map(move |&it| (it, centre.unwrap_or(it)))
            });
        (day.radius, day.spacing) = (median(spokes.map(|(a, b)| day.distance(a, b))), spacing);
        let own = |node: Node| {
            day.to_past_centre(node, day.evidence[node as usize].votes.first()?.driver)
        };
        day.past_radius = median(instance.stops().filter_map(own));
        day
    }

    /// In past radii.
    fn to_past_centre(&self, node: Node, driver: usize) -> Option<f32> {
        let position = self.instance.geography().metric().embed(self.instance.point(node)?);
        let squares = position.iter().zip(self.past_centres[driver]?).map(|(a, b)| (a - b).powi(2));
        Some(squares.sum::<f64>().sqrt().min(1e15) as f32 / self.past_radius)
    }

    fn distance(&self, from: Node, to: Node) -> f32 {
        self.instance.distance(from, to).min(1e15) as f32
    }

    /// The medoid of a sample.
    fn centre(&self, nodes: &[Node]) -> Option<Node> {
        let sample = Vec::from_iter(nodes.iter().copied().step_by(nodes.len() / 12 + 1));
        let spread = |centre| sample.iter().map(|&node| self.distance(centre, node)).sum();
        lowest(&sample, 1, spread).first().copied()
    }

    /// In the unit of the loads.
    fn room(&self, at: usize, driver: &Driver) -> f32 {
        let Self { instance, .. } = *self;
        let room = instance.capacity(driver.vehicle_type, 0) as f32 / self.territory;
        let reloads = !instance.day().fleet[driver.vehicle_type].reload_places.is_empty();
        let most = self.load_of(at) + MOST_ROOM;
        if reloads { most } else { room.min(most) }
    }

    fn load_of(&self, driver: usize) -> f32 {
        self.followers[driver].iter().map(|&node| self.loads[node as usize]).sum()
    }

    fn vote(&self, node: Node, driver: usize) -> Vote {
        let mut votes = self.evidence[node as usize].votes.iter();
        votes.find(|vote| vote.driver == driver).copied().unwrap_or_default()
    }

    /// Those with the most votes, those of its neighbours, and then those with the nearest centres. A
    /// driver who has no stops might be anywhere.
    fn candidates(&self, node: Node) -> Vec<usize> {
        let votes = |node: Node| self.evidence[node as usize].votes.iter();
        let voted = votes(node).take(VOTED).filter(|it| it.share > LEAST_SHARE / 10.0);
        let near = self.neighbours.of(node).iter().take(NEAR).filter_map(|&it| votes(it).next());
        let all = Vec::from_iter(0..self.centres.len() as Node);
        let apart = |at: Node| {
            let reach = |it| self.distance(it, node) / self.radius;
            self.centres[at as usize].map_or(3.0, reach)
                + self.detour(node, at as usize).unwrap_or(3.0)
        };
        let nearest = lowest(&all, CANDIDATES, apart).into_iter().map(|it| it as usize);
        let mut chosen = Vec::new();
        for driver in voted.chain(near).map(|vote| vote.driver).chain(nearest) {
            if chosen.len() < CANDIDATES && !chosen.contains(&driver) {
                chosen.push(driver);
            }
        }
        chosen
    }

    /// How far a stop is off the way from the depot to a driver's centre, in radii.
    fn detour(&self, node: Node, driver: usize) -> Option<f32> {
        let centre = self.centres[driver]?;
        let way = self.distance(DEPOT, node) + self.distance(node, centre);
        Some((way - self.distance(DEPOT, centre)).max(0.0) / self.radius)
    }

    /// What it adds to drive by a stop between the two nearest of a driver's own, in spacings.
    fn insertion(&self, node: Node, driver: usize) -> Option<f32> {
        let is_theirs = |&&other: &&Node| self.vote(other, driver).share > 0.5;
        let mut theirs = self.neighbours.of(node).iter().filter(is_theirs);
        let (&one, &other) = theirs.next().zip(theirs.next())?;
        let way = self.distance(one, node) + self.distance(node, other);
        Some((way - self.distance(one, other)).max(0.0) / self.spacing)
    }

    fn pair_features(
        &self,
        node: Node,
        driver: usize,
        chosen: &[usize],
    ) -> [f32; PAIR_FEATURES - DRIVER_FEATURES] {
        let (vote, near) = (self.vote(node, driver), self.neighbours.of(node));
        let around = |count: usize| {
            near.iter().take(count).map(|&it| self.vote(it, driver).share).sum::<f32>()
                / count as f32
        };
        let is_theirs = |&&other: &&Node| self.vote(other, driver).share > 0.5;
        let to_border =
            near.iter().find(is_theirs).map(|&it| self.distance(node, it) / self.spacing);
        let to_centre = self.centres[driver].map(|it| self.distance(it, node) / self.radius);
        let reach = |at: usize| self.centres[at].map(|it| self.distance(it, node) / self.radius);
        let usual = self.evidence[node as usize].votes.first().and_then(|it| reach(it.driver));
        let from_past = self.to_past_centre(node, driver);
        let others = chosen.iter().filter(|&&other| other != driver);
        let rival = others.filter_map(|&other| self.to_past_centre(node, other)).reduce(f32::min);
        [
            2.0 * vote.share,
            (vote.share + 1e-4).ln() / 4.0 + 1.0,
            2.0 * vote.plain,
            2.0 * vote.recent,
            2.0 * vote.unweighted,
            2.0 * vote.same_weekday,
            2.0 * vote.as_deputy,
            vote.presence,
            2.0 * vote.nearness.powf(0.2),
            f32::from(vote.nearness == 1.0),
            2.0 * around(NEAREST),
            2.0 * around(NEAR),
            to_border.map_or(0.0, |spacings| 2.0 / (1.0 + spacings)),
            to_centre.map_or(0.0, |radii| radii.ln_1p() - 1.0),
            to_centre.map_or(0.0, |radii| radii.min(6.0) / 2.0),
            to_centre.zip(usual).map_or(0.0, |(own, usual)| (own - usual).clamp(-3.0, 3.0)),
            self.detour(node, driver).map_or(0.0, |radii| 2.0 / (1.0 + 3.0 * radii)),
            self.centres[driver].map_or(0.0, |it| {
                ((self.distance(DEPOT, it) - self.distance(DEPOT, node)) / self.radius)
                    .clamp(-4.0, 4.0)
                    / 2.0
            }),
            from_past.map_or(0.0, |radii| radii.min(8.0) / 2.0),
            from_past.map_or(0.0, |radii| 2.0 / (1.0 + radii)),
            from_past.zip(rival).map_or(0.0, |(own, rival)| 2.0 * (own - rival).tanh()),
            self.insertion(node, driver).map_or(0.0, |spacings| 2.0 / (1.0 + spacings)),
        ]
    }

    fn driver_features(
        &self,
        at: usize,
        driver: &Driver,
        recall: &Recall,
        room: f32,
    ) -> [f32; DRIVER_FEATURES] {
        let (nodes, sizes) = (&self.followers[at], recall.sizes_of(driver));
        let mean_size = self.instance.stop_count() as f32 / self.followers.len() as f32;
        let listed =
            Vec::from_iter(sizes.iter().flatten().take(USUAL_DAYS).map(|it| it / mean_size));
        let mean = |of: fn(f32) -> f32| {
            listed.iter().map(|&it| of(it)).sum::<f32>() / listed.len().max(1) as f32
        };
        let (usual, most) = (mean(|size| size), listed.iter().copied().fold(0.0, f32::max));
        let (size, load) = (nodes.len() as f32 / mean_size, self.load_of(at));
        [
            (load / room.max(1e-3)).min(3.0),
            size.ln_1p(),
            usual.ln_1p(),
            ((size + 0.1) / (most + 0.1)).ln().clamp(-2.0, 2.0),
            mean(|size| f32::from(size > 0.0)),
            listed.len() as f32 / USUAL_DAYS as f32,
            f32::from(sizes.first().is_some_and(Option::is_some)),
            f32::from(driver.is_new),
            f32::from(nodes.is_empty()),
            (room - load).clamp(-1.0, 2.0),
            (self.loads.iter().sum::<f32>() / room.max(1e-3) / self.followers.len() as f32)
                .min(2.0),
        ]
    }

    /// Each node's neighbours, and the features of nodes and links. A node with too few attends to itself.
    fn stop_inputs(&self) -> (Vec<i32>, Vec<Sheet>) {
        let (mut stops, mut links) = (vec![0.0; STOP_FEATURES], vec![0.0; NEAR * LINK_FEATURES]);
        let mut near = vec![0; NEAR];
        for node in self.instance.stops() {
            let own = self.evidence[node as usize];
            let features: [f32; STOP_FEATURES] = [
                1.0,
                (own.own_visits as f32).ln_1p() / 2.0,
                (own.weight + 1e-4).ln() / 4.0,
                2.0 * own.absent,
                own.votes.first().map_or(0.0, |vote| vote.share),
                (10.0 * self.loads[node as usize]).ln_1p(),
                (self.distance(DEPOT, node) / self.radius).ln_1p() / 2.0,
            ];
            stops.extend(features);
            for other in self.neighbours.of(node).iter().copied().chain([node; NEAR]).take(NEAR) {
                let distance = self.distance(node, other);
                let together =
                    own.votes.iter().map(|it| it.share * self.vote(other, it.driver).share);
                let features: [f32; LINK_FEATURES] = [
                    (distance / self.spacing).ln_1p() - 1.0,
                    (distance / self.radius).min(3.0),
                    2.0 / (1.0 + 10.0 * distance / self.spacing),
                    together.sum(),
                ];
                links.extend(features);
                near.push(other as i32);
            }
        }
        let sheets = vec![
            Sheet::floats("nodes", Rows::Nodes, STOP_FEATURES, stops),
            Sheet::floats("edges", Rows::Links, LINK_FEATURES, links),
        ];
        (near, sheets)
    }
}

/// Of the values above 0, or else 1.
fn median(values: impl Iterator<Item = f32>) -> f32 {
    let mut values = Vec::from_iter(values.filter(|&value| value > 0.0));
    values.sort_by(f32::total_cmp);
    values.get(values.len() / 2).copied().unwrap_or(1.0)
}

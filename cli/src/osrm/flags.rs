//! The `--osrm` flags, and what the commands do with them.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use ncfrs::{Geography, Metric, Plan, Point};

use crate::failure::Failure;
use crate::osrm::address::Address;
use crate::osrm::cache::Cache;
use crate::osrm::server::Server;
use crate::osrm::{growth, streets, table};
use crate::parsers::seconds;

/// A location more metres than this from a road has a wrong position, or is off the server's map.
const FAR_FROM_ROAD: f64 = 200.0;
const NAMED: usize = 10;

#[derive(Args)]
#[command(next_help_heading = "OSRM")]
pub struct Osrm {
    /// Get distances, driving times and streets from your OSRM server, such as http://localhost:5000
    #[arg(id = "osrm", long = "osrm", value_name = "URL")]
    url: Option<Address>,
    /// The most sources, and the most destinations, in one request
    #[arg(long, value_name = "N", default_value_t = 100, requires = "osrm", value_parser = clap::value_parser!(u16).range(2..))]
    osrm_block: u16,
    /// How long to wait for each reply
    #[arg(long, value_name = "SECONDS", default_value = "30", requires = "osrm", value_parser = seconds)]
    osrm_timeout: Duration,
    /// Where replies are kept for a week [default: ncfrs/osrm in the user's cache folder]
    #[arg(long, value_name = "FOLDER", requires = "osrm")]
    osrm_cache: Option<PathBuf>,
    /// Neither read nor write the cache
    #[arg(long, requires = "osrm", conflicts_with = "osrm_cache")]
    no_osrm_cache: bool,
}

/// What a command wants of the roads.
pub struct Wishes<N> {
    /// The positions that need legs, with the ids that they would like in a city.
    pub places: Vec<(Option<String>, Point)>,
    pub wants_times: bool,
    /// Says what a location is called.
    pub name: N,
    pub quiet: bool,
}

impl Osrm {
    /// That of the server, if there is one.
    pub fn profile(&self) -> Option<&str> {
        self.url.as_ref().map(Address::profile)
    }

    /// The geography with all the places that are wished for, and the server's distances and
    /// driving times. Of one that has a matrix, only the new legs are asked for.
    pub fn add_roads<N: Fn(&Geography, usize) -> String>(
        &self,
        geography: Geography,
        &Wishes { ref places, wants_times, ref name, quiet }: &Wishes<N>,
        warnings: &mut Vec<String>,
    ) -> Result<Geography, Failure> {
        let Some(mut server) = self.server() else { return Ok(geography) };
        let points = geography.points().filter(|_| geography.metric() == Metric::GreatCircle);
        let mut points = Vec::from(points.ok_or_else(|| {
            Failure::usage("--osrm needs a latitude and a longitude for each location")
        })?);
        let (mut new, side) = (growth::new_locations(&geography, places), self.osrm_block.into());
        let first = if geography.distances().or(geography.durations()).is_some() {
            points.len()
        } else {
            0
        };
        points.extend(new.iter().filter_map(|location| location.point));
        let (geography, snapped) = if first > 0 {
            let snapped = growth::fetch(&mut server, &geography, &mut new, side, quiet)?;
            (geography.with_locations(&new)?, snapped)
        } else {
            let roads = table::fetch(&mut server, &points, geography.depot(), side, quiet)?;
            warnings.extend(roads.warnings);
            let mut builder =
                geography.with_locations(&new)?.into_builder().distances(roads.distances);
            if wants_times {
                builder = builder.durations(roads.durations);
            }
            (builder.build()?, roads.snapped)
        };
        warnings.extend(server.into_warnings());
        let moves = points[first..]
            .iter()
            .zip(&snapped)
            .map(|(&own, &road)| Metric::GreatCircle.distance(own, road));
        let mut far = (first..).zip(moves).filter(|&(_, metres)| metres > FAR_FROM_ROAD);
        warnings.extend(far.by_ref().take(NAMED).map(|(location, metres)| {
            let distance = if metres < 1e3 { format!("{metres:.0} m") } else { format!("{:.1} km", metres / 1e3) };
            format!("{} is {distance} from the nearest road; check its position, and that the server's map covers it", name(&geography, location))
        }));
        warnings.extend(
            Some(far.count())
                .filter(|&more| more > 0)
                .map(|more| format!("{more} more locations are far from any road")),
        );
        Ok(geography)
    }

    /// The line that each route drives. There are none without a server.
    pub fn streets(&self, plan: &Plan, quiet: bool) -> Result<Vec<Vec<Point>>, Failure> {
        let Some(mut server) = self.server() else { return Ok(Vec::new()) };
        let routes = plan
            .routes
            .iter()
            .map(|route| route.steps.iter().filter_map(|step| step.point).collect());
        streets::fetch(&mut server, &routes.collect::<Vec<_>>(), self.osrm_block.into(), quiet)
    }

    fn server(&self) -> Option<Server> {
        let address = self.url.clone()?;
        let cache =
            if self.no_osrm_cache { Cache::off() } else { Cache::open(self.osrm_cache.clone()) };
        Some(Server::new(address, self.osrm_timeout, cache))
    }
}

//! Quotes for new orders against one plan.

use std::sync::{PoisonError, RwLock, RwLockReadGuard};

use self_cell::self_cell;

use super::order::Quote;
use super::places::{Insertion, Job, idle_vehicles};
use super::prepared::Prepared;
use crate::error::{Error, ErrorKind, Result};
use crate::problem::check::{inspect_draft, valid};
use crate::problem::departures::try_in_plan;
use crate::problem::locations::resolve;
use crate::problem::replan::{Ground, Situation};
use crate::problem::scene::Scene;
use crate::problem::{
    Balance, Day, Draft, DraftRoute, Geography, Inquiry, Location, Locations, Order, Plan, Route,
    Shipment, Stop, StopRoute, Window, validate,
};

/// A plan that is prepared to price new orders. Any number of threads may use it at once.
///
/// It keeps to the day's [`replan`](Day::replan), so it also serves in the middle of the day.
pub struct Quoter<'a> {
    book: RwLock<Book<'a>>,
}

self_cell!(
    struct Grounded<'a> {
        owner: Ground<'a>,
        #[covariant]
        dependent: Situation,
    }
);

/// The day and its plan, with all orders so far.
struct Book<'a> {
    day: Day,
    grounded: Grounded<'a>,
    plan: Plan,
    listed: Vec<StopRoute>,
    routes: Vec<Prepared>,
    balance: Balance,
}

/// An order in the terms of a book's restated day.
struct Request {
    stops: Vec<(Stop, Location)>,
    shipment: Option<Shipment>,
    job: Job,
    inquiry: Inquiry,
}

impl<'a> Quoter<'a> {
    /// Prepares a draft, which must break no rule. The cost that it claims does not matter.
    pub fn new(geography: &'a Geography, day: &Day, draft: &Draft) -> Result<Self> {
        let book = Book::new(geography, day.clone(), &Draft { cost: None, ..draft.clone() })?;
        Ok(Self { book: RwLock::new(book) })
    }

    /// The cheapest `count` places for an order, in that order. None if it fits nowhere.
    pub fn quote(&self, order: &Order, count: usize) -> Result<Vec<Quote>> {
        self.book().quotes(order, None, count)
    }

    /// For each candidate window of the order's stop, its cheapest place if it can be offered.
    pub fn quote_windows(&self, order: &Order, windows: &[Window]) -> Result<Vec<Option<Quote>>> {
        let book = self.book();
        windows.iter().map(|&window| Ok(book.quotes(order, Some(window), 1)?.pop())).collect()
    }

    /// Adds an order to the day and to the plan, in the place that was quoted for it.
    ///
    /// If that vehicle has got another order since, it changes nothing and gives
    /// [`ErrorKind::InvalidPlan`]: quote again.
    pub fn accept(&self, order: &Order, quote: &Quote) -> Result<()> {
        let mut book = self.book.write().unwrap_or_else(PoisonError::into_inner);
        let (day, draft) = book.with(order, quote)?;
        *book = Book::new(book.grounded.borrow_owner().city, day, &draft)?;
        Ok(())
    }

    /// The day and its plan, with every order that was accepted. New stops come last in the day.
    pub fn snapshot(&self) -> (Day, Plan) {
        let book = self.book();
        (book.day.clone(), book.plan.clone())
    }

    /// A book is only ever replaced whole, so a panic leaves none half changed.
    fn book(&self) -> RwLockReadGuard<'_, Book<'a>> {
        self.book.read().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<'a> Book<'a> {
    fn new(geography: &'a Geography, day: Day, draft: &Draft) -> Result<Self> {
        let grounded = Grounded::try_new(Ground::new(geography, &day)?, |ground| {
            ground.outcome(Situation::new(ground, ground.day(&day)))
        })?;
        let (ground, situation) = (grounded.borrow_owner(), grounded.borrow_dependent());
        let (mut plan, listed) = inspect_draft(situation, ground.day(&day), &ground.draft(draft));
        let scene = situation.scene(ground.day(&day));
        let routes: Vec<Prepared> =
            listed.iter().map(|route| Prepared::new(scene, route.clone())).collect();
        ground.join(&mut plan);
        let plan = ground.outcome(valid(plan))?;
        let balance = Balance::of(routes.iter().map(|route| route.workload));
        Ok(Self { day, grounded, plan, listed, routes, balance })
    }

    fn request(&self, order: &Order, window: Option<Window>) -> Result<Request> {
        let situation = self.grounded.borrow_dependent();
        let (locations, first) = (&situation.locations, situation.day(self.parted()).stops.len());
        let stops = order.stops(window);
        validate::order(&self.day, &stops, order.pairing(0).as_ref(), locations.knows_time)?;
        let is_named = |stop: &Stop| locations.ties.predecessors.contains_key(&stop.id);
        let may_contradict = |stop: &Stop| {
            stop.is_tied()
                || stop.split
                || is_named(stop)
                || stop.goods.is_some() && stops.len() > 1
        };
        if stops.iter().any(may_contradict) {
            self.refuse_contradictions(order, window)?;
        }
        // Else the compiler tests `now` before it knows of a re-plan, which a host's valgrind reports.
        let replan = std::hint::black_box(self.day.replan.as_ref());
        let now = replan.and_then(|replan| replan.now).unwrap_or(0.0);
        let stops = stops.into_iter().map(|mut stop| {
            let location = resolve(self.grounded.borrow_owner().city, &stop.place)
                .map_err(|error| error.within(format_args!("stop {:?}", stop.id)))?;
            if stop.delivers() {
                stop.release_time = stop.release_time.max(now);
            }
            Ok((stop, location))
        });
        let shipment = order.pairing(first);
        let job = Job { first, delivery: shipment.as_ref().map(|shipment| shipment.delivery) };
        Ok(Request {
            stops: stops.collect::<Result<_>>()?,
            shipment,
            job,
            inquiry: Inquiry::default(),
        })
    }

    /// The day with its orders split.
    fn parted(&self) -> &Day {
        self.grounded.borrow_owner().day(&self.day)
    }

    fn day_with(&self, order: &Order, window: Option<Window>) -> Day {
        let mut day = self.day.clone();
        day.shipments.extend(order.pairing(day.stops.len()));
        day.stops.extend(order.stops(window));
        day
    }

    fn refuse_contradictions(&self, order: &Order, window: Option<Window>) -> Result<()> {
        let (city, day) = (self.grounded.borrow_owner().city, self.day_with(order, window));
        Locations::new(city, &day)?;
        let added = day.stops.len() - self.day.stops.len();
        match Ground::new(city, &day)?.day(&day).stops.len() > self.parted().stops.len() + added {
            true => Err(Error::unsupported(format!(
                "stop {:?} must be split, so it has no one place; add it to the day and plan again",
                order.stop.id
            ))),
            false => Ok(()),
        }
    }

    /// The stops of the day that have a `name` in common with an order's.
    fn namesakes(&self, request: &Request, name: fn(&Stop) -> &Option<String>) -> Vec<usize> {
        let names =
            Vec::from_iter(request.stops.iter().map(|it| name(&it.0)).filter(|it| it.is_some()));
        let stops = if names.is_empty() { &[][..] } else { &self.day.stops };
        (0..stops.len()).filter(|&at| names.contains(&name(&stops[at]))).collect()
    }

    fn scene<'s>(&'s self, request: &'s Request) -> Scene<'s> {
        let (extra, extra_shipment) = (&request.stops, request.shipment.as_ref());
        let scene = self.grounded.borrow_dependent().scene(self.parted());
        Scene { extra, extra_shipment, inquiry: &request.inquiry, ..scene }
    }

    /// Drives the places in the order of their bounds, until none can be among the cheapest.
    fn quotes(&self, order: &Order, window: Option<Window>, count: usize) -> Result<Vec<Quote>> {
        let request = self.request(order, window)?;
        let (scene, job) = (self.scene(&request), request.job);
        let serves =
            |route: &Route, stops: &[usize]| route.visits.iter().any(|it| stops.contains(&it.stop));
        // A group of which some stops are done or locked is none in the restated day.
        let mates = self.namesakes(&request, |stop| &stop.together);
        let alternatives = self.namesakes(&request, |stop| &stop.one_of);
        if !alternatives.is_empty() && self.plan.routes.iter().any(|it| serves(it, &alternatives)) {
            return Ok(Vec::new());
        }
        let idle = idle_vehicles(scene, &self.listed, job).into_iter();
        let idle: Vec<Prepared> = idle.map(|route| Prepared::new(scene, route)).collect();
        let (mut places, imbalance) = (Vec::new(), self.balance.cost(scene.day));
        for route in self.routes.iter().chain(&idle) {
            route.bounds(scene, job, |bound, place| places.push((bound - imbalance, place, route)));
        }
        places.sort_by(|a, b| a.0.total_cmp(&b.0));

        let mut quotes: Vec<Quote> = Vec::new();
        for (bound, place, old) in places {
            if quotes.len() == count && quotes.last().is_none_or(|last| bound >= last.extra_cost) {
                break;
            }
            let (new, faults) =
                try_in_plan(scene, place.apply(scene, job, &old.route), &self.plan.routes);
            let stop = job.delivery.unwrap_or(job.first);
            let visit = new.visits.iter().find(|visit| visit.stop == stop);
            let Some(visit) =
                visit.filter(|_| faults.is_empty() && (mates.is_empty() || serves(&new, &mates)))
            else {
                continue;
            };
            let balance = self.balance.replacing(old.workload, (new.duration, new.visits.len()));
            let extra_cost = new.cost - old.cost + balance.cost(scene.day) - imbalance;
            let [stops, calls] = offsets(scene, &old.route);
            let after = place.after.map(|count| count.wrapping_add(calls));
            let quote = Quote {
                extra_cost,
                arrival: visit.arrival,
                waiting: visit.waiting,
                window,
                position: after[1],
                pickup_position: job.delivery.map(|_| after[0]),
                reload: place.reload,
                route_stops: old.route.stops.len().wrapping_add(stops),
                shift: new.shift,
                vehicle: new.vehicle,
            };
            quotes.insert(quotes.partition_point(|other| other.extra_cost <= extra_cost), quote);
            quotes.truncate(count);
        }
        request.inquiry.outcome(Ok(quotes))
    }

    /// The day and the draft with one order more.
    fn with(&self, order: &Order, quote: &Quote) -> Result<(Day, Draft)> {
        let request = self.request(order, quote.window)?;
        let (scene, job) = (self.scene(&request), request.job);
        let mut routes = self.listed.clone();
        routes.extend(idle_vehicles(scene, &self.listed, job));
        let after = [quote.pickup_position.unwrap_or(quote.position), quote.position];
        let after_anchor =
            |route: &StopRoute| after.map(|count| count.wrapping_sub(offsets(scene, route)[1]));
        let is_quoted = |route: &StopRoute| {
            route.vehicle.as_ref() == Some(&quote.vehicle)
                && route.shift == quote.shift
                && route.stops.len().wrapping_add(offsets(scene, route)[0]) == quote.route_stops
                && after_anchor(route).is_sorted()
                && after_anchor(route)[1] <= route.stops.len() + route.reloads.len()
        };
        let at = routes.iter().position(is_quoted).ok_or_else(|| {
            let vehicle = &quote.vehicle;
            let message =
                format!("the quote has lapsed: the route of vehicle {vehicle:?} has changed");
            Error::new(ErrorKind::InvalidPlan, message)
        })?;
        let places = scene.driven(&routes[at]).base.reloads.len();
        if quote.reload.is_some_and(|place| place >= places) {
            return Err(Error::invalid("the quote has a reload where its vehicle may not"));
        }
        let place = Insertion { after: after_anchor(&routes[at]), reload: quote.reload };
        let trial = place.apply(scene, job, &routes[at]);
        let mut new =
            request.inquiry.outcome(Ok(try_in_plan(scene, trial, &self.plan.routes).0))?;
        self.grounded.borrow_owner().join_route(&mut new);
        let mut new = DraftRoute::of(&new, self.plan.has_times);
        // The order's stops were numbered on from the parts and the anchors.
        let indices = new.stops.iter_mut().filter_map(|stop| stop.index.as_mut());
        indices
            .filter(|it| **it >= job.first)
            .for_each(|it| *it -= job.first - self.day.stops.len());
        let mut draft = Draft { cost: None, ..Draft::from(&self.plan) };
        match draft.routes.get_mut(at) {
            Some(route) => *route = new,
            None => draft.routes.push(new),
        }
        Ok((self.day_with(order, quote.window), draft))
    }
}

/// What turns the counts of a route's stops, and of its stops and reloads, into the whole route's.
fn offsets(scene: Scene, route: &StopRoute) -> [usize; 2] {
    scene.driven(route).underway().map_or([0; 2], |underway| underway.offsets())
}

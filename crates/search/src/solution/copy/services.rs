//! A route's services, on a day where they depend on the route.

use ncfrs_core::problem::Window;

use super::context::Context;
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::data::vehicle::{Service, later, sooner};

/// Fills in `services` by position, from start to end. A trip's loading opens when its goods are
/// released, and a choice of windows narrows to the first and the last start that are in time.
pub fn work_out<L: Legs>(
    day: &Context<L>,
    (class, nodes): (u32, &[Node]),
    drive: impl Fn(usize) -> f32,
    services: &mut Vec<Service>,
) {
    let (jobs, vehicle) = (day.jobs, day.vehicle(class));
    services.clear();
    services.push(vehicle.shift);
    let mut loading = 0;
    for (at, pair) in (1..).zip(nodes.windows(2)) {
        let mut service = day.rounded.services[pair[1] as usize];
        match jobs.tasks.get(pair[1] as usize) {
            Some(task) => {
                if task.has_varying_stay() {
                    service.duration = task.stay(class, jobs.location(pair[0])) as f32;
                }
                if task.release > 0.0 {
                    let opens = &mut services[loading].opens;
                    *opens = later(*opens, day.rounded.time(task.release));
                }
            }
            None => (loading, service.duration) = (at, vehicle.loading_time),
        }
        services.push(service);
    }
    if day.has.several_windows {
        choose_windows(day, nodes, drive, services);
    }
}

fn choose_windows<L: Legs>(
    day: &Context<L>,
    nodes: &[Node],
    drive: impl Fn(usize) -> f32,
    services: &mut [Service],
) {
    let (inner, mut time) = (1..nodes.len() - 1, services[0].opens);
    for at in inner.clone() {
        time += drive(at);
        if let Some(windows) = windows_of(day, nodes[at]) {
            let open = windows.filter(|window| time <= window.closes).map(|window| window.opens);
            services[at].opens = open.reduce(sooner).unwrap_or(services[at].opens);
        }
        time = later(time, services[at].opens) + services[at].duration;
    }
    time = services[0].closes;
    for at in inner.rev() {
        time -= drive(at + 1) + services[at].duration;
        if let Some(windows) = windows_of(day, nodes[at]) {
            let open = windows.filter(|window| window.opens <= time).map(|window| window.closes);
            services[at].closes = open.reduce(later).unwrap_or(services[at].closes);
        }
        time = sooner(time, services[at].closes);
    }
}

/// A stop's windows, if it has several. The last takes in its lateness.
pub fn windows_of<L>(day: &Context<L>, node: Node) -> Option<impl Iterator<Item = Service>> {
    let call = day.jobs.tasks.get(node as usize)?.call;
    let last = call.windows.iter().map(|window| window.end).fold(0.0, f64::max);
    (call.windows.len() > 1).then_some(call.windows.iter().map(move |&Window { start, end }| {
        let lateness = if end == last { call.max_lateness } else { 0.0 };
        day.rounded.service(Window::new(start, end + lateness), 0.0)
    }))
}

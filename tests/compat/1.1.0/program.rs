//! A user's program, written against 1.1.0.

use std::path::Path;

use ncfrs::io::{self, ReadOptions};
use ncfrs::{City, CityOptions, Options, Order, Point, Quoter, Replan, Stop};

pub fn run(folder: &Path) -> ncfrs::Result<()> {
    let city = City::load(folder.join("town"), &CityOptions::default())?;
    let day = io::read_day(folder.join("day.json"), &city, &ReadOptions::default())?.day;
    let stored = io::read_draft(folder.join("plan.json"), &day)?;
    let old = ncfrs::evaluate(&city, &day, &stored)?;
    assert_eq!(old.violations, []);

    let quoter = Quoter::new(&city, &day, &stored)?;
    let order = Order::from(Stop::new("late", Point::new(500.0, 600.0), 1.0));
    let quote = quoter.quote(&order, 1)?.remove(0);
    quoter.accept(&order, &quote)?;
    let (mut later, grown) = quoter.snapshot();
    assert!((grown.cost - old.cost - quote.extra_cost).abs() < 1e-6);

    let mut replan = Replan::new(stored);
    replan.stable = true;
    later.replan = Some(replan);
    let options = Options::from_json(std::fs::read(folder.join("options.json")).unwrap())?;
    assert!(!ncfrs::solve(&city, &later, &options)?.changes.is_empty());
    Ok(())
}

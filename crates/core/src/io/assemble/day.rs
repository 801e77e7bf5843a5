//! A file's orders and fleet, with the caller's options laid over them.

use std::collections::HashMap;

use crate::error::{Error, Result};
use crate::io::assemble::shipments;
use crate::io::contents::{Contents, Entry};
use crate::io::day_file::DayFile;
use crate::io::fields::columns::VehicleField;
use crate::io::options::ReadOptions;
use crate::io::text::trim;
use crate::io::values::clock::ends;
use crate::io::values::value::Value;
use crate::limits::MAX_DIMENSIONS;
use crate::problem::{Day, Geography, VehicleType};

impl Contents {
    /// The entries must have their places by now.
    pub(super) fn into_day(mut self, city: &Geography, options: &ReadOptions) -> Result<DayFile> {
        self.clock.is_real |= options.is_in_real_time(city.metric()) || self.has_road_times;
        for (host, mut lodger) in std::mem::take(&mut self.lodgers) {
            lodger.stop.place = self.entries[host].stop.place.clone();
            self.entries.push(lodger);
        }
        self.complete_fleet(options).map_err(|error| self.with_columns(error))?;
        self.apply_vehicle_flags(options)?;
        self.complete_terminals()?;
        self.follow_loose_columns()?;
        let hours = self.hours_of_bases();
        let placed = self.place_vehicles(city).and_then(|()| self.keep_to_depot_hours(hours));
        placed.map_err(|error| options.naming_the_fleet(error))?;
        self.follow_the_night();
        self.spell_skills_alike();
        self.remove_bases(city);
        self.settle_load_units()?;
        if let Some(text) = &options.service_time {
            let time = self.clock.duration(Value::new(text))?;
            let without = self.entries.iter_mut().filter(|entry| entry.stop.service_time == 0.0);
            without.for_each(|entry| entry.stop.service_time = time);
        }
        if self.entries.iter().any(|entry| !entry.label.is_empty()) {
            let labels = self.entries.iter_mut().map(|entry| std::mem::take(&mut entry.label));
            self.legend.labels = labels.collect();
        }
        let shipments = shipments::pair(&self.entries)?;
        let entries = std::mem::take(&mut self.entries);
        let mut stops = Vec::from_iter(entries.into_iter().map(|entry| entry.stop));
        stops.shrink_to_fit();
        let fleet = std::mem::take(&mut self.fleet);
        let mut day = Day { stops, fleet, shipments, ..std::mem::take(&mut self.day) };
        let costs = [&mut day.cost_per_uneven_duration, &mut day.cost_per_uneven_stops];
        for (cost, flag) in costs.into_iter().zip(options.balance) {
            *cost = flag.unwrap_or(*cost);
        }
        add_dispatch_flags(&mut day, options);
        self.add_date(&mut day, city, options);
        spell_goods_alike(&mut day, city);
        day.speed = options.speed.map(|(speed, _)| speed).or(self.speed);
        self.add_periods(&mut day, city, options)?;
        day.replan = self.replan(&day, options)?;
        self.settle_time_unit(&day, city, options)?;
        Ok(DayFile {
            day,
            warnings: self.warnings,
            legend: self.legend,
            model: None,
            initial: self.initial,
        })
    }

    /// Only habits need a date that the file does not state, and an earlier release refuses a day that
    /// has one.
    pub(super) fn add_date(&self, day: &mut Day, city: &Geography, options: &ReadOptions) {
        let is_wanted = options.wants_date || options.habits.is_some() || city.habits().is_some();
        let implied = self.clock.first_date().or(self.date_in_name).filter(|_| is_wanted);
        let [given, implied] = [options.date, implied].map(|date| date.map(|it| it.to_string()));
        day.date = given.or(day.date.take()).or(implied);
    }

    fn complete_fleet(&mut self, options: &ReadOptions) -> Result<()> {
        if self.fleet.is_empty() {
            self.fleet.push(VehicleType { capacity: Vec::new(), ..VehicleType::new(0.0) });
        }
        if let Some(count) = options.vehicles {
            let [vehicle] = self.fleet.as_mut_slice() else {
                return Err(Error::invalid(
                    "--vehicles cannot limit a fleet of several types; give each type its count",
                ));
            };
            if count > vehicle.vehicle_ids.len() {
                vehicle.vehicle_ids.clear();
            }
            vehicle.vehicle_ids.truncate(count);
            vehicle.count = Some(count);
        }
        let loads = self.entries.iter().flat_map(Entry::loads);
        let dimensions = loads.clone().map(Vec::len).max().unwrap_or(1).max(1);
        if dimensions > MAX_DIMENSIONS {
            return Err(Error::invalid(format!(
                "the loads have {dimensions} dimensions; the limit is {MAX_DIMENSIONS}"
            )));
        }
        // Columns and flags are paired by their order, so one too few would shift the rest.
        let must_match = options.capacity.is_some() || !self.legend.load_names.is_empty();
        let has_loads = loads.flatten().any(|&load| load > 0.0);
        for vehicle in &mut self.fleet {
            if let Some(capacity) = &options.capacity {
                vehicle.capacity.clone_from(capacity);
            }
            if vehicle.capacity.is_empty() && has_loads {
                return Err(Error::invalid(
                    "the file does not say what a vehicle holds; give --capacity or --fleet",
                ));
            }
            if vehicle.capacity.is_empty() {
                vehicle.capacity = vec![f64::INFINITY; dimensions];
            }
            if must_match && has_loads && vehicle.capacity.len() != dimensions {
                return Err(Error::invalid(format!(
                    "the capacity has {} dimensions, but the loads have {dimensions}; in \
                     --capacity a comma parts dimensions",
                    vehicle.capacity.len()
                )));
            }
        }
        if options.capacity.is_some() {
            self.capacity_units = options.capacity_units();
        }
        Ok(())
    }

    fn apply_vehicle_flags(&mut self, options: &ReadOptions) -> Result<()> {
        for (field, text) in &options.vehicle_fields {
            let mut value = Value::new(text);
            if *field == VehicleField::Shift {
                // These two only say whether its bare numbers are on the clock.
                if matches!(options.time_unit.as_str(), "clock" | "s") {
                    value.unit = &options.time_unit;
                }
                self.clock.survey([ends(value)].into_iter())?;
            }
            if field.prices_time() {
                let is_surcharge = *field == VehicleField::CostPerOvertime;
                self.note_price(value, is_surcharge, || field.name().to_owned());
            }
            let mut set = |vehicle| field.set(vehicle, value, &mut self.clock);
            self.fleet
                .iter_mut()
                .try_for_each(&mut set)
                .map_err(|error| error.within(field.name()))?;
        }
        Ok(())
    }

    /// `Chilled` and `chilled.` are one skill, which keeps the first spelling met.
    fn spell_skills_alike(&mut self) {
        let of_fleet = self.fleet.iter_mut().flat_map(|vehicle| &mut vehicle.skills);
        let of_stops = self.entries.iter_mut().flat_map(|entry| &mut entry.stop.skills);
        spell_alike(of_fleet.chain(of_stops));
    }
}

fn add_dispatch_flags(day: &mut Day, options: &ReadOptions) {
    day.incompatible.extend_from_slice(&options.incompatible);
    day.compact = options.compact.unwrap_or(day.compact);
    day.cost_per_spread = options.cost_per_spread.or(day.cost_per_spread);
    if let Some(cost) = options.cost_per_other_vehicle {
        let stops = day.stops.iter_mut().filter(|stop| !stop.preferred_vehicles.is_empty());
        stops
            .filter(|it| it.cost_per_other_vehicle == 0.0)
            .for_each(|it| it.cost_per_other_vehicle = cost);
    }
}

/// The same for kinds of goods, where the city's spelling comes first.
fn spell_goods_alike(day: &mut Day, city: &Geography) {
    let mut of_city = city.incompatible().to_vec();
    let pairs = of_city.iter_mut().chain(&mut day.incompatible);
    let of_stops = day.stops.iter_mut().filter_map(|stop| stop.goods.as_mut());
    spell_alike(pairs.flat_map(|pair| [&mut pair.first, &mut pair.second]).chain(of_stops));
}

fn spell_alike<'n>(names: impl Iterator<Item = &'n mut String>) {
    let mut spellings = HashMap::new();
    for name in names {
        let key = trim(name).trim_end_matches('.').to_lowercase();
        let first = spellings.entry(key).or_insert_with(|| trim(name).to_owned());
        name.clone_from(first);
    }
}

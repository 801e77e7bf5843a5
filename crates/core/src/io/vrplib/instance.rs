//! A VRPLIB file as a day.

use std::collections::BTreeSet;

use crate::error::{Error, Result};
use crate::io::contents::{Contents, Entry};
use crate::io::text::quoted;
use crate::io::vrplib::document::{Document, node_index};
use crate::io::vrplib::rows::Rows;
use crate::io::vrplib::{fleet, weights};
use crate::limits::{MAX_DIMENSIONS, MAX_LOCATIONS};
use crate::problem::{Metric, Point, Rounding, Window};

/// The problem types whose every rule is honoured.
const TYPES: [&str; 26] = [
    "CVRP", "VRP", "ACVRP", "DCVRP", "ADCVRP", "DVRP", "OVRP", "COVRP", "VRPTW", "CVRPTW",
    "OVRPTW", "HFVRP", "HVRP", "HFVRPTW", "TSP", "ATSP", "TSPTW", "MDVRP", "MDVRPTW", "SDVRPTW",
    "MTVRP", "MTVRPTW", "MTVRPTWR", "PCVRP", "PCVRPTW", "VRPB",
];

pub fn parse(text: &str) -> Result<Contents> {
    let mut contents = Contents::default();
    let document = Document::parse(text, &mut contents.warnings)?;
    let kind = document.word("TYPE").unwrap_or_else(|| "CVRP".to_owned());
    if !TYPES.contains(&kind.as_str()) {
        return Err(Error::unsupported(format!(
            "TYPE {} has rules that ncfrs cannot honour",
            quoted(&kind)
        )));
    }
    let size = dimension(&document, text.len())?;
    let is_tour = kind.contains("TSP");
    contents.legend.title = document.text("NAME").unwrap_or_default().to_owned();
    measure(&document, size, &mut contents)?;
    let nodes = read_nodes(&document, size, &mut contents)?;
    let needs = [
        ("DEMAND_SECTION", !is_tour),
        ("TIME_WINDOW_SECTION", kind.contains("TW")),
        ("BACKHAUL_SECTION", kind == "VRPB"),
        ("PRIZE_SECTION", kind.starts_with("PC")),
        ("RELEASE_TIME_SECTION", kind.ends_with("TWR")),
        ("VEHICLES_RELOAD_DEPOT_SECTION", kind.starts_with("MT")),
        ("VEHICLES_ALLOWED_CLIENTS_SECTION", kind.starts_with("SD")),
    ];
    if let Some((name, _)) = needs.iter().find(|(name, needed)| *needed && !document.has(name)) {
        return Err(Error::invalid(format!("there is no {name}; is the file cut off?")));
    }
    for depot in depots(&document, &nodes, is_tour)? {
        contents.mark_depot(depot)?;
        contents.entries[depot].is_base = true;
    }
    if let Some(time) =
        document.number("SERVICE_TIME")?.filter(|_| !document.has("SERVICE_TIME_SECTION"))
    {
        let stops = contents.entries.iter_mut().filter(|entry| !entry.is_base);
        stops.for_each(|entry| entry.stop.service_time = time);
    }
    let has_service = contents.entries.iter().any(|entry| entry.stop.service_time > 0.0);
    contents.fleet = fleet::read(&document, &kind, has_service, &nodes, &mut contents.entries)?;
    Ok(contents)
}

fn dimension(document: &Document, file_length: usize) -> Result<usize> {
    let size =
        document.count("DIMENSION")?.ok_or_else(|| Error::invalid("DIMENSION is missing"))?;
    if !(1..=MAX_LOCATIONS).contains(&size) {
        return Err(Error::invalid(format!("DIMENSION {size} is not from 1 to {MAX_LOCATIONS}")));
    }
    if size > file_length / 2 {
        return Err(Error::invalid(format!(
            "DIMENSION is {size}, more than a file of {file_length} bytes holds; is it cut off?"
        )));
    }
    Ok(size)
}

/// Sets the metric and its rounding, or the matrix.
fn measure(document: &Document, size: usize, contents: &mut Contents) -> Result<()> {
    let has_matrix = document.has("EDGE_WEIGHT_SECTION");
    let default = if has_matrix { "EXPLICIT" } else { "EUC_2D" };
    let kind = document.word("EDGE_WEIGHT_TYPE").unwrap_or_else(|| default.to_owned());
    // LKH rounds after it multiplies by SCALE.
    let scale = document.number("SCALE")?.unwrap_or(1.0);
    let (metric, rounding) = match kind.as_str() {
        "EXPLICIT" => {
            contents.distances = Some(weights::read(document, size)?);
            return Ok(());
        }
        _ if has_matrix => {
            return Err(Error::invalid(format!(
                "there is an EDGE_WEIGHT_SECTION, but EDGE_WEIGHT_TYPE is {kind}, not EXPLICIT"
            )));
        }
        "EXACT_2D" => (Metric::Euclidean, Rounding::None),
        "FLOOR_2D" if scale == 10.0 => (Metric::Euclidean, Rounding::Dimacs),
        "EUC_2D" | "CEIL_2D" | "FLOOR_2D" if scale > 1.0 => {
            contents.warnings.push(format!("distances are exact, not rounded at SCALE {scale}"));
            (Metric::Euclidean, Rounding::None)
        }
        "EUC_2D" => (Metric::Euclidean, Rounding::Nearest),
        "CEIL_2D" => (Metric::Euclidean, Rounding::Up),
        "ATT" => (Metric::TsplibAtt, Rounding::None),
        "GEO" => (Metric::TsplibGeo, Rounding::None),
        _ => {
            return Err(Error::unsupported(format!(
                "EDGE_WEIGHT_TYPE {} is not one of EUC_2D, EXACT_2D, CEIL_2D, ATT, GEO and EXPLICIT",
                quoted(&kind)
            )));
        }
    };
    if !document.has("NODE_COORD_SECTION") {
        return Err(Error::invalid("there is no NODE_COORD_SECTION; is the file cut off?"));
    }
    (contents.metric, contents.rounding) = (metric, Some(rounding));
    Ok(())
}

/// Fills in the entries, and returns their node numbers in rising order.
fn read_nodes(document: &Document, size: usize, contents: &mut Contents) -> Result<Vec<u64>> {
    let section = |name, widths| document.rows(name, widths, ("DIMENSION", size));
    let points = match section("NODE_COORD_SECTION", 2..=2)? {
        None => section("DISPLAY_DATA_SECTION", 2..=2)?,
        points => points,
    };
    let demands = section("DEMAND_SECTION", 1..=MAX_DIMENSIONS)?;
    let windows = section("TIME_WINDOW_SECTION", 2..=2)?;
    let services = section("SERVICE_TIME_SECTION", 1..=1)?;
    let pickups = section("BACKHAUL_SECTION", 1..=MAX_DIMENSIONS)?;
    let releases = section("RELEASE_TIME_SECTION", 1..=1)?;
    let prizes = section("PRIZE_SECTION", 1..=1)?;
    let present: Vec<&Rows> =
        [&points, &demands, &windows, &services, &pickups, &releases, &prizes]
            .into_iter()
            .flatten()
            .collect();
    let nodes = present.first().map_or_else(|| (1..=size as u64).collect(), |r| r.numbers.clone());
    present.iter().try_for_each(|rows| rows.expect_numbers(&nodes))?;
    // TSPLIB's GEO gives the latitude first.
    let point = if contents.metric == Metric::TsplibGeo { Point::lat_lon } else { Point::new };
    let entry = |(index, number): (usize, &u64)| {
        let position = points.as_ref().map(|rows| rows.get(index));
        let mut entry = Entry::new(number.to_string(), position.map(|at| point(at[0], at[1])));
        entry.label = points.as_ref().map_or("", |rows| rows.label(index)).to_owned();
        if let Some(rows) = &demands {
            entry.stop.demand.clear();
            entry.stop.demand.extend(rows.get(index));
        }
        if let Some(window) = windows.as_ref().map(|rows| rows.get(index)) {
            entry.stop.window = Window::new(window[0], window[1]);
        }
        entry.stop.service_time = services.as_ref().map_or(0.0, |rows| rows.get(index)[0]);
        entry.stop.pickup = pickups.as_ref().map_or(Vec::new(), |rows| rows.get(index).to_vec());
        entry.stop.release_time = releases.as_ref().map_or(0.0, |rows| rows.get(index)[0]);
        // In PyVRP's dialect a stop with no prize must be served.
        entry.stop.prize =
            prizes.as_ref().map(|rows| rows.get(index)[0]).filter(|&prize| prize != 0.0);
        entry
    };
    contents.entries = nodes.iter().enumerate().map(entry).collect();
    Ok(nodes)
}

/// In the file's order.
fn depots(document: &Document, nodes: &[u64], is_tour: bool) -> Result<Vec<usize>> {
    let Some(section) = document.section("DEPOT_SECTION") else {
        let cut_off = "there is neither a DEPOT_SECTION nor EOF; is the file cut off?";
        return if document.is_closed || is_tour {
            Ok(vec![0])
        } else {
            Err(Error::invalid(cut_off))
        };
    };
    let words = section.body.split_whitespace().take_while(|&word| word != "-1");
    let place = format!("line {}: DEPOT_SECTION", section.line);
    let depots = words.map(|word| node_index(word, nodes)).collect::<Result<BTreeSet<_>>>();
    match depots.map_err(|error| error.within(&place))? {
        none if none.is_empty() => {
            Err(Error::invalid(format!("{place} names no node; is the file cut off?")))
        }
        depots => Ok(depots.into_iter().collect()),
    }
}

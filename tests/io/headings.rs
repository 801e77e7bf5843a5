use ncfrs::{Point, VehicleType};

use super::*;

const VAN: Flags = &[("capacity", "900"), ("speed", "30km/h")];

fn sheet(header: &str, depot: &str) -> String {
    format!("{header}\n{depot};Nord;52,09;5,12;0;;;\nA1;Bäcker;52,115;5,065;120;08:00;12:00;5\n")
}

/// A plain day with one more column.
fn with_column(heading: &str, cell: &str) -> String {
    format!("id;lat;lon;weight;{heading}\ndepot;52;5;0;\na;52.1;5;9;{cell}\n")
}

#[test]
fn headings_and_depots_are_read_in_seven_languages() {
    let sheets = [
        (
            "Store ID;Store name;CUSTOMER_LATITUDE;delivery_lng;Total weight kg;Deliver after;Deliver by;Unloading time (min)",
            "Warehouse",
        ),
        (
            "orderNumber;Customer;GeocodedLatitude;GeocodedLongitude;Gross weight;Window 1 start;Window 1 end;dwell_minutes",
            "DEPOT",
        ),
        (
            "Kunden-Nr.;Kunde;Breite;Länge;Bruttogewicht;Zeitfenster von;Zeitfenster bis;Standzeit (Minuten)",
            "Lager",
        ),
        (
            "Auftragsnummer;Firma;Breitengrad;Laengengrad;Menge;Lieferung ab;Spätestens;Dauer in min",
            "Zentrallager",
        ),
        (
            "N° de commande;Nom du client;Latitude;Longitude;Quantité;Début du créneau;Fin du créneau;Durée (min)",
            "Entrepôt",
        ),
        (
            "Commande;Nom;Latitude;Longitude;Poids brut;De;À;Temps de service (min)",
            "De\u{301}po\u{302}t",
        ),
        (
            "Pedido;Cliente;Latitud;Longitud;Bultos;Hora de inicio;Hora de fin;Tiempo de servicio (minutos)",
            "Almacén",
        ),
        ("Codigo;Nombre;Latitud;Longitud;Cantidad;Desde;Hasta;Duracion (min)", "almacen"),
        (
            "Nº do pedido;Nome;Latitude;Longitude;Quantidade;Início da janela;Fim da janela;Tempo de serviço (min)",
            "Armazém",
        ),
        ("Ordine;Cliente;Latitudine;Longitudine;Colli;Dalle;Alle;Sosta (minuti)", "Magazzino"),
        ("Klantnummer;Klant;Breedtegraad;Lengtegraad;Aantal;Van;Tot;Lostijd (minuten)", "Magazijn"),
    ];
    for (header, depot) in sheets {
        let (geography, file) = read(sheet(header, depot), VAN);
        let stop = &file.day.stops[0];
        assert_eq!((ids(&file.day), demands(&file.day)), (vec!["A1"], vec![120.0]), "{header}");
        assert_eq!((stop.window, stop.service_time), (hours(8.0, 12.0), 300.0), "{header}");
        assert_eq!(geography.points().unwrap()[1], Point::lat_lon(52.115, 5.065), "{header}");
        assert!(!file.warnings.concat().contains("not used"), "{:?}", file.warnings);
    }
}

#[test]
fn a_column_that_looks_like_a_rule_is_refused_until_it_is_left_out() {
    let rules = [
        ("Godziny", "08:00-12:00"),
        ("Termin dostawy", "14:30"),
        ("Delivery slot", "morning"),
        ("Lunch break", "12:00-13:00"),
        ("Pickup volume", "20"),
        ("Max vehicle height", "3.2"),
        ("Deliver by", "12"),
        ("Tail lift", "yes"),
        ("Priorität", "hoch"),
        ("Parking time (min)", "10"),
    ];
    for (heading, cell) in rules {
        refused(with_column(heading, cell), VAN, &[heading, "looks like a rule", "--column"]);
        let ignore = format!("ignore={heading}");
        assert_eq!(ids(&day(with_column(heading, cell), &[VAN[0], ("column", &ignore)])), ["a"]);
        assert_eq!(ids(&day(with_column(heading, ""), VAN)), ["a"]);
    }
    refused(with_column("window;window 2", "8:00-9:00;14:00-15:00"), VAN, &["window 2"]);
    let json = r#"{"depot": {"x": 0, "y": 0}, "stops": [{"x": 1, "y": 1, "due": "12:00"}]}"#;
    refused(json, &[], &["\"due\"", "looks like a rule"]);
}

#[test]
fn a_column_that_only_informs_changes_nothing() {
    let plain = day(with_column("", ""), VAN);
    let columns = [
        ("Created at", "2026-03-04 08:30"),
        ("Order time", "08:30"),
        ("Delivery date", "2026-03-04"),
        ("Invoice due date", "04.04.2026"),
        ("Ship to", "10023"),
        ("House number", "8-12"),
        ("Phone", "030-1234"),
        ("Credit limit", "5000"),
        ("Service level", "Express"),
        ("Delivery from", "North hall"),
        ("Signature required", "yes"),
        ("Unit weight", "0.5"),
        ("Colli", "3"),
        ("volume_litres", "3"),
        ("Länge", "1.2"),
        ("Tot", "12"),
        ("Postal code", "3511"),
        ("depot_lat", "52.0"),
    ];
    for (heading, cell) in columns {
        let (_, file) = read(with_column(heading, cell), VAN);
        assert_eq!(file.day, plain, "{heading}");
        warned(&file, &["not used", heading]);
    }
}

#[test]
fn a_failure_says_what_was_made_of_the_columns() {
    let polish =
        sheet("id;name;Szerokość;Długość;weight;a1;a2;a3", "Baza").replace("08:00;12:00;5", ";;");
    refused(
        polish,
        VAN,
        &["no position", "\"weight\" as demand", "not understood: \"Szerokość\", \"Długość\""],
    );
    refused("Numer;Waga\n1;2\n", VAN, &["no header", "not understood: \"Numer\", \"Waga\""]);
    refused(
        "id,customer_lat,store_lat,lon\ndepot,1.5,2.5,3\n",
        &[],
        &["customer_lat", "store_lat", "--column lat="],
    );
}

#[test]
fn a_name_stays_the_id_where_it_names_the_depot() {
    assert_eq!(ids(&day("name,store_id,x,y\ndepot,0,0,0\nMill,7,1,1\n", &[])), ["Mill"]);
    assert_eq!(ids(&day("name,store_id,x,y\nYard,depot,0,0\nMill,7,1,1\n", &[])), ["7"]);
    assert_eq!(ids(&day("Kunde,x,y\nLager,0,0\nMühle,1,1\n", &[])), ["Mühle"]);
}

#[test]
fn a_fleet_is_read_in_other_words() {
    let scratch = Scratch::new();
    let fleet =
        |header: &str| scratch.file("fleet.csv", &format!("{header}\nvan;2;1;40;2;80;7;15\n"));
    let mut expected = VehicleType::new(1000.0);
    (expected.id, expected.count, expected.shift) = ("van".into(), Some(2), hours(7.0, 15.0));
    (expected.fixed_cost, expected.cost_per_distance, expected.max_distance) =
        (40.0, 0.002, Some(80e3));
    let headers = [
        "Type;Number of vehicles;Payload (t);Cost per day;Rate per km (EUR);Maximum distance (km);Shift from;Shift until",
        "Fahrzeug;Anzahl;Nutzlast (t);Fixkosten;Kosten pro km;Max. Strecke (km);Schichtbeginn;Schichtende",
        "Véhicule;Nombre;Capacité (t);Coût fixe;Coût par km;Distance maximale (km);Début;Fin",
        "Nombre;Cantidad;Capacidad (t);Coste fijo;Coste por km;Distancia máxima (km);Inicio del turno;Fin del turno",
    ];
    let orders = with_column("", "").replace("weight", "Gewicht (kg)");
    for header in headers {
        assert_eq!(
            day(&orders, &[VAN[1], ("fleet", &fleet(header))]).fleet,
            [expected.clone()],
            "{header}"
        );
    }
    let monthly = fleet(&headers[0].replace("per day", "per month"));
    refused(
        &orders,
        &[VAN[1], ("fleet", &monthly)],
        &["Cost per month", "looks like a rule", "\"Number of vehicles\" as count"],
    );
}

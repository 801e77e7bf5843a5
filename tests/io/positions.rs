use ncfrs::Point;

use super::*;

fn table(headings: &str, cells: &str) -> String {
    format!("id\t{headings}\ndepot\t{cells}\n")
}

#[test]
fn every_spelling_gives_the_same_position() {
    let spellings = [
        ("lat\tlon", "52°05'24\"S\t0°07'12\"W"),
        ("lat\tlon", "S 52° 5,4'\tW 0° 7,2'"),
        ("lat\tlon", "-52º05′24″\t-0º07′12″"),
        ("lat\tlon", "52 05 24 S\t-0:07:12"),
        ("Coordinates", "-52.09,-0.12"),
        ("GPS", "(-52.09, -0.12)"),
        ("Koordinaten", "-52,09; -0,12"),
        ("Position", "-52,09 -0,12"),
        ("Location", "-52.09, -0.12"),
        ("lon/lat", "[-0.12, -52.09]"),
        ("geometry", "POINT (-0.12 -52.09)"),
        ("Coordenadas", "0°07'12\"W 52°05'24\"S"),
        ("Lat, Long", "S 52° 05.400' W 0° 07.200'"),
    ];
    for (headings, cells) in spellings {
        let Point { x, y } = read(table(headings, cells), &[]).0.points().unwrap()[0];
        assert!((x + 0.12).abs() < 1e-12 && (y + 52.09).abs() < 1e-12, "{cells}: {y}, {x}");
    }
}

#[test]
fn a_position_with_two_readings_is_refused() {
    refused(table("lat\tlon", "52°05'N\t5°07'O"), &[], &["line 2", "E or W"]);
    refused(table("lat\tlon", "5°07'E\t52°05'N"), &[], &["line 2", "not a latitude"]);
    refused(table("lat\tlon", "52°75'N\t5°07'E"), &[], &["line 2", "not a latitude"]);
    refused(table("coordinates", "[5.12, 52.09]"), &[], &["line 2", "lon/lat"]);
    refused(table("coordinates", "52.09, 5.12") + "a\t52,09\n", &[], &["line 3", "not a position"]);
}

#[test]
fn only_a_plane_that_looks_like_degrees_gets_a_warning() {
    let warnings = |rows: &str| read(format!("id,x,y\n{rows}"), &[]).1.warnings.len();
    assert_eq!(warnings("depot,-73.98,40.75\na,-73.91,40.71\n"), 1);
    assert_eq!(warnings("depot,0.51,0.52\na,0.03,0.97\n"), 0);
    assert_eq!(warnings("depot,40,50\na,45,55\n"), 0);
}

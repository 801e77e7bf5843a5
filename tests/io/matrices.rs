use super::*;

const ORDERS: &str = "id,demand\ndepot,0\na,1\nb,1\n";
const LEGS: [f64; 9] = [0.0, 1.5, 2.0, 3.0, 0.0, 4.0, 5.0, f64::INFINITY, 0.0];

fn with_matrix(matrix: &str) -> ncfrs::Result<(Geography, DayFile)> {
    let scratch = Scratch::new();
    let flags = [("capacity", "5"), ("distances", &scratch.file("roads", matrix))];
    parse_problem(ORDERS.as_bytes(), &options(&flags))
}

#[test]
fn every_layout_gives_the_same_matrix() {
    let layouts = [
        "0,1.5,2\n3,0,4\n5,null,0\n",
        "0;1,5;2\n3;0;4\n5;2147483647;0\n",
        "0  1.5 2\n3 0 4\n5 inf 0\n",
        "Road distances\n\n,depot,a,b\ndepot,0,1.5,2\na,3,0,4\nb,5,,0\n",
        ",DEPOT,A,B\ndepot,0,1.5,2\na,3,0,4\nb,5,inf,0\n",
        ",1,2,3\n1,0,1.5,2\n2,3,0,4\n3,5,inf,0\n",
        "-,1.5,2\n3,-,4\n5,-,-\n",
        "depot,a,b\n0,1.5,2\n3,0,4\n5,inf,0\n",
        "depot\t0\t1.5\t2\na\t3\t0\t4\nb\t5\tinf\t0\n",
        "depot,a,b\ndepot,0,1.5,2\na,3,0,4\nb,5,NA,0\n",
        "from,b,other,depot,a\na,4,9,3,0\nb,0,9,5,inf\nother,9,0,9,9\ndepot,2,9,0,1.5\n",
        ",0,1,2\n0,0,1.5,2\n1,3,0,4\n2,5,inf,0\n",
        "from,to,distance\ndepot,a,1.5\ndepot,b,2\na,depot,3\na,b,4\nb,depot,5\nb,a,inf\n",
        "[[0, 1.5, 2], [3, 0, 4], [5, null, 0]]",
        r#"{"code": "Ok", "distances": [[0, 1.5, 2], [3, 0, 4], [5, null, 0]]}"#,
    ];
    for layout in layouts {
        let (geography, _) =
            with_matrix(layout).unwrap_or_else(|error| panic!("{layout}: {error}"));
        assert_eq!(geography.distances().unwrap().entries(), LEGS, "{layout}");
    }
}

#[test]
fn a_matrix_that_does_not_fit_is_refused_by_name() {
    let cases = [
        ("0,1\n1,0\n", "2 rows, but there are 3 locations"),
        ("0,1,2\n3,0,4\n", "not square"),
        (",depot,a\ndepot,0,1\na,1,0\nTotal,1,1\n", "not square"),
        ("0,1,2\n3,0,4\n5\n", "line 3"),
        ("0,1,2\n3,0,far\n5,6,0\n", "line 2, cell 3"),
        ("0,1,2\n3,0,-4\n5,6,0\n", "-4"),
        ("0,1,2\n,0,4\n,,0\n", "half of the matrix"),
        (",depot,a\ndepot,0,1\na,1,0\n", "no row for \"b\""),
        (r#"{"code": "Ok", "durations": [[1, 2, 3]]}"#, "not square"),
        (r#"{"code": "TooBig", "message": "Too many table coordinates"}"#, "TooBig"),
    ];
    for (matrix, words) in cases {
        let error = with_matrix(matrix).unwrap_err();
        assert!(error.message().contains(words), "{matrix}: {error}");
    }
}

#[test]
fn an_osrm_reply_gives_times_and_says_when_they_stand_in_for_distances() {
    let times = r#""durations": [[0, 10, 20], [10, 0, 30], [20, 30, 0]]"#;
    let both =
        format!(r#"{{"code": "Ok", {times}, "distances": [[0, 1, 2], [1, 0, 3], [2, 3, 0]]}}"#);
    let (geography, file) = with_matrix(&both).unwrap();
    let driven = plan(&geography, &file.day, &[&["a", "b"]]);
    assert_eq!((driven.distance, driven.duration, file.warnings.len()), (6.0, 60.0, 0));
    let (geography, file) = with_matrix(&format!(r#"{{"code": "Ok", {times}}}"#)).unwrap();
    assert_eq!(plan(&geography, &file.day, &[&["a", "b"]]).cost, 60.0);
    assert!(file.warnings[0].contains("no distances"));
}

#[test]
fn a_list_of_legs_takes_units_from_its_headings() {
    let list = "From,To,Distance (km),Time (min)\ndepot,a,1,2\ndepot,b,2,4\na,b,1.5,3\n";
    let (geography, file) = with_matrix(list).unwrap();
    let driven = plan(&geography, &file.day, &[&["a", "b"]]);
    assert_eq!((driven.distance, driven.duration), (4500.0, 540.0));
    assert!(file.warnings[0].contains("3 legs are not listed"));
}

use super::*;

const DAY: &str = "id,name,x,y,weight\ndepot,Yard,0,0,0\na,Mill,1,1,5\nb,Farm,2,2,7\n";
const VAN: Flags = &[("capacity", "20")];

#[test]
fn notes_under_the_table_are_passed_over_by_name() {
    let notes = [
        "\nCall the office, then go\n",
        "Ring twice at the mill\n",
        "Driver:,Jan\nPrinted:,Monday\n",
        "Total,,,,12\nThanks\n",
        "\n,,Gate code is 1234\n",
    ];
    for note in notes {
        let (_, file) = read(format!("{DAY}{note}"), VAN);
        assert_eq!(ids(&file.day), ["a", "b"], "{note}");
        warned(&file, &["passed over as a note"]);
    }
}

#[test]
fn an_order_that_lacks_its_numbers_is_no_note() {
    for row in ["c\n", "c,Old Mill,,,\n", "\nc,Inn,,,3\n", "Ring twice at the mill\nc,Inn,3,3,3\n"]
    {
        refused(format!("{DAY}{row}"), VAN, &["line"]);
    }
}

#[test]
fn a_stop_without_a_position_may_be_called_like_a_total() {
    let scratch = Scratch::new();
    let matrix = scratch.file("legs.csv", "0,1\n1,0\n");
    assert_eq!(ids(&day("id\ndepot\nSoma\nTotal\n", &[("distances", &matrix)])), ["Soma"]);
    assert_eq!(day(format!("{DAY}Totale,,,,12\n"), VAN), day(DAY, VAN));
}

#[test]
fn the_depot_may_be_listed_twice() {
    assert_eq!(day(format!("{DAY}Depot,Yard,0,0,\n"), VAN), day(DAY, VAN));
    let yard = format!("{DAY}depot,Yard,0,0,0\n").replace("depot", "7");
    assert_eq!(day(yard, &[VAN[0], ("depot", "7")]), day(DAY, VAN));
    let timed = "id,x,y,from,to\ndepot,0,0,7:00,\na,1,1,,\ndepot,0,0,,16:00\n";
    assert_eq!(day(timed, &[("speed", "1m/s")]).fleet[0].shift, hours(7.0, 16.0));
    refused(timed.replace("7:00,", "7:00,8:00"), &[], &["line 4", "other hours"]);
}

#[test]
fn only_the_surest_mark_makes_the_depot() {
    let (_, file) = read(format!("{DAY}Warehouse,,3,3,0\nc,Home Depot,4,4,9\n"), VAN);
    assert_eq!((ids(&file.day), file.warnings.len()), (vec!["a", "b", "Warehouse", "c"], 1));
    warned(&file, &["line 5", "looks like a depot"]);
    let (_, file) = read(DAY.replace("depot,Yard", "0,Depot North"), VAN);
    assert_eq!(ids(&file.day), ["a", "b"]);
    warned(&file, &["line 2", "taken as the depot"]);
    refused(DAY.replace("depot,Yard,0,0,0", "Lager,Yard,0,0,3"), VAN, &["no depot"]);
}

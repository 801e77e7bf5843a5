use super::exercise::packed;
use super::*;

const VAN: Flags = &[("capacity", "900"), ("speed", "30km/h")];

fn xlsx(rows: &[&str]) -> Vec<u8> {
    let cell = |text: &str| match text.strip_prefix('=') {
        Some(formula) => format!("<c><f>{formula}</f></c>"),
        None => format!("<c t=\"inlineStr\"><is><t>{text}</t></is></c>"),
    };
    let rows = rows
        .iter()
        .map(|row| format!("<row>{}</row>", row.split(',').map(cell).collect::<String>()));
    packed(
        format!("<worksheet><sheetData>{}</sheetData></worksheet>", rows.collect::<String>())
            .as_bytes(),
    )
}

fn ods(rows: &str) -> Vec<u8> {
    packed(
        format!("<office:body><table:table table:name=\"a\">{rows}</table:table></office:body>")
            .as_bytes(),
    )
}

#[test]
fn one_sheet_is_one_day_as_xlsx_xls_and_ods() {
    for format in ["xlsx", "xls", "ods"] {
        let (_, file) = read(project_bytes(&format!("tests/io/files/monday.{format}")), VAN);
        assert_eq!((ids(&file.day), demands(&file.day)), (vec!["A1", "A2"], vec![120.0, 75.0]));
        let times: Vec<_> =
            file.day.stops.iter().map(|stop| (stop.service_time, stop.window)).collect();
        assert_eq!(
            times,
            [(300.0, hours(8.5, 12.0)), (600.0, hours(9.0, f64::INFINITY))],
            "{format}"
        );
        warned(&file, &["row 6 is hidden"]);
    }
}

#[test]
fn a_result_that_was_never_calculated_is_refused_by_cell() {
    for format in ["xlsx", "xls"] {
        refused(
            project_bytes(&format!("tests/io/files/uncalculated.{format}")),
            VAN,
            &["cell E3", "recalculate"],
        );
    }
    let seed = String::from_utf8(project_bytes("fuzz/seeds/workbook/ods-content.xml")).unwrap();
    let (before, rest) = seed.split_once("table:formula=\"of:=100+20\"").unwrap();
    let after = rest.split_once("</table:table-cell>").unwrap().1;
    refused(
        packed(format!("{before}table:formula=\"of:=1\"/>{after}").as_bytes()),
        VAN,
        &["cell D5"],
    );
    refused(xlsx(&["id,x,y,Deliver by", "depot,0,0", "a,1,1,=A1"]), &[], &["cell D3"]);
    refused(xlsx(&["id,x,y", "depot,0,0", "=A1,=A1,=A1"]), &[], &["cell A3"]);
}

#[test]
fn a_formula_that_the_day_does_not_need_may_lack_its_result() {
    let rows = ["id,x,y,weight,margin", "depot,0,0,0", "a,1,1,5,=D3", "Total,,,=SUM(D2:D3)"];
    assert_eq!(demands(&day(xlsx(&rows), VAN)), [5.0]);
}

#[test]
fn repeated_cells_are_counted_before_they_are_unfolded() {
    let row = r#"<table:table-row table:number-rows-repeated="6000"><table:table-cell
        table:number-columns-repeated="16000" office:value="1"/></table:table-row>"#;
    refused(ods(row), &[], &["too large"]);
}

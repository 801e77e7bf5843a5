//! The recipes of the manual give the routes that it shows.

use super::Desk;

const PAGE: &str = include_str!("../../../docs/rules.md");

/// The content of a section's block in some language.
fn block<'a>(section: &'a str, language: &str) -> Option<&'a str> {
    section.split_once(&format!("```{language}\n"))?.1.split("```").next()
}

#[test]
fn each_recipe_prints_its_routes_and_its_plan_is_valid() {
    let recipes = PAGE.split("\n## ").filter_map(|it| block(it, "csv").zip(block(it, "console")));
    let recipes = Vec::from_iter(recipes);
    assert_eq!(recipes.len(), PAGE.matches("$ ncfrs").count());
    for (sheet, console) in recipes {
        let (desk, (command, shown)) = (Desk::new(), console.split_once('\n').unwrap());
        let arguments = command.strip_prefix("$ ncfrs solve ").unwrap();
        let code = if shown.contains("unserved") { 3 } else { 0 };
        desk.write("orders.csv", sheet);
        let solved = desk.solve(arguments, code);
        assert_eq!((solved.out.split("Start:").next(), &*solved.err), (Some(shown), ""));
        desk.solve(&format!("{arguments} -o plan.json -o plan.csv"), code);
        desk.run(&format!("check {arguments} plan.json"), code);
        desk.run(&format!("check {arguments} plan.csv"), code);
    }
}

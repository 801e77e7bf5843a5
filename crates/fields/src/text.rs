//! Spells names, and breaks lines.

/// The longest line.
pub const WIDTH: usize = 100;

/// `max_load` as `MaxLoad`.
pub fn pascal(name: &str) -> String {
    name.split('_').map(capital).collect()
}

/// `max_load` as `maxLoad`.
pub fn camel(name: &str) -> String {
    let (first, rest) = name.split_once('_').unwrap_or((name, ""));
    format!("{first}{}", pascal(rest))
}

/// `VehicleType` as `vehicle_type`.
pub fn snake(name: &str) -> String {
    let spaced =
        name.chars().flat_map(|letter| [letter.is_uppercase().then_some('_'), Some(letter)]);
    spaced.flatten().collect::<String>().trim_start_matches('_').to_lowercase()
}

/// `max_load` as `max load`.
pub fn spaced(name: &str) -> String {
    name.replace('_', " ")
}

pub fn capital(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

pub fn join(parts: impl IntoIterator<Item = impl AsRef<str>>, between: &str) -> String {
    parts.into_iter().map(|part| part.as_ref().to_owned()).collect::<Vec<_>>().join(between)
}

/// Each part on a line of its own.
pub fn lines(parts: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    parts.into_iter().flat_map(|part| [part.as_ref().to_owned(), "\n".to_owned()]).collect()
}

pub fn indent(text: &str, spaces: usize) -> String {
    let margin = " ".repeat(spaces);
    lines(text.lines().map(|line| format!("{margin}{line}").trim_end().to_owned()))
}

/// As many parts on each line as fit. The first line starts with `first`, the others with `margin`.
fn fill(first: &str, margin: &str, parts: &[impl AsRef<str>], width: usize) -> String {
    let (mut text, mut line, mut is_empty) = (String::new(), first.to_owned(), true);
    for part in parts.iter().map(AsRef::as_ref) {
        if !is_empty && line.chars().count() + 1 + part.chars().count() > width {
            text += &format!("{line}\n");
            (line, is_empty) = (margin.to_owned(), true);
        }
        line.extend([if is_empty { "" } else { " " }, part]);
        is_empty = false;
    }
    text + &line + "\n"
}

/// Prose behind a marker such as `/// `.
pub fn comment(marker: &str, prose: &str, width: usize) -> String {
    fill(marker, marker, &prose.split_whitespace().collect::<Vec<_>>(), width)
}

/// `head`, the items with commas between them, and `tail`: on one line if they fit.
pub fn list(head: &str, items: &[impl AsRef<str>], tail: &str, width: usize) -> String {
    let whole = format!("{head}{}{tail}", join(items, ", "));
    if whole.len() <= width || items.is_empty() {
        return whole + "\n";
    }
    // A brace closes on a line of its own, and a parenthesis behind the last item.
    let (last, closing) = match tail.strip_prefix(' ') {
        Some(brace) => ("", format!("{brace}\n")),
        None => (tail, String::new()),
    };
    let ending = |at: usize| if at + 1 == items.len() { last } else { "," };
    let parts: Vec<_> =
        items.iter().enumerate().map(|(at, item)| [item.as_ref(), ending(at)].concat()).collect();
    format!("{}\n{}{closing}", head.trim_end(), fill("    ", "    ", &parts, width))
}

/// The same, laid out as rustfmt does: if they do not fit, each item has a line of its own.
pub fn rust_list(head: &str, items: &[impl AsRef<str>], tail: &str, width: usize) -> String {
    let whole = format!("{head}{}{tail}", join(items, ", "));
    if whole.len() <= width {
        return whole + "\n";
    }
    let items = lines(items.iter().map(|item| format!("    {},", item.as_ref())));
    format!("{}\n{items}{}\n", head.trim_end(), tail.trim_start())
}

#[test]
fn a_list_breaks_only_where_it_is_too_long() {
    assert_eq!(list("f(", &["one", "two"], ");", 12), "f(one, two);\n");
    assert_eq!(list("f(", &["one", "two"], ");", 11), "f(\n    one,\n    two);\n");
    assert_eq!(comment("// ", "one two three", 10), "// one two\n// three\n");
}

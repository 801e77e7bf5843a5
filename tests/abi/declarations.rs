//! Reduces the header to what a compiled program relies on.

/// One line for each function, callback, handle, enum value and struct field, with no argument names.
pub fn declarations(header: &str) -> Vec<String> {
    let is_code = |line: &&str| {
        !["//", "#", "extern \"C\"", "}  //"].iter().any(|start| line.starts_with(start))
    };
    let code = header.lines().map(str::trim).filter(is_code).collect::<Vec<_>>().join(" ");
    let mut depth = 0;
    let statements = code.split(|letter| {
        depth += i32::from(letter == '{') - i32::from(letter == '}');
        letter == ';' && depth == 0
    });
    let mut lines: Vec<_> =
        statements.map(str::trim).filter(|text| !text.is_empty()).flat_map(describe).collect();
    lines.sort();
    lines
}

fn describe(statement: &str) -> Vec<String> {
    if let Some((head, rest)) = statement.split_once('{') {
        let (body, name) = rest.split_once("} ").unwrap();
        let members = body.split([',', ';']).map(str::trim).filter(|member| !member.is_empty());
        let line = |(at, member)| match head.contains("enum") {
            true => format!("enum {name}: {member}"),
            false => format!("struct {name}, field {at:02}: {member}"),
        };
        return members.enumerate().map(line).collect();
    }
    let Some((head, arguments)) = statement.trim_end_matches(')').rsplit_once('(') else {
        return vec![statement.to_owned()];
    };
    let types: Vec<_> = arguments.split(',').map(without_name).collect();
    vec![format!("function {head}({})", types.join(", "))]
}

fn without_name(argument: &str) -> &str {
    let argument = argument.trim();
    argument.rfind([' ', '*']).map_or(argument, |end| argument[..=end].trim_end())
}

#[test]
fn types_values_and_field_order_count_but_comments_and_argument_names_do_not() {
    let header = "// Note.\ntypedef enum {\n  A = 0,\n} kind;\n\
                  typedef struct {\n  const char *id;\n  double cost;\n} view;\n\
                  kind get(const view *from,\n  size_t at);\nvoid none(void);";
    let expected = [
        "enum kind: A = 0",
        "function kind get(const view *, size_t)",
        "function void none(void)",
        "struct view, field 00: const char *id",
        "struct view, field 01: double cost",
    ];
    assert_eq!(declarations(header), expected);
}

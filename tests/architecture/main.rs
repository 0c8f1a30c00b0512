//! Keeps the shape of the code that `docs/architecture.md` describes.

mod source;

use std::collections::{BTreeMap, BTreeSet};

use source::{Crate, ModulePath};

#[test]
fn a_stage_imports_only_from_the_stages_before_it() {
    let source = Crate::read();
    let stages = &source.modules[&ModulePath::new()].children;
    let rank = |path: &ModulePath| stages.iter().position(|stage| Some(stage) == path.first());

    let mut faults = Vec::new();
    for (from, to) in source.imports() {
        if !from.is_empty() && rank(&to) > rank(&from) {
            faults.push(format!("{} imports {}", from.join("::"), to.join("::")));
        }
    }
    assert!(stages.len() > 10 && faults.is_empty(), "{faults:#?}");
}

#[test]
fn no_modules_import_each_other_in_a_circle() {
    // An import counts between the two modules, side by side, that hold its two ends.
    let mut edges: BTreeMap<ModulePath, BTreeSet<ModulePath>> = BTreeMap::new();
    for (from, to) in Crate::read().imports() {
        let shared = from
            .iter()
            .zip(&to)
            .take_while(|(one, other)| one == other)
            .count();
        if shared < from.len() && shared < to.len() {
            edges
                .entry(from[..=shared].to_vec())
                .or_default()
                .insert(to[..=shared].to_vec());
        }
    }
    assert!(edges.len() > 50);

    let in_a_circle: Vec<String> = edges
        .keys()
        .filter(|start| leads_back(start, &edges))
        .map(|path| path.join("::"))
        .collect();
    assert!(in_a_circle.is_empty(), "{in_a_circle:#?}");
}

fn leads_back(start: &ModulePath, edges: &BTreeMap<ModulePath, BTreeSet<ModulePath>>) -> bool {
    let mut reached = BTreeSet::new();
    let mut waiting = vec![start];

    while let Some(module) = waiting.pop() {
        for next in edges.get(module).into_iter().flatten() {
            if reached.insert(next) {
                waiting.push(next);
            }
        }
    }
    reached.contains(start)
}

#[test]
fn each_type_name_has_one_meaning() {
    let mut homes: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for (path, module) in Crate::read().modules {
        for name in module.types {
            homes.entry(name).or_default().push(path.join("::"));
        }
    }
    assert!(homes.len() > 100);

    homes.retain(|_, modules| modules.len() > 1);
    assert!(homes.is_empty(), "{homes:#?}");
}

#[test]
fn only_the_outer_stages_touch_the_outside_world() {
    let limits: [(&[&str], &[&str]); 2] = [
        (
            &[
                "fs::",
                "std::path",
                "env::var",
                "::now()",
                "process::Command",
            ],
            &["disk", "cli"],
        ),
        (&["print!", "println!", "stdout()", "stderr()"], &["cli"]),
    ];

    let mut faults = Vec::new();
    for (path, module) in Crate::read().modules {
        let stage = path.first().map_or("", String::as_str);
        for (marks, allowed) in limits {
            for mark in marks {
                if module.text.contains(mark) && !allowed.contains(&stage) {
                    faults.push(format!("{} has {mark}", path.join("::")));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

/// rustfmt leaves a statement alone where one of its strings is too long, and says nothing.
#[test]
fn no_line_is_over_100_columns() {
    let mut faults = Vec::new();
    for (path, module) in Crate::read().modules {
        for (index, line) in module.text.lines().enumerate() {
            if line.chars().count() > 100 {
                faults.push(format!("{} line {}", path.join("::"), index + 1));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

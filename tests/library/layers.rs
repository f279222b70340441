//! Modules depend one way, in the order that the manual gives.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::iter::Peekable;
use std::path::{Path, PathBuf};

fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

#[test]
fn each_layer_uses_only_those_above_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let manual = fs::read_to_string(root.join("docs/architecture.md")).unwrap();
    let section = manual.split("\n## ").find(|section| section.starts_with("Layers")).unwrap();
    let layers: Vec<&str> =
        section.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next()).collect();
    assert_eq!(
        layers.len(),
        fs::read_dir(root.join("src")).unwrap().count() - 1,
        "one for each folder"
    );
    for (position, layer) in layers.iter().enumerate().filter(|(_, layer)| **layer != "bin") {
        for path in
            sources(&root.join("src").join(layer)).iter().filter(|path| !path.ends_with("tests.rs"))
        {
            let text = fs::read_to_string(path).unwrap();
            let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
            for used in code.flat_map(|line| line.split("crate::").skip(1)) {
                assert!(
                    layers[..=position].iter().any(|above| used.starts_with(above)),
                    "{}: crate::{used}",
                    path.display()
                );
            }
        }
    }
}

/// The names that lead from the crate's root to a module or an item.
type Route = Vec<String>;

/// Reads a path, or a tree of them in braces, from these tokens.
fn read_tree<'a>(
    start: Route,
    tokens: &mut Peekable<impl Iterator<Item = &'a str>>,
    found: &mut Vec<Route>,
) {
    let mut route = start;
    while let Some(token) = tokens.next() {
        match token {
            "{" => {
                while tokens.next_if_eq(&"}").is_none() {
                    read_tree(route.clone(), tokens, found);
                    while tokens.next_if(|&token| token != "}").is_some_and(|token| token != ",") {}
                }
                return;
            }
            "crate" => route.clear(),
            "super" => drop(route.pop()),
            "self" => {}
            name => route.push(name.to_owned()),
        }
        if tokens.next_if_eq(&"::").is_none() {
            break;
        }
    }
    found.push(route);
}

/// What one file takes from elsewhere in the crate.
#[derive(Default)]
struct Imports {
    used: Vec<Route>,
    /// What it only passes on.
    exported: Vec<Route>,
}

fn imports(module: &Route, text: &str) -> Imports {
    let code = text.split("\n#[cfg(test)]\nmod tests {").next().unwrap();
    let code: Vec<&str> = code.lines().map(|line| line.split("//").next().unwrap()).collect();
    let mut spaced = code
        .join(" ")
        .replace("pub(in ", "pub(in_")
        .replace("pub(crate)", "pub")
        .replace("pub(super)", "pub");
    spaced = spaced
        .replace("::", " § ")
        .chars()
        .map(|c| if c.is_alphanumeric() || c == '_' { c.to_string() } else { format!(" {c} ") })
        .collect();
    let mut tokens =
        spaced.split_whitespace().map(|token| if token == "§" { "::" } else { token }).peekable();
    let mut found = Imports::default();
    let mut before = ["", ""];
    while let Some(&token) = tokens.peek() {
        if before[1] == "use" || matches!(token, "crate" | "super") {
            let list = if before == ["pub", "use"] { &mut found.exported } else { &mut found.used };
            read_tree(module.clone(), &mut tokens, list);
        } else {
            tokens.next();
        }
        before = [before[1], token];
    }
    found
}

/// The file that defines what a route leads to, past those that only pass it on.
fn definer<'a>(files: &'a BTreeMap<Route, Imports>, route: &Route) -> &'a Route {
    let (module, own) =
        (0..=route.len()).rev().find_map(|length| files.get_key_value(&route[..length])).unwrap();
    let name = route.get(module.len());
    match own.exported.iter().find(|source| source.last() == name && *source != route) {
        Some(source) => definer(files, source),
        None => module,
    }
}

/// For each file, those that it imports from. The root is the library's or the command's.
fn import_graph(root: &Path) -> BTreeMap<Route, BTreeSet<Route>> {
    let mut files = BTreeMap::new();
    for path in sources(root)
        .iter()
        .filter(|path| !path.ends_with("tests.rs") && !path.starts_with(root.join("bin")))
    {
        let names = path.strip_prefix(root).unwrap().with_extension("");
        let mut module: Route =
            names.iter().map(|name| name.to_str().unwrap().to_owned()).collect();
        module.pop_if(|name| ["mod", "lib", "main"].contains(&name.as_str()));
        let own = imports(&module, &fs::read_to_string(path).unwrap());
        files.insert(module, own);
    }
    let edges = |(module, own): (&Route, &Imports)| {
        let targets = own.used.iter().map(|route| definer(&files, route));
        (module.clone(), targets.filter(|&target| target != module).cloned().collect())
    };
    files.iter().map(edges).collect()
}

fn reaches(graph: &BTreeMap<Route, BTreeSet<Route>>, start: &Route, goal: &Route) -> bool {
    let mut seen = BTreeSet::from([start]);
    let mut pending = vec![start];
    while let Some(module) = pending.pop() {
        pending.extend(graph[module].iter().filter(|&target| seen.insert(target)));
    }
    seen.contains(goal)
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    for root in ["src", "src/bin/subres"] {
        let graph = import_graph(&Path::new(env!("CARGO_MANIFEST_DIR")).join(root));
        let edges = || {
            graph
                .iter()
                .flat_map(|(module, targets)| targets.iter().map(move |target| (module, target)))
        };
        assert!(edges().count() > graph.len(), "the imports were found");
        let circular = edges().filter(|(module, target)| reaches(&graph, target, module));
        let circular: String = circular
            .map(|(module, target)| format!("{} uses {}\n", module.join("/"), target.join("/")))
            .collect();
        assert!(circular.is_empty(), "{circular}");
    }
}

//! Modules depend one way, in the order that the manual gives.

use std::fs;
use std::path::{Path, PathBuf};

fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

#[test]
fn each_layer_uses_only_those_above_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let manual = fs::read_to_string(root.join("docs/architecture.md")).unwrap();
    let layers: Vec<&str> =
        manual.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next()).collect();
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

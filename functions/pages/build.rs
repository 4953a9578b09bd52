//! Lists the files of `client/` and `web/` for `src/assets.rs`, each with a gzipped copy,
//! because an HTTP API does not compress.

use std::error::Error;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Write;
use std::path::PathBuf;
use std::{env, fs};

use flate2::Compression;
use flate2::write::GzEncoder;

fn main() -> Result<(), Box<dyn Error>> {
    let (root, out) = (env::current_dir()?, PathBuf::from(env::var("OUT_DIR")?));
    let mut paths = Vec::new();
    for folder in ["client", "web"] {
        println!("cargo::rerun-if-changed={folder}");
        list(folder, &mut paths)?;
    }
    paths.sort();

    let (mut entries, mut version) = (String::new(), DefaultHasher::new());
    for path in paths {
        let (source, packed) = (root.join(&path), out.join(path.replace('/', "_") + ".gz"));
        let bytes = fs::read(&source)?;
        (&path, &bytes).hash(&mut version);
        let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
        encoder.write_all(&bytes)?;
        fs::write(&packed, encoder.finish()?)?;
        entries += &format!(
            "Asset {{ path: {path:?}, text: include_str!({source:?}), gzipped: include_bytes!({packed:?}) }},\n"
        );
    }
    let version = version.finish();
    let code = format!("const VERSION: &str = \"{version:016x}\";\nstatic ASSETS: &[Asset] = &[{entries}];");
    Ok(fs::write(out.join("assets.rs"), code)?)
}

fn list(folder: &str, paths: &mut Vec<String>) -> std::io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let path = format!("{folder}/{}", entry.file_name().display());
        if entry.file_type()?.is_dir() {
            list(&path, paths)?;
        } else if path.ends_with(".js") || path.ends_with(".css") {
            paths.push(path);
        }
    }
    Ok(())
}

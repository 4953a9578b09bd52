//! Which files of a crate use which, once every import and re-export is followed to its end.

use std::collections::{BTreeMap, BTreeSet};

use crate::source::{self, Module, Path};

pub struct Crate(BTreeMap<Path, Module>);

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Target {
    /// An item that this file defines.
    File(String),
    /// Another crate's path, as written.
    Outside(String),
}

impl Target {
    fn file(&self) -> Option<&str> {
        if let Self::File(file) = self { Some(file) } else { None }
    }

    pub fn outside(&self) -> Option<&str> {
        if let Self::Outside(path) = self { Some(path) } else { None }
    }
}

enum Found {
    Module(Path),
    Item(Target),
}

impl Crate {
    /// `files` are named from the crate's source folder.
    pub fn of<'a>(files: impl IntoIterator<Item = (&'a str, &'a str)>) -> Self {
        let mut modules = BTreeMap::new();
        for (file, text) in files {
            let mut path: Path = file.trim_end_matches(".rs").split('/').map(str::to_owned).collect();
            path.pop_if(|name| ["mod", "lib", "main"].contains(&name.as_str()));
            source::read(file, text, path, &mut modules);
        }
        Self(modules)
    }

    /// Each file, with all that it uses beyond itself.
    pub fn uses(&self) -> BTreeMap<&str, BTreeSet<Target>> {
        let mut uses = BTreeMap::<_, BTreeSet<_>>::new();
        for (path, module) in &self.0 {
            let globs = module.globs.iter().map(|glob| [glob.as_slice(), &["*".to_owned()]].concat());
            let targets = module.mentions.iter().cloned().chain(globs).filter_map(|it| {
                match self.find(path, &it, 0)? {
                    Found::Item(target) => Some(target),
                    Found::Module(_) => None,
                }
            });
            let own = Target::File(module.file.clone());
            uses.entry(module.file.as_str()).or_default().extend(targets.filter(|it| *it != own));
        }
        uses
    }

    /// Every path in a file that begins with `crate`.
    pub fn absolute_paths(&self) -> impl Iterator<Item = (&str, &Path)> {
        let paths = self.0.values().flat_map(|module| {
            let written = module.mentions.iter().chain(&module.globs).chain(module.imports.values());
            written.map(|path| (module.file.as_str(), path))
        });
        paths.filter(|(_, path)| path.len() > 1 && path[0] == "crate")
    }

    /// The groups of files that lead back to each other.
    pub fn circles(&self) -> BTreeSet<Vec<String>> {
        let uses = self.uses();
        let reach = |from: &str| {
            let (mut seen, mut next) = (BTreeSet::new(), vec![from.to_owned()]);
            while let Some(file) = next.pop() {
                let files = uses[&*file].iter().filter_map(Target::file).map(str::to_owned);
                next.extend(files.filter(|it| seen.insert(it.clone())));
            }
            seen
        };
        let reached: BTreeMap<_, _> = uses.keys().map(|&file| (file.to_owned(), reach(file))).collect();
        let circle = |(file, others): (&String, &BTreeSet<String>)| -> Vec<String> {
            others.iter().filter(|other| reached[*other].contains(file)).cloned().collect()
        };
        reached.iter().map(circle).filter(|circle| !circle.is_empty()).collect()
    }

    fn find(&self, from: &Path, path: &[String], depth: usize) -> Option<Found> {
        let (first, rest) = path.split_first()?;
        let mut found = match self.member(from, first, rest.is_empty(), depth) {
            None if !rest.is_empty() => return Some(Found::Item(Target::Outside(path.join("::")))),
            found => found?,
        };
        for (at, name) in rest.iter().enumerate() {
            found = match found {
                Found::Module(module) => self.member(&module, name, at + 1 == rest.len(), depth)?,
                Found::Item(Target::Outside(path)) => Found::Item(Target::Outside(format!("{path}::{name}"))),
                Found::Item(owner) => {
                    Found::Item(self.associated(&owner, &path[at], name, depth).unwrap_or(owner))
                }
            };
        }
        Some(found)
    }

    /// The file whose `impl` block gives `name` to the type that `owner` defines.
    fn associated(&self, owner: &Target, type_name: &str, name: &str, depth: usize) -> Option<Target> {
        self.0.iter().find_map(|(at, module)| {
            let is_wanted = |(path, item): &(Path, String)| {
                item == name
                    && path.last().is_some_and(|last| last == type_name)
                    && matches!(self.find(at, path, depth + 1), Some(Found::Item(found)) if found == *owner)
            };
            module.associated.iter().any(is_wanted).then(|| Target::File(module.file.clone()))
        })
    }

    /// A function can have the name of a module; at the end of a path, the function is meant.
    fn member(&self, at: &Path, name: &str, is_last: bool, depth: usize) -> Option<Found> {
        // Globs can lead in a circle.
        let module = self.0.get(at).filter(|_| depth < 8)?;
        let child = [at.as_slice(), &[name.to_owned()]].concat();
        let child = || self.0.contains_key(&child).then(|| Found::Module(child.clone()));
        let import = || {
            let path = module.imports.get(name)?;
            let is_own_name = path[0] == name && child().is_none();
            if is_own_name { None } else { self.find(at, path, depth + 1) }
        };
        let own = || module.defines.contains(name).then(|| Found::Item(Target::File(module.file.clone())));
        let by_glob = || {
            module.globs.iter().filter(|glob| glob[0] != name).find_map(|glob| {
                match self.find(at, glob, depth + 1)? {
                    Found::Module(inner) => self.member(&inner, name, is_last, depth + 1),
                    Found::Item(_) => None,
                }
            })
        };
        match name {
            "crate" => Some(Found::Module(Path::new())),
            "self" => Some(Found::Module(at.clone())),
            "super" => Some(Found::Module(at.split_last()?.1.to_vec())),
            _ if is_last => import().or_else(own).or_else(child).or_else(by_glob),
            _ => child()
                .or_else(import)
                .or_else(|| own().filter(|_| name.starts_with(char::is_uppercase)))
                .or_else(by_glob),
        }
    }
}

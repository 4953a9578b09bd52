//! What one file defines, imports and mentions.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Spacing, TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{ImplItem, Item, ItemImpl, ItemMod, ItemUse, Macro, MetaList, Type, UseTree, Visibility};

/// `a::b::C`, by its segments.
pub type Path = Vec<String>;

/// A file, or a module that is written within one.
#[derive(Default)]
pub struct Module {
    pub file: String,
    pub defines: BTreeSet<String>,
    /// By the name that each gets here.
    pub imports: BTreeMap<String, Path>,
    pub globs: Vec<Path>,
    /// What its inherent `impl` blocks define, each with the type's path.
    pub associated: Vec<(Path, String)>,
    /// Every path in its code and its private imports. Passing a name on with `pub use` is no mention.
    pub mentions: BTreeSet<Path>,
}

/// Adds the file's modules, of which it is itself the one at `path`.
pub fn read(file: &str, text: &str, path: Path, modules: &mut BTreeMap<Path, Module>) {
    let syntax = syn::parse_file(text).unwrap_or_else(|error| panic!("{file}: {error}"));
    Reader { file, path, modules, own_type: None }.read(&syntax.items);
}

struct Reader<'a> {
    file: &'a str,
    path: Path,
    /// What `Self` means.
    own_type: Option<Path>,
    modules: &'a mut BTreeMap<Path, Module>,
}

impl Reader<'_> {
    fn read(&mut self, items: &[Item]) {
        self.module().file = self.file.to_owned();
        for item in items {
            self.module().defines.extend(names_in(item));
            self.visit_item(item);
        }
    }

    fn module(&mut self) -> &mut Module {
        self.modules.entry(self.path.clone()).or_default()
    }

    fn mention(&mut self, mut path: Path) {
        if let Some(own_type) = self.own_type.clone().filter(|_| path[0] == "Self") {
            path.splice(..1, own_type);
        }
        self.module().mentions.insert(path);
    }

    fn import(&mut self, tree: &UseTree, mut path: Path, is_private: bool) {
        let (ident, name) = match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.import(&step.tree, path, is_private);
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.import(tree, path.clone(), is_private));
            }
            UseTree::Glob(_) => return self.module().globs.push(path),
            UseTree::Name(leaf) => (&leaf.ident, None),
            UseTree::Rename(leaf) => (&leaf.ident, Some(leaf.rename.to_string())),
        };
        path.extend((ident != "self").then(|| ident.to_string()));
        self.module().mentions.extend(is_private.then(|| path.clone()));
        self.module().imports.insert(name.or(path.last().cloned()).unwrap(), path);
    }

    /// A macro's arguments have no syntax tree, so whatever looks like a path counts as one.
    fn scan(&mut self, tokens: TokenStream) {
        let (mut path, mut continues, mut is_member) = (Path::new(), false, false);
        for token in tokens {
            match &token {
                TokenTree::Ident(ident) if !is_member => {
                    path.truncate(if continues { path.len() } else { 0 });
                    path.push(ident.to_string());
                    self.mention(path.clone());
                }
                TokenTree::Group(group) => self.scan(group.stream()),
                _ => {}
            }
            let mark = if let TokenTree::Punct(mark) = &token { Some(mark) } else { None };
            continues =
                mark.is_some_and(|it| it.as_char() == ':' && (continues || it.spacing() == Spacing::Joint));
            is_member = mark.is_some_and(|it| it.as_char() == '.');
        }
    }
}

impl<'ast> Visit<'ast> for Reader<'_> {
    fn visit_item_mod(&mut self, module: &'ast ItemMod) {
        if let Some((_, items)) = &module.content {
            self.path.push(module.ident.to_string());
            self.read(items);
            self.path.pop();
        }
    }

    fn visit_item_use(&mut self, import: &'ast ItemUse) {
        self.import(&import.tree, Path::new(), matches!(import.vis, Visibility::Inherited));
    }

    fn visit_item_impl(&mut self, block: &'ast ItemImpl) {
        let own_type = if let Type::Path(it) = &*block.self_ty { Some(segments(&it.path)) } else { None };
        let names = block.items.iter().filter_map(|item| match item {
            ImplItem::Const(it) => Some(it.ident.to_string()),
            ImplItem::Fn(it) => Some(it.sig.ident.to_string()),
            _ => None,
        });
        let inherent = own_type.as_ref().filter(|_| block.trait_.is_none());
        self.module().associated.extend(names.filter_map(|name| Some((inherent?.clone(), name))));
        let outer = std::mem::replace(&mut self.own_type, own_type);
        visit::visit_item_impl(self, block);
        self.own_type = outer;
    }

    fn visit_visibility(&mut self, _: &'ast Visibility) {}

    fn visit_path(&mut self, path: &'ast syn::Path) {
        self.mention(segments(path));
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &'ast Macro) {
        self.visit_path(&call.path);
        self.scan(call.tokens.clone());
    }

    fn visit_meta_list(&mut self, list: &'ast MetaList) {
        self.visit_path(&list.path);
        self.scan(list.tokens.clone());
    }
}

fn segments(path: &syn::Path) -> Path {
    path.segments.iter().map(|segment| segment.ident.to_string()).collect()
}

fn names_in(item: &Item) -> Vec<String> {
    let name = match item {
        Item::Const(it) => &it.ident,
        Item::Enum(it) => &it.ident,
        Item::Fn(it) => &it.sig.ident,
        Item::Static(it) => &it.ident,
        Item::Struct(it) => &it.ident,
        Item::Trait(it) => &it.ident,
        Item::Type(it) => &it.ident,
        // A macro may define any name that it is given.
        Item::Macro(it) => {
            let words = it.mac.tokens.to_string();
            return words.split(|c: char| !c.is_alphanumeric() && c != '_').map(str::to_owned).collect();
        }
        _ => return Vec::new(),
    };
    vec![name.to_string()]
}

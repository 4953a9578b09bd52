//! What a file says about one user, under the file's own names. Reading a column takes it out, so what
//! is left at the end is what would be lost.

use serde_json::{Map, Value};

const MYSQL_NEVER: &str = "0000-00-00";
/// No path leads into a list or an object with more parts, or is named at greater length.
const MOST_PARTS: usize = 1000;
const LONGEST_PATH: usize = 200;
/// MongoDB's extended JSON wraps a plain value in one of these.
const WRAPPERS: [&str; 6] = ["$oid", "$uuid", "$date", "$numberLong", "$numberInt", "$numberDouble"];

#[derive(Default)]
pub struct Record {
    /// As a spreadsheet numbers it; the line in JSON Lines; the place in a JSON list.
    pub number: u64,
    pub columns: Vec<Column>,
    /// Why the row could not be split into columns.
    pub damage: Option<String>,
    /// What is odd about a row that can still be read.
    pub oddity: Option<String>,
}

/// A value, with its place in each list that it is in.
pub type Placed = (Vec<usize>, Value);

#[derive(Clone)]
pub struct Column {
    /// With dots between the parts of a path, and without places in lists.
    pub name: String,
    pub value: Value,
    pub is_nested: bool,
    /// `name` as paths are compared; and the same with the places, as in `emails.0.address`.
    keys: [String; 2],
}

impl Record {
    pub fn new(number: u64, columns: impl IntoIterator<Item = (String, Value)>) -> Self {
        let mut record = Self { number, ..Self::default() };
        record.add(columns);
        record
    }

    pub fn damaged(number: u64, cause: impl Into<String>) -> Self {
        Self { number, damage: Some(cause.into()), ..Self::default() }
    }

    pub fn add(&mut self, columns: impl IntoIterator<Item = (String, Value)>) {
        self.columns.extend(columns.into_iter().map(|(name, value)| {
            let placed = key(&name);
            let words: Vec<_> = placed.split('.').filter(|part| part.parse::<u32>().is_err()).collect();
            Column { keys: [words.join("."), placed], name, value, is_nested: false }
        }));
    }

    /// A column of the top level, even an empty one.
    pub fn peek(&self, name: &str) -> Option<&Value> {
        let key = key(name);
        self.columns.iter().find(|column| column.keys[1] == key).map(|column| &column.value)
    }

    pub fn has_all(&self, names: &[&str]) -> bool {
        names.iter().all(|name| self.peek(name).is_some())
    }

    /// Every value at a path. It goes into objects, lists, and cells that hold JSON.
    pub fn find(&self, path: &str) -> Vec<Placed> {
        let key = key(path);
        let is_on_the_way = |column: &&Column| column.keys.iter().any(|own| key.starts_with(own.as_str()));
        Self { columns: self.columns.iter().filter(is_on_the_way).cloned().collect(), ..Self::default() }
            .take_placed(path)
    }

    /// Whether the path names whole columns, so that taking it opens none.
    pub fn has_whole(&self, path: &str) -> bool {
        let key = key(path);
        !key.contains('.') || self.columns.iter().any(|column| column.keys.contains(&key))
    }

    pub fn take_placed(&mut self, path: &str) -> Vec<Placed> {
        let is_at = self.open_up_to(path);
        let place = |key: &str| key.split('.').filter_map(|part| part.parse().ok()).collect();
        self.columns
            .extract_if(.., |column| is_at(column))
            .map(|column| (place(&column.keys[1]), column.value))
            .collect()
    }

    pub fn take_all(&mut self, path: &str) -> Vec<Value> {
        self.take_placed(path).into_iter().map(|(_, value)| value).collect()
    }

    pub fn take(&mut self, path: &str) -> Value {
        self.take_all(path).into_iter().next().unwrap_or_default()
    }

    pub fn take_text(&mut self, path: &str) -> String {
        text(&self.take(path))
    }

    /// Takes out a column whose value is one that means nothing.
    pub fn discard_if(&mut self, name: &str, is_idle: impl Fn(&str) -> bool) {
        if self.peek(name).is_some_and(|value| is_idle(&text(value))) {
            self.discard(name);
        }
    }

    /// A list, which may be a cell that holds one.
    pub fn take_list(&mut self, path: &str) -> Vec<Value> {
        match opened(self.take(path)) {
            Value::Array(items) => items,
            single => Some(single).filter(|single| !text(single).is_empty()).into_iter().collect(),
        }
    }

    /// Takes out the path with all that is under it, and tells whether any of that had a value.
    pub fn discard(&mut self, path: &str) -> bool {
        let (is_at, under) = (self.open_up_to(path), format!("{}.", key(path)));
        let gone = self.columns.extract_if(.., |column| is_at(column) || column.keys[0].starts_with(&under));
        gone.filter(|column| !text(&column.value).is_empty()).count() > 0
    }

    /// Shows `visit` every plain value that is left and not empty, with its path.
    pub fn into_leaves(self, visit: &mut dyn FnMut(&str, &str)) {
        self.columns.into_iter().for_each(|column| walk(&column.name, column.value, visit));
    }

    /// Gives the test for being at the path. Where `id` and `_id` both exist, each names only itself.
    fn open_up_to(&mut self, path: &str) -> impl Fn(&Column) -> bool + use<> {
        let (name, key) = (path.to_owned(), key(path));
        if key.contains('.') {
            let leads_there =
                |own: &String| key.strip_prefix(own.as_str()).is_some_and(|rest| rest.starts_with('.'));
            self.open_while(|column| column.keys.iter().any(leads_there));
        }
        let is_exact = self.columns.iter().any(|column| column.name == name);
        move |column| if is_exact { column.name == name } else { column.keys.contains(&key) }
    }

    fn open_while(&mut self, is_wanted: impl Fn(&Column) -> bool) {
        let mut waiting: Vec<Column> = self.columns.drain(..).rev().collect();
        while let Some(column) = waiting.pop() {
            match is_wanted(&column).then(|| column.parts()).flatten() {
                Some(parts) => waiting.extend(parts.into_iter().rev()),
                None => self.columns.push(column),
            }
        }
    }
}

impl Column {
    fn parts(&self) -> Option<Vec<Self>> {
        let [plain, placed] = &self.keys;
        let part = |name, keys, value| Self { name, keys, value, is_nested: true };
        Some(match opened(self.value.clone()) {
            Value::Array(items) if items.len() <= MOST_PARTS => (items.into_iter().enumerate())
                .map(|(place, item)| {
                    part(self.name.clone(), [plain.clone(), format!("{placed}.{place}")], item)
                })
                .collect(),
            Value::Object(object) if object.len() <= MOST_PARTS && unwrapped(&object).is_none() => (object
                .into_iter())
            .map(|(name, value)| {
                let keys = [plain, placed].map(|path| format!("{path}.{}", key(&name)));
                part(format!("{}.{name}", self.name), keys, value)
            })
            .collect(),
            _ => return None,
        })
    }
}

fn walk(path: &str, value: Value, visit: &mut dyn FnMut(&str, &str)) {
    let path = &path[..path.floor_char_boundary(LONGEST_PATH)];
    match opened(value) {
        Value::Array(items) => items.into_iter().for_each(|item| walk(path, item, visit)),
        Value::Object(object) if unwrapped(&object).is_none() => {
            object.into_iter().for_each(|(name, value)| walk(&format!("{path}.{name}"), value, visit));
        }
        plain => {
            Some(text(&plain)).filter(|text| !text.is_empty()).into_iter().for_each(|text| visit(path, &text))
        }
    }
}

/// Paths ignore case and whatever parts their words.
pub fn key(path: &str) -> String {
    path.to_lowercase().replace('[', ".").chars().filter(|c| c.is_alphanumeric() || *c == '.').collect()
}

/// The object or list that a text holds, or else the value itself.
pub fn opened(value: Value) -> Value {
    let json = value.as_str().filter(|text| text.starts_with(['{', '[']));
    json.and_then(|text| serde_json::from_str(text).ok()).unwrap_or(value)
}

/// Whether it is one value, or a list of such.
pub fn is_plain(value: &Value) -> bool {
    match value {
        Value::Array(items) => items.iter().all(|item| !item.is_array() && is_plain(item)),
        Value::Object(object) => unwrapped(object).is_some(),
        _ => true,
    }
}

/// Empty for a missing value.
pub fn text(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) if text.starts_with(MYSQL_NEVER) => String::new(),
        Value::String(text) => trim(text).to_owned(),
        Value::Array(items) if items.is_empty() => String::new(),
        Value::Object(object) if let Some(inner) = unwrapped(object) => text(inner),
        other => other.to_string(),
    }
}

/// Also removes the invisible characters that pasting and old exports leave behind.
pub fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}' | '\0'))
}

fn unwrapped(object: &Map<String, Value>) -> Option<&Value> {
    WRAPPERS.iter().find_map(|wrapper| object.get(*wrapper))
}

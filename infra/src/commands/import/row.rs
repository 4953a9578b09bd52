use super::Field;

const MYSQL_NEVER: &str = "0000-00-00";

/// What a file says about one user, in the columns that are known.
pub struct Row {
    /// As a spreadsheet numbers it; the line in JSON Lines; the place in a JSON list.
    pub number: u64,
    /// Only those that are not empty.
    pub cells: Vec<(Field, String)>,
    /// The headings of other cells that are not empty.
    pub ignored: Vec<String>,
    /// Why the row could not be split into cells.
    pub damage: Option<String>,
}

pub struct Fault {
    pub field: Option<Field>,
    pub cause: String,
}

impl Row {
    pub fn new(number: u64, mut cells: Vec<(Field, String)>) -> Self {
        cells.retain(|(_, text)| !text.is_empty() && !text.starts_with(MYSQL_NEVER));
        Self { number, cells, ignored: Vec::new(), damage: None }
    }

    pub fn damaged(self, cause: impl Into<String>) -> Self {
        Self { damage: Some(cause.into()), ..self }
    }

    pub fn all(&self, field: Field) -> impl Iterator<Item = &str> {
        self.cells.iter().filter(move |(name, _)| *name == field).map(|(_, text)| text.as_str())
    }

    /// The field's value, unless two columns disagree about it.
    pub fn get(&self, field: Field) -> Result<Option<&str>, Fault> {
        let first = self.all(field).next();
        match first {
            _ if self.all(field).any(|text| Some(text) != first) => {
                Err(field.fault("Two columns give different values."))
            }
            Some(text) if text.contains(char::REPLACEMENT_CHARACTER) => {
                Err(field.fault("Some characters are damaged. Save the file as UTF-8, or use --encoding."))
            }
            _ => Ok(first),
        }
    }

    pub fn parse<T>(
        &self,
        field: Field,
        parse: impl FnOnce(&str) -> Result<T, &'static str>,
    ) -> Result<Option<T>, Fault> {
        self.get(field)?.map(parse).transpose().map_err(|cause| field.fault(cause))
    }
}

impl Field {
    pub(super) fn fault(self, cause: &str) -> Fault {
        Fault { field: Some(self), cause: cause.to_owned() }
    }
}

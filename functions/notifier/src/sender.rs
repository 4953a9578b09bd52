//! Whom emails come from.

use torana_shared::app::{App, StartError};
use torana_shared::values::Email;

const SENDER: &str = "TORANA_SENDER";

pub struct Sender {
    pub name: String,
    pub address: Email,
}

impl Sender {
    /// Reads `name@example.com`, which gets the brand's name, or `Name <name@example.com>`.
    pub fn from(app: &App) -> Result<Self, StartError> {
        let text = app.env.required(SENDER)?.trim();
        let (name, address) =
            text.strip_suffix('>').and_then(|text| text.rsplit_once('<')).unwrap_or(("", text));
        let name = match name.trim().trim_matches('"') {
            "" => &app.policy.brand.name,
            name => name,
        };
        let address = Email::parse(address).map_err(|problem| StartError::invalid(SENDER, problem))?;
        Ok(Self { name: name.replace(char::is_control, " "), address })
    }

    /// The `From` header, for a provider that encodes it itself.
    pub fn header(&self) -> String {
        let name = self.name.replace('\\', r"\\").replace('"', "\\\"");
        format!("\"{name}\" <{}>", self.address.as_str())
    }
}

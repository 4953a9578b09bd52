//! What people type, parsed once into canonical forms that key look-ups, limits and retirement.

pub mod cell;
mod code;
mod currency;
mod email;
pub mod header;
mod identifier;
mod locale;
mod name;
mod password;
mod phone;
pub mod typed;

pub use code::Code;
pub use currency::currency;
pub use email::Email;
pub use identifier::Identifier;
pub use locale::Locale;
pub use name::{Name, line, paragraph};
pub use password::{Password, PasswordRule};
pub use phone::Phone;

use std::borrow::Cow;

/// A value, or what is wrong with it in words for the person who typed it.
pub type Parsed<T> = Result<T, Cow<'static, str>>;

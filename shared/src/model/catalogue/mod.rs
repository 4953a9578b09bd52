//! Every refusal and action that the API can give, each declared once. The API's description and
//! `docs/errors.md` are made from these lists.

pub mod actions;
pub mod codes;
pub mod detail;

//! HTTP and Lambda: what turns a request into typed values, and a use case's outcome into a status,
//! JSON and cookies.

mod answer;
mod caller;
mod client;
mod config;
pub mod cookies;
mod extract;
mod fields;
mod forms;
pub mod lambda;
pub mod middleware;
mod mount;
pub mod openapi;
mod outcome;
mod paging;
mod permit;
pub mod routes;
pub mod shortcuts;

pub use answer::{Answer, Done};
pub use caller::{
    Admins, Anyone, Buyers, BuyersOrSellers, FinanceAdmins, NotAdmins, Reviewers, Roles, Sellers, ShopOwners,
    SignedIn, SuperAdmin, SupportAdmins,
};
pub use client::{access_token, bearer_token, best_access_token};
pub use config::Config;
pub use extract::{Body, Id, Query};
pub use fields::{CodeEntry, CodeField, IdentifierField, NameField, NewPasswordField, ReasonField, Text};
pub use forms::ConsentFields;
pub use mount::{Door, Routes, api, door};
pub use paging::{Items, Paging};
pub use permit::{Authorized, Permit, WalletWrite};

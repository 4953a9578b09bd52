//! The local stack itself, and the files that are generated from the code.

mod controls;
mod events;
mod faults;
mod gateway;
mod policy;
mod restart;
mod routing;

//! The routes that several functions mount, each under its own role.

pub mod signin;
pub mod signup;

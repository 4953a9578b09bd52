//! Signin.

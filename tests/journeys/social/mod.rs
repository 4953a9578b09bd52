//! Social.

//! Turns audit rows into queued notices and webhooks.

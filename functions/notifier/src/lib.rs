//! Sends queued email, SMS and webhooks.

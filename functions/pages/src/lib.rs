//! Hosted pages, the admin console and the browser client.

//! Self-service: passwords, factors, addresses, export and deletion.

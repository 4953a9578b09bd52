//! Administration: users, admins, service keys and the audit log.

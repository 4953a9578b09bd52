//! API Gateway authorizer for a shop's own APIs.

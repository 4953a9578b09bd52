//! OAuth's own error codes. A description keeps to ASCII without `"` or `\`, and so never quotes a request.

use torana_shared::error::Error;
use torana_shared::refusals::{Audience, Refusal};

const fn refusal(code: &'static str, statuses: &'static [u16]) -> Refusal {
    Refusal { code, statuses, meaning: "", audience: Audience::Program, details: &[] }
}

pub const INVALID_REQUEST: Refusal = refusal("invalid_request", &[400]);
pub const INVALID_CLIENT: Refusal = refusal("invalid_client", &[401]);
pub const INVALID_GRANT: Refusal = refusal("invalid_grant", &[400]);
pub const INVALID_SCOPE: Refusal = refusal("invalid_scope", &[400]);
pub const INVALID_TARGET: Refusal = refusal("invalid_target", &[400]);
pub const INVALID_TOKEN: Refusal = refusal("invalid_token", &[401]);
pub const INSUFFICIENT_SCOPE: Refusal = refusal("insufficient_scope", &[403]);
pub const UNAUTHORIZED_CLIENT: Refusal = refusal("unauthorized_client", &[400]);
pub const UNSUPPORTED_GRANT_TYPE: Refusal = refusal("unsupported_grant_type", &[400]);
pub const UNSUPPORTED_RESPONSE_TYPE: Refusal = refusal("unsupported_response_type", &[400]);
pub const REQUEST_NOT_SUPPORTED: Refusal = refusal("request_not_supported", &[400]);
pub const REQUEST_URI_NOT_SUPPORTED: Refusal = refusal("request_uri_not_supported", &[400]);
pub const ACCESS_DENIED: Refusal = refusal("access_denied", &[400]);
pub const LOGIN_REQUIRED: Refusal = refusal("login_required", &[400]);
pub const CONSENT_REQUIRED: Refusal = refusal("consent_required", &[400]);

/// The nearest of OAuth's codes, for a refusal that the common crate made.
pub fn code_of(error: &Error) -> &'static str {
    match error.status {
        _ if error.code.starts_with(char::is_lowercase) => error.code,
        429 | 500.. => "temporarily_unavailable",
        _ => INVALID_REQUEST.code,
    }
}

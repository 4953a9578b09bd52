//! What happens around every handler: CORS, the Origin check, error shape, headers, log and metrics.

use std::sync::Arc;
use std::time::{Duration, Instant};

use axum::extract::{DefaultBodyLimit, MatchedPath, Request, State};
use axum::http::request::Parts;
use axum::http::{HeaderName, HeaderValue, Method, StatusCode, header};
use axum::middleware::{Next, from_fn_with_state};
use axum::response::{IntoResponse, Response};
use axum::{Extension, Json, Router};
use lambda_http::request::RequestContext;
use tower::ServiceBuilder;
use tower_http::cors::{AllowHeaders, AllowOrigin, Any, CorsLayer};
use tracing::Instrument;
use uuid::Uuid;

use super::Routes;
use crate::model::error::Error;
use crate::model::refusals;
use crate::platform::App;

const BODY_LIMIT: usize = 64 * 1024;
const REQUEST_ID: HeaderName = HeaderName::from_static("x-request-id");
/// Apple returns people by a cross-site POST, which its single-use state protects instead.
const CROSS_SITE_ROUTE: &str = "/api/v1/auth/apple/callback";

/// The error also rides along as an extension, which marks the response as explained.
impl IntoResponse for Error {
    fn into_response(self) -> Response {
        let status = StatusCode::from_u16(self.status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
        let wait = self.details.get("retryAfter").map(|seconds| [(header::RETRY_AFTER, seconds.to_string())]);
        (status, wait, Extension(self.clone()), Json(self)).into_response()
    }
}

pub(crate) fn serve(app: Arc<App>, routes: Routes) -> Router {
    let layers = ServiceBuilder::new()
        .layer(from_fn_with_state(app.clone(), observe))
        .layer(cors(app.clone()))
        .layer(from_fn_with_state(app.clone(), guard))
        .layer(DefaultBodyLimit::max(BODY_LIMIT));
    Router::from(routes).layer(layers).with_state(app)
}

/// For a protocol with an error shape of its own. Any site may call it, but none with cookies.
pub(crate) fn serve_to_any_site(app: Arc<App>, routes: Routes, shape: fn(&Error) -> Response) -> Router {
    let reshape = move |response: Response| {
        let kind = response.headers().get(header::CONTENT_TYPE);
        if response.status().as_u16() < 400 || kind.is_some_and(|it| it.as_bytes().starts_with(b"text/html"))
        {
            return response;
        }
        let error = response.extensions().get().cloned().unwrap_or_else(|| plain_refusal(response.status()));
        (Extension(error.clone()), shape(&error)).into_response()
    };
    let layers = ServiceBuilder::new()
        .layer(from_fn_with_state(app.clone(), observe))
        .layer(any_cors().allow_origin(Any))
        .map_response(reshape)
        .layer(DefaultBodyLimit::max(BODY_LIMIT));
    Router::from(routes).layer(layers).with_state(app)
}

fn cors(app: Arc<App>) -> CorsLayer {
    // What is well known is public, and a browser app on any site begins by reading it.
    let is_allowed = move |origin: &HeaderValue, request: &Parts| {
        request.uri.path().starts_with("/.well-known/") || is_listed(&app, origin)
    };
    any_cors().allow_origin(AllowOrigin::predicate(is_allowed)).allow_credentials(true)
}

fn is_listed(app: &App, origin: &HeaderValue) -> bool {
    origin.to_str().is_ok_and(|origin| app.site.allows_origin(origin))
}

fn any_cors() -> CorsLayer {
    CorsLayer::new()
        .allow_methods([Method::GET, Method::POST, Method::PUT, Method::PATCH, Method::DELETE])
        .allow_headers(AllowHeaders::mirror_request())
        .expose_headers([REQUEST_ID, header::RETRY_AFTER, header::WWW_AUTHENTICATE])
        .max_age(Duration::from_secs(7200))
}

async fn guard(State(app): State<Arc<App>>, request: Request, next: Next) -> Response {
    let changes_state = !request.method().is_safe() && request.uri().path() != CROSS_SITE_ROUTE;
    if changes_state && request.headers().get(header::ORIGIN).is_some_and(|origin| !is_listed(&app, origin)) {
        return Error::forbidden("This site is not one of the API's allowed origins.").into_response();
    }
    let response = next.run(request).await;
    let is_bare = response.status().as_u16() >= 400 && response.extensions().get::<Error>().is_none();
    if is_bare { plain_refusal(response.status()).into_response() } else { response }
}

/// The framework's own refusals, in Torana's shape.
pub(super) fn plain_refusal(status: StatusCode) -> Error {
    match status.as_u16() {
        404 => Error::not_found(),
        405 => refusals::METHOD_NOT_ALLOWED.saying("This address does not take that method."),
        413 => refusals::PAYLOAD_TOO_LARGE.saying("The request is too large. Send less at a time."),
        415 => refusals::UNSUPPORTED_MEDIA_TYPE.saying("Send JSON, with Content-Type: application/json."),
        500.. => Error::unavailable("router", status),
        _ => Error::invalid("request", "The request could not be read."),
    }
}

async fn observe(State(app): State<Arc<App>>, request: Request, next: Next) -> Response {
    let request_id = match request.extensions().get() {
        Some(RequestContext::ApiGatewayV2(context)) => context.request_id.clone(),
        _ => None,
    };
    let request_id = request_id.unwrap_or_else(|| Uuid::new_v4().to_string());
    // The route's pattern, because a real path or query could hold personal data.
    let route = request.extensions().get::<MatchedPath>().map(|route| route.as_str().to_owned());
    let (method, started) = (request.method().clone(), Instant::now());
    let span = tracing::error_span!("request", id = request_id);
    let mut response = next.run(request).instrument(span.clone()).await;

    let (status, code) = (response.status().as_u16(), response.extensions().get::<Error>().map(|it| it.code));
    let millis = u64::try_from(started.elapsed().as_millis()).unwrap_or(u64::MAX);
    span.in_scope(|| tracing::info!(%method, route, status, code, millis, "answered"));
    if let Some(metric) = code.and_then(metric_for) {
        app.metric(metric, 1);
    }
    let headers = response.headers_mut();
    headers.entry(header::CACHE_CONTROL).or_insert(HeaderValue::from_static("no-store"));
    headers.insert(header::X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
    headers.extend(HeaderValue::try_from(request_id).ok().map(|id| (REQUEST_ID, id)));
    response
}

fn metric_for(code: &str) -> Option<&'static str> {
    let metrics = [
        (refusals::AUTH_INVALID_CREDENTIALS, "FailedSignIns"),
        (refusals::AUTH_ACCOUNT_LOCKED, "FailedSignIns"),
        (refusals::AUTH_OTP_INVALID, "WrongCodes"),
        (refusals::AUTH_OTP_LOCKED, "WrongCodes"),
        (refusals::OTP_EXPIRED, "ExpiredCodes"),
    ];
    metrics.into_iter().find(|(refusal, _)| refusal.code == code).map(|(_, metric)| metric)
}

//! Loopback sockets, and the checks that keep other sites' pages away from them.

use std::net::{Ipv4Addr, SocketAddr, TcpListener};

use axum::Router;
use axum::extract::Request;
use axum::http::header::{HOST, ORIGIN};
use axum::http::{HeaderName, StatusCode};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use axum::serve::ListenerExt;
use serde_json::json;

use crate::{Context, Result};

/// A listener and its origin.
pub(crate) fn any_port() -> Result<(TcpListener, String)> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).context("no loopback port is free")?;
    let address = listener.local_addr().context("no loopback port is free")?;
    Ok((listener, format!("http://{address}")))
}

pub(super) fn asynchronous(listener: TcpListener) -> Result<tokio::net::TcpListener> {
    let converted = listener.set_nonblocking(true).and_then(|()| tokio::net::TcpListener::from_std(listener));
    converted.context("a loopback port could not be opened")
}

pub(crate) fn serve(listener: TcpListener, router: Router) -> Result<()> {
    let listener = asynchronous(listener)?.tap_io(|connection| drop(connection.set_nodelay(true)));
    tokio::spawn(axum::serve(listener, router).into_future());
    Ok(())
}

/// It trusts no certificate, uses no proxy and follows no redirect, so it stays on this machine.
pub(super) fn client() -> Result<reqwest::Client> {
    let builder = reqwest::Client::builder()
        .tls_certs_only([])
        .no_proxy()
        .redirect(reqwest::redirect::Policy::none())
        .resolve("localhost", SocketAddr::from((Ipv4Addr::LOCALHOST, 0)));
    builder.build().context("no HTTP client could be made")
}

/// An error in the service's shape.
pub(super) fn refusal(status: StatusCode, code: &str, message: impl AsRef<str>) -> Response {
    let body = json!({ "status": status.as_u16(), "code": code, "message": message.as_ref() });
    (status, axum::Json(body)).into_response()
}

/// A site that points its own name at 127.0.0.1 still sends that name as `Host`.
pub(super) async fn local_hosts_only(request: Request, next: Next) -> Response {
    let host = header(&request, HOST).unwrap_or_default();
    let name =
        host.rsplit_once(':').filter(|(_, port)| port.parse::<u16>().is_ok()).map_or(host, |(name, _)| name);
    let local_names = ["localhost", "127.0.0.1", "[::1]", "host.docker.internal"];
    if local_names.iter().any(|local| name.eq_ignore_ascii_case(local)) {
        return next.run(request).await;
    }
    refusal(StatusCode::FORBIDDEN, "FORBIDDEN", "Open this by the name localhost or 127.0.0.1.")
}

pub(super) async fn own_origin_only(request: Request, next: Next) -> Response {
    let host = header(&request, HOST);
    if header(&request, ORIGIN).is_none_or(|origin| origin.strip_prefix("http://") == host) {
        return next.run(request).await;
    }
    refusal(
        StatusCode::FORBIDDEN,
        "FORBIDDEN",
        "Pages of other origins may not use the local stack's controls.",
    )
}

fn header(request: &Request, name: HeaderName) -> Option<&str> {
    request.headers().get(name).map(|value| value.to_str().unwrap_or_default())
}

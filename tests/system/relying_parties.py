"""Sites that sign people in through Torana with stock OpenID Connect clients."""

import os
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from authlib.integrations.flask_client import OAuth
from flask import Flask, session, url_for
from werkzeug.serving import make_server

from people import Json
from processes import serving

APACHE = "/usr/sbin/apache2"
APACHE_MODULES = ["mpm_event", "authn_core", "authz_core", "authz_user", "include", "auth_openidc"]


@contextmanager
def authlib_site(port: int, issuer: str, client: Json) -> Iterator[None]:
    app = Flask(__name__)
    app.secret_key = os.urandom(32)
    torana = OAuth(app).register(
        "torana",
        client_id=client["clientId"],
        client_secret=client["clientSecret"],
        server_metadata_url=f"{issuer}/.well-known/openid-configuration",
        client_kwargs={"scope": "openid profile email"},
    )

    @app.get("/private")
    def private() -> Any:
        if "id_token" not in session:
            return torana.authorize_redirect(url_for("callback", _external=True))
        return f"Hello, {session['email']}"

    @app.get("/callback")
    def callback() -> Any:
        tokens = torana.authorize_access_token()
        renewed = torana.fetch_access_token(grant_type="refresh_token", refresh_token=tokens["refresh_token"])
        renewed["userinfo"] = torana.parse_refreshed_id_token(renewed, tokens["userinfo"])
        session.update(id_token=tokens["id_token"], email=torana.userinfo(token=renewed)["email"])
        return app.redirect("/private")

    @app.get("/sign-out")
    def sign_out() -> Any:
        return torana.logout_redirect(url_for("signed_out", _external=True), session.pop("id_token"))

    @app.get("/signed-out")
    def signed_out() -> str:
        torana.validate_logout_response()
        return "Goodbye"

    server = make_server("127.0.0.1", port, app)
    threading.Thread(target=server.serve_forever).start()
    try:
        yield
    finally:
        server.shutdown()


@contextmanager
def apache_site(port: int, issuer: str, client: Json, log: Path) -> Iterator[None]:
    # Not one of pytest's folders, which the workers of an Apache started by root cannot enter.
    with tempfile.TemporaryDirectory(prefix="torana-apache-") as name:
        folder = Path(name)
        (folder / "pages").mkdir()
        (folder / "pages/private").write_text('Hello, <!--#echo var="REMOTE_USER" -->')
        (folder / "pages/signed-out").write_text("Goodbye")
        for path in [folder, *folder.rglob("*")]:
            path.chmod(0o755)
        modules = [f"LoadModule {it}_module /usr/lib/apache2/modules/mod_{it}.so" for it in APACHE_MODULES]
        settings = f"""
            Listen 127.0.0.1:{port}
            ServerName 127.0.0.1
            User nobody
            Group nogroup
            PidFile apache.pid
            DefaultRuntimeDir .
            ErrorLog {log}
            DocumentRoot pages

            OIDCProviderMetadataURL {issuer}/.well-known/openid-configuration
            OIDCClientID {client["clientId"]}
            OIDCClientSecret {client["clientSecret"]}
            OIDCRedirectURI http://127.0.0.1:{port}/callback
            OIDCCryptoPassphrase {os.urandom(16).hex()}
            OIDCScope "openid profile email"
            OIDCPKCEMethod S256
            OIDCRemoteUserClaim email

            <LocationMatch ^/(private|callback)$>
                AuthType openid-connect
                Require valid-user
                Options +Includes
                SetOutputFilter INCLUDES
            </LocationMatch>
        """
        (folder / "apache.conf").write_text("\n".join([*modules, settings]))
        with serving(port, log, APACHE, "-d", folder, "-f", "apache.conf", "-DFOREGROUND"):
            yield

// Small apps that sign people in with openid-client. They are at 127.0.0.1, which is another site than localhost.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import * as openid from 'openid-client';

const MODULES = {
  'openid-client': '/modules/openid-client/build/index.js',
  oauth4webapi: '/modules/oauth4webapi/build/index.js',
  'jose/errors': '/modules/jose/dist/webapi/util/errors.js',
  'jose/jwe/compact/decrypt': '/modules/jose/dist/webapi/jwe/compact/decrypt.js',
};

const escape = (text) => text.replace(/[&<"]/g, (letter) => `&#${letter.charCodeAt(0)};`);
const page = (heading, rest) =>
  `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><h1>${escape(heading)}</h1>${rest}`;
const link = (words, url) => `<p><a href="${escape(url.href)}">${words}</a></p>`;

async function serve(answer) {
  const server = createServer(async (request, response) => {
    const url = new URL(request.url, `http://${request.headers.host}`);
    const text = await answer(url).catch((error) => page(`Failed: ${error.error ?? error.stack}`, ''));
    response
      .setHeader('Content-Type', url.pathname.endsWith('.js') ? 'text/javascript' : 'text/html')
      .end(text);
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

/** By default the library trusts TLS for an ID token. Here there is none, and it checks the signature. */
export const discover = (stack, { clientId, clientSecret }, authentication, options) =>
  openid.discovery(new URL(stack.url), clientId, undefined, authentication(clientSecret), {
    execute: [openid.allowInsecureRequests, openid.enableNonRepudiationChecks],
    ...options,
  });

/** A confidential client for one visitor at a time. `tokens` are those of its latest sign-in. */
export async function startServerApp(stack, register, { scope, authentication, ...client }) {
  const begun = new Map();

  async function authorizationUrl(extra) {
    const [state, nonce] = [openid.randomState(), openid.randomNonce()];
    const verifier = openid.randomPKCECodeVerifier();
    begun.set(state, { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier });
    return openid.buildAuthorizationUrl(app.config, {
      redirect_uri: `${url}/callback`,
      code_challenge: await openid.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
      scope,
      state,
      nonce,
      ...extra,
    });
  }

  function form(words, { origin, pathname, searchParams }) {
    const fields = [...searchParams].map(
      ([name, value]) => `<input type="hidden" name="${name}" value="${escape(value)}">`,
    );
    return `<form method="post" action="${origin}${pathname}">${fields.join('')}<button>${words}</button></form>`;
  }

  const routes = {
    '/': async () =>
      page(
        client.name,
        link('Sign in', await authorizationUrl()) +
          link('Sign in silently', await authorizationUrl({ prompt: 'none' })) +
          form('Sign in by POST', await authorizationUrl()) +
          link('Sign out without a hint', endSessionUrl({})),
      ),
    async '/callback'(address) {
      const checks = begun.get(address.searchParams.get('state'));
      app.tokens = await openid.authorizationCodeGrant(app.config, address, checks);
      const leave = endSessionUrl({ id_token_hint: app.tokens.id_token });
      return page(
        `Hello, ${app.tokens.claims().name}`,
        link('Sign out', leave) + form('Sign out by POST', leave),
      );
    },
    '/signed-out': async ({ searchParams }) => page(`Goodbye, ${searchParams.get('state')}`, ''),
  };
  const endSessionUrl = (extra) =>
    openid.buildEndSessionUrl(app.config, {
      post_logout_redirect_uri: `${url}/signed-out`,
      state: 'come again',
      ...extra,
    });

  const url = await serve(async (address) => routes[address.pathname](address));
  const addresses = { redirectUris: [`${url}/callback`], postLogoutRedirectUris: [`${url}/signed-out`] };
  const registered = await register({ ...client, ...addresses });
  const app = {
    url,
    clientId: registered.clientId,
    config: await discover(stack, registered, authentication),
  };
  return app;
}

/** In the page: the whole of a public client. */
async function runInPage(issuer, clientId) {
  const openid = await import('openid-client');
  const config = await openid.discovery(new URL(issuer), clientId, undefined, openid.None(), {
    execute: [openid.allowInsecureRequests, openid.enableNonRepudiationChecks],
  });
  const pkceCodeVerifier = (sessionStorage.verifier ??= openid.randomPKCECodeVerifier());
  if (location.pathname === '/callback') {
    const tokens = await openid.authorizationCodeGrant(config, new URL(location), { pkceCodeVerifier });
    const { access_token, refresh_token } = await openid.refreshTokenGrant(config, tokens.refresh_token);
    const { email } = await openid.fetchUserInfo(config, access_token, tokens.claims().sub);
    await openid.tokenRevocation(config, refresh_token);
    const refusal = await openid
      .fetchUserInfo(config, access_token, tokens.claims().sub)
      .catch((error) => error);
    document.querySelector('h1').textContent = `Hello, ${email}; after revoking, ${refusal.status}`;
    return;
  }
  document.querySelector('a').href = openid.buildAuthorizationUrl(config, {
    redirect_uri: `${location.origin}/callback`,
    scope: 'openid email',
    code_challenge: await openid.calculatePKCECodeChallenge(pkceCodeVerifier),
    code_challenge_method: 'S256',
  });
}

/** A public client, whose server only hands out the page and the library. */
export async function startPageApp(stack, register, client) {
  const url = await serve(async ({ pathname }) => {
    const [, file] = pathname.split('/modules/');
    if (file) return readFileSync(new URL(`../node_modules/${file}`, import.meta.url));
    return page(
      client.name,
      `<a>Sign in</a>
      <script type="importmap">${JSON.stringify({ imports: MODULES })}</script>
      <script type="module">await (${runInPage})('${stack.url}', '${clientId}')</script>`,
    );
  });
  const { clientId } = await register({ ...client, type: 'public', redirectUris: [`${url}/callback`] });
  return { url };
}

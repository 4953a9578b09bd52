// A browser without a screen: it keeps cookies, and follows redirects for as long as they stay on one site.
import assert from 'node:assert/strict';

const MOST_REDIRECTS = 10;
const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"' };

const unescape = (markup) =>
  markup.replace(/&(#?\w+);/g, (entity, name) =>
    name.startsWith('#') ? String.fromCodePoint(Number(`0${name.slice(1)}`)) : (ENTITIES[name] ?? entity),
  );

const attribute = (tag, name) => unescape(new RegExp(`\\s${name}="([^"]*)"`).exec(tag)?.[1] ?? '');

export const headingOf = (page) => unescape(/<h1[^>]*>(.*?)<\/h1>/s.exec(page.text)?.[1].trim() ?? '');

/** Leaves out what is undefined, so that a case can take a parameter away. */
export const encode = (fields) =>
  new URLSearchParams(Object.entries(fields).filter(([, value]) => value !== undefined));

export function newAgent(origin, send) {
  const jar = new Map();

  function keep(line) {
    const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
    const setting = (key) => new RegExp(`;\\s*${key}=([^;]*)`, 'i').exec(line)?.[1];
    const path = setting('path') ?? '/';
    const isOver = setting('max-age') ? setting('max-age') <= 0 : Date.parse(setting('expires')) < Date.now();
    if (isOver) jar.delete(`${name} ${path}`);
    else jar.set(`${name} ${path}`, { name, value, path, sameSite: setting('samesite')?.toLowerCase() });
  }

  function cookiesFor({ pathname }, method, isCrossSite) {
    const isUnder = (path) => `${pathname}/`.startsWith(path.replace(/\/?$/, '/'));
    const crosses = (sameSite) => sameSite === 'none' || (sameSite !== 'strict' && method === 'GET');
    return [...jar.values()]
      .filter(({ path, sameSite }) => isUnder(path) && (!isCrossSite || crosses(sameSite)))
      .map(({ name, value }) => `${name}=${value}`)
      .join('; ');
  }

  /** Ends at a page `{url, status, type, text}`, or at `{url, hasLeft}` without asking the other site. */
  async function go(address, { from = origin, method = 'GET', body, headers } = {}) {
    let url = new URL(address, origin);
    for (let redirects = 0; redirects < MOST_REDIRECTS; redirects++) {
      if (url.origin !== origin) return { url, hasLeft: true };
      const cookie = cookiesFor(url, method, from !== origin);
      const response = await send(url, {
        method,
        body,
        headers: {
          Accept: 'text/html',
          ...(body && { Origin: from, ...headers }),
          ...(cookie && { cookie }),
        },
      });
      response.headers.getSetCookie().forEach(keep);
      const [text, location] = [await response.text(), response.headers.get('Location')];
      if (!location)
        return { url, status: response.status, type: response.headers.get('Content-Type'), text };
      assert.ok([302, 303].includes(response.status), `${url} redirects with ${response.status}`);
      [url, method, body] = [new URL(location, url), 'GET', undefined];
    }
    assert.fail(`${address} redirects without end`);
  }

  /** Sends the page's form, with its hidden fields and these. */
  function submit(page, fields = {}) {
    const [form] = /<form[^>]*>/.exec(page.text) ?? assert.fail(`no form at ${page.url}`);
    const hidden = (page.text.match(/<input[^>]*type="hidden"[^>]*>/g) ?? []).map((input) => [
      attribute(input, 'name'),
      attribute(input, 'value'),
    ]);
    const body = encode({ ...Object.fromEntries(hidden), ...fields });
    return go(new URL(attribute(form, 'action'), page.url), { method: 'POST', body });
  }

  return { go, submit };
}

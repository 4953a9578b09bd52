import { common as t } from '../text/common.js';
import { fill } from '../text/language.js';
import { roles } from '../text/roles.js';
import { h } from './dom.js';
import { shell, showCard, torana } from './page.js';
import { button, link } from './parts.js';
import { roleOffer } from './roles.js';

/** In place of a page that is for another role. @param {import('../../client/types.js').Role} [role] */
export function showWrongAccount(role) {
  // A switch reloads the page, as one in another tab does.
  const offer = roleOffer(role, () => {});
  const heading = offer
    ? { title: roles.forSellers, lead: offer.lead }
    : { title: t.wrongAccount, lead: fill(t.wrongAccountLead, { email: torana.session.user?.email }) };
  showCard(
    { ...heading, emblem: 'user' },
    offer?.control,
    button(t.switchAccount, () => torana.openSignIn({ role }), offer ? 'button' : 'button primary'),
    h('p', 'foot', link(fill(t.goHome, shell), shell.home)),
  );
}

// A member's page: the shops that they work in, and the wallet of one whose books they may read.
import { bookPanels, loadBooks } from '../seller/books.js';
import { confirmation } from '../text/account.js';
import { common } from '../text/common.js';
import { factors } from '../text/entry.js';
import { fill } from '../text/language.js';
import { staffLinks } from '../text/roles.js';
import { dashboard } from '../text/seller.js';
import { places as t, team } from '../text/staff.js';
import { enrol } from '../ui/authenticator.js';
import { ask } from '../ui/dialog.js';
import { h } from '../ui/dom.js';
import { isRefusal } from '../ui/form.js';
import { dateText } from '../ui/format.js';
import { config, roleName, shell, torana } from '../ui/page.js';
import { badge, empty, panel } from '../ui/panels.js';
import { link, notice } from '../ui/parts.js';
import { reauthenticate } from '../ui/reauthenticate.js';
import { changeButton, current, showSection, signedIn } from '../ui/workspace.js';
import { permissionsText, roleText } from './seat.js';

/** @import { Place } from '../../client/types.js' */

export const draw = () =>
  signedIn(['BUYER', 'SELLER', 'MERCHANT'], async () => {
    const id = /^\/shops\/([\w-]+)/.exec(location.pathname)?.[1];
    if (!id) return showSection({ title: staffLinks.shops, draw: list });
    const place = (await torana.shops.list()).find(({ shopId }) => shopId === id);
    return showSection({ title: place?.shopName ?? dashboard.wallet, draw: () => wallet(place) });
  });

const address = (path = '') => `/shops${path}?role=${roleName(current().user)}`;

/** Only a seller has a wallet, and only where sellers are paid through Torana. @param {Place} place */
const opensWallet = ({ storeId, permissions, paused }) =>
  !paused && !storeId && config.sellerOnboarding === 'verification' && permissions.includes('wallet:read');

async function list() {
  const places = await torana.shops.list();
  if (places.length === 0) return h('div', 'panel', empty('shop', t.none));
  // Products and orders are on the site's own pages.
  return [places.map(placePanel), h('p', '', link(fill(common.goHome, shell), shell.home, 'button'))];
}

/** @param {Place} place */
function placePanel(place) {
  const { shopId, shopName, role, permissions, joinedAt, paused } = place;
  const run = () => torana.shops.leave(shopId).then(() => fill(t.left, place));
  const leave = () =>
    ask(
      { title: fill(t.leaveTitle, place), submit: t.leave, danger: true, run },
      h('p', 'muted', t.leaveLead),
    );
  const controls = [
    opensWallet(place) && link(t.openWallet, address(`/${shopId}`), 'button compact primary'),
    changeButton(t.leave, leave, 'danger'),
  ];
  for (const each of controls) if (each) each.ariaLabel = `${each.textContent}: ${shopName}`;
  return panel(
    {
      title: [h('bdi', '', shopName), badge(roleText(role)), paused && badge(t.paused, 'warn')],
      lead: [permissionsText(permissions), fill(team.joined, { time: dateText(joinedAt) })]
        .filter(Boolean)
        .join(' · '),
      action: h('div', 'row', controls),
    },
    pauseNotice(place),
  );
}

/** @param {Place} place */
function pauseNotice({ paused }) {
  if (!paused) return null;
  const [label, prove] = current().user.totpEnabled
    ? [confirmation.title, reauthenticate]
    : [factors.enrol, enrol];
  const mend = async () => (await prove()) && torana.reload();
  return notice('warn', h('p', '', t[paused]), paused === 'TOTP_REQUIRED' && changeButton(label, mend));
}

/** @param {Place} [place] */
async function wallet(place) {
  const back = h('p', '', link(t.back, address()));
  const refused = [back, notice('warn', place?.paused ? t[place.paused] : t.noWallet)];
  if (!place || !opensWallet(place)) return refused;
  try {
    return [back, notice('', t.readOnly), ...bookPanels(await loadBooks(`/shops/${place.shopId}`))];
  } catch (error) {
    if (!isRefusal(error, 'FORBIDDEN')) throw error;
    return refused;
  }
}

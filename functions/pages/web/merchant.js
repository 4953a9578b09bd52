import { merchant as t } from './text/merchant.js';
import { h } from './ui/dom.js';
import { facts, panel } from './ui/panels.js';
import { phoneNotice } from './ui/phone-notice.js';
import { teamPanel } from './ui/staff-links.js';
import { unverifiedNotice } from './ui/unverified.js';
import { showSection, signedIn } from './ui/workspace.js';

export const draw = () =>
  signedIn(['MERCHANT'], ({ merchant }) => {
    if (!merchant) return;
    const store = facts([
      [t.name, merchant.store.name],
      [t.slug, h('code', '', merchant.slug)],
      [t.currency, merchant.defaultCurrency],
      [t.tolerance, `${merchant.settleTolerancePct}%`],
      [t.id, h('code', '', merchant.id)],
    ]);
    return showSection({
      title: merchant.businessName,
      draw: () => [unverifiedNotice(), phoneNotice(), panel({ title: t.store }, store), teamPanel()],
    });
  });

import { replacement as t } from '../text/common.js';
import { fill } from '../text/language.js';
import { h } from './dom.js';
import { focusOn } from './focus.js';
import { dateText } from './format.js';
import { torana } from './page.js';
import { button, notice, toast } from './parts.js';
import { sensitive } from './reauthenticate.js';

/** Above every signed-in page, since the owner has only three days to object. */
export function replacementNotice() {
  const pending = torana.session.user?.emailReplacement;
  if (!pending) return;
  async function cancel() {
    await sensitive(() => torana.request('DELETE', '/auth/me/email/replacement'));
    await torana.reload();
    focusOn(/** @type {HTMLElement} */ (document.querySelector('h1')));
    element.remove();
    toast(t.cancelled);
  }
  const text = fill(t.notice, { to: pending.to, time: dateText(pending.effectiveAt) });
  const content = notice('warn', text, ' ', button(t.cancel, cancel, 'link'));
  const element = h('aside', { class: 'banner', 'aria-label': t.cancel }, content);
  return element;
}

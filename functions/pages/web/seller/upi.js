import { fill } from '../text/language.js';
import { bank as t } from '../text/seller.js';
import { h, repeatWhileShown } from '../ui/dom.js';
import { shell } from '../ui/page.js';
import { button, clockFace, link, secondsUntil } from '../ui/parts.js';

const APPS = { gpay: 'Google Pay', phonepe: 'PhonePe', paytm: 'Paytm', bhim: 'BHIM' };

/**
 * The ways to pay ₹1, under a countdown. The apps come first, since a phone cannot scan its own screen.
 * @param {Record<string, any>} check
 * @param {() => void} onExpiry
 */
export function payment({ payment, verificationId }, onExpiry) {
  const expiresAt = Date.now() + payment.validForSeconds * 1000;
  const countdown = h('span', { role: 'timer' });
  const apps = Object.entries(APPS)
    .filter(([app]) => payment[app])
    .map(([app, name]) => link(name, payment[app], 'button'));
  const pretend = () => fetch(`/_local/upi/${verificationId}/pay`, { method: 'POST' });
  repeatWhileShown(countdown, 0.5, () => {
    const left = secondsUntil(expiresAt);
    if (left > 0) countdown.textContent = fill(t.waiting, { time: clockFace(left) });
    else if (countdown.isConnected) onExpiry();
  });
  return h(
    'div',
    'stack',
    h('p', 'countdown small', h('span', 'spinner'), countdown),
    h(
      'div',
      'payment',
      h('div', 'choices even', apps, link(t.otherApp, payment.upi, 'button')),
      payment.qrCode && h('img', { class: 'qr', src: payment.qrCode, alt: t.qr }),
    ),
    shell.local !== undefined && button(t.localPay, pretend, 'button primary'),
  );
}

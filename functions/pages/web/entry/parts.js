import { common } from '../text/common.js';
import { signIn as t, signUp } from '../text/entry.js';
import { h } from '../ui/dom.js';
import { VERBATIM, checkbox, field } from '../ui/fields.js';
import { config, shell } from '../ui/page.js';
import { button, notice, stepper } from '../ui/parts.js';
import { plain } from '../ui/typed.js';
import { go, policy } from './flow.js';

/** @import { State } from './flow.js' */

/** @type {(question: string, label: string, screen: string) => HTMLElement} */
export const foot = (question, label, screen) =>
  h(
    'p',
    'foot',
    question,
    ' ',
    button(label, () => go(screen), 'link'),
  );

export const backToSignIn = () => foot('', t.back, 'signIn');

/** @param {State} state */
export const noteOf = ({ note }) => note && notice('', note);

/** @param {State} state */
export const identifierField = ({ identifier, email }, autocomplete = 'username') =>
  field('identifier', t.identifier, {
    value: identifier ?? email,
    autocomplete,
    inputmode: 'email',
    ...VERBATIM,
  });

/**
 * What someone typed to sign in, kept for whichever sign-up field it fits.
 * @param {string} typed
 * @returns {State}
 */
export function identified(typed) {
  const identifier = typed.trim();
  return plain(identifier).includes('@')
    ? { identifier, email: identifier }
    : { identifier, phone: identifier };
}

/** @param {State} state */
export const nameField = ({ profileName }) =>
  field('profileName', common.name, { value: profileName, autocomplete: 'name' });

/**
 * Where a screen lies in a staged sign-up.
 * @param {'signUp' | 'emailCode' | 'details' | 'phoneCode'} screen
 */
export function progress(screen) {
  if (policy().signUp !== 'staged') return null;
  const { stepEmail, stepDetails, stepPhone } = signUp;
  return shell.role === 'buyer'
    ? stepper(
        [stepEmail, stepDetails, stepPhone],
        { signUp: 0, emailCode: 0, details: 1, phoneCode: 2 }[screen],
      )
    : stepper(
        [stepDetails, stepEmail, stepPhone],
        { signUp: 0, emailCode: 1, details: 2, phoneCode: 2 }[screen],
      );
}

export function termsBox() {
  const { termsUrl } = config.brand;
  const terms = termsUrl && h('a', { href: termsUrl, target: '_blank' }, signUp.readTerms);
  return checkbox('acceptTerms', [signUp.acceptTerms, ' ', terms]);
}

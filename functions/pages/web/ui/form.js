import { ToranaError } from '../../client/index.js';
import { explain, explainField } from '../text/errors.js';
import { h } from './dom.js';
import { problemWith, setProblem } from './fields.js';
import { notice, whileBusy } from './parts.js';

/** @import { Child } from './dom.js' */
/** @typedef {Record<string, string>} Values */

/** Refusals that name no field, and the fields that they are about. @type {Record<string, string[]>} */
const FIELDS_OF_CODE = {
  AUTH_INVALID_CREDENTIALS: ['currentPassword', 'password'],
  AUTH_OTP_INVALID: ['otp', 'code'],
  AUTH_OTP_LOCKED: ['otp', 'code'],
  OTP_EXPIRED: ['otp'],
  AUTH_EMAIL_EXISTS: ['email'],
  AUTH_PHONE_EXISTS: ['phone'],
  PAN_INVALID: ['pan'],
  BANK_ACCOUNT_IN_USE: ['accountNumber'],
  TRADEMARK_EXISTS: ['name'],
  INSUFFICIENT_BALANCE: ['amount'],
};

/**
 * A form that checks its fields, submits once at a time, and shows each refusal beside its field.
 * @param {{submit: string, run: (values: Values) => unknown, style?: string, beside?: Child}} options
 * @param {Child[]} content
 */
export function form({ submit, run, style = 'primary', beside }, ...content) {
  const submitter = h('button', `button ${style}`, submit);
  const actions = h('div', 'actions', beside, submitter);
  const element = h('form', { class: 'stack', method: 'post', novalidate: true }, ...content, actions);
  const inputs = () => /** @type {HTMLInputElement[]} */ ([...element.querySelectorAll('.field [name]')]);

  /** @param {(input: HTMLInputElement) => string | undefined} problemOf */
  function mark(problemOf) {
    const marked = inputs().filter((input) => setProblem(input, problemOf(input)));
    marked[0]?.focus();
    return marked.length > 0;
  }

  /** @param {unknown} error */
  function showRefusal(error) {
    if (error instanceof ToranaError) {
      const about = FIELDS_OF_CODE[error.code]?.find((name) => element.elements.namedItem(name));
      const problemOf = (/** @type {HTMLInputElement} */ { name }) =>
        error.fields[name] || name === about ? explainField(error, name) : undefined;
      if (mark(problemOf)) return;
    }
    const alert = notice('bad', explain(error));
    element.prepend(alert);
    alert.scrollIntoView({ block: 'nearest' });
  }

  element.onsubmit = (event) => {
    event.preventDefault();
    whileBusy(submitter, async () => {
      element.querySelector(':scope > [role=alert]')?.remove();
      const values = /** @type {Values} */ (Object.fromEntries(new FormData(element)));
      if (!mark((input) => problemWith(input, values))) await run(values);
    }).catch(showRefusal);
  };
  return element;
}

/** @type {(error: unknown, ...codes: string[]) => error is ToranaError} */
export const isRefusal = (error, ...codes) => error instanceof ToranaError && codes.includes(error.code);

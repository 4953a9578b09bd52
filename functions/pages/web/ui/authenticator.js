// Setting up an authenticator app from a signed-in page.
import { factors } from '../text/entry.js';
import { openDialog } from './dialog.js';
import { post } from './page.js';
import { sensitive } from './reauthenticate.js';
import { enrolment, recoveryCodes } from './totp.js';

/** Resolves with nothing if it is dismissed. */
export async function enrol() {
  const offer = await sensitive(() => post('/auth/totp/enroll'));
  return showCodes(
    await openDialog(({ show, finish, cancel }) => show(factors.enrol, enrolment(offer, finish, cancel()))),
  );
}

/** @param {{recoveryCodes: string[]} | undefined} answer */
export async function showCodes(answer) {
  if (answer)
    await openDialog(({ show, finish }) =>
      show(factors.recovery, recoveryCodes(answer.recoveryCodes, finish)),
    );
  return answer;
}

// The console’s words for what support does, in English only.

export const sanctions = {
  suspend: {
    action: 'Suspend',
    title: 'Suspend {email}?',
    lead: 'This ends every session, disconnects their apps, and stops sign-in until it is lifted.',
  },
  resetFactors: {
    action: 'Reset factors',
    title: 'Reset the factors of {email}?',
    lead: 'This removes their authenticator and passkeys, and unlinks their social sign-in providers. Be sure who is asking.',
  },
  delete: {
    action: 'Delete',
    title: 'Delete {email}?',
    lead: 'This cannot be undone. Their email, phone and approved brand name are retired.',
  },
};

export const cancelsReplacement = 'This also cancels the replacement of their email address.';

export const staff = {
  team: 'Team',
  used: '{count} of {limit} seats.',
  needsTotp: 'The owner requires an authenticator app.',
  account: 'Their account',
  places: 'Works in',
  placesLead: 'To remove a seat, open the shop.',
  paused: 'Paused',
};

export const mends = {
  removeSeat: {
    action: 'Remove seat',
    title: 'Remove {email} from this team?',
    lead: 'They lose access to the shop at once. Their own account stays.',
  },
  removeBuyer: {
    action: 'Remove buyer role',
    title: 'Stop {email} from buying?',
    lead: 'The account stays, as a seller’s. Every device is signed out.',
  },
  removeSeller: {
    action: 'Remove seller role',
    title: 'Stop {email} from selling?',
    lead: 'The account stays, as a buyer’s. Every device is signed out. A shop that was ever approved or credited cannot be removed.',
  },
  sendReset: {
    action: 'Send a reset',
    title: 'Send {email} a password reset?',
    lead: 'They are emailed a link that lasts an hour. Their password stays as it is until they use it.',
  },
  removePassword: {
    action: 'Remove password',
    title: 'Remove the password of {email}?',
    lead: 'For when someone else knows it. Every device is signed out, and this mailbox is sent a link to choose another.',
  },
  replaceEmail: {
    action: 'Replace email',
    title: 'Replace {email}?',
    lead: 'Be sure who is asking. The new address is sent a link, and the old one and the phone are told. The change waits 72 hours. Do anything else first: most other changes cancel it.',
  },
  keepEmail: {
    action: 'Cancel the change',
    title: 'Cancel the change of address?',
    lead: 'The account keeps the address that it has.',
  },
  removePhone: {
    action: 'Remove phone',
    title: 'Remove {phone}?',
    lead: 'The number no longer signs in, and anyone can use it. They can add another once they are signed in.',
  },
  revoke: {
    action: 'Revoke approval',
    title: 'Revoke the approval of {name}?',
    lead: 'They cannot sell or be paid until they are approved again. A revoked brand name is free for others.',
    hint: 'The seller sees this.',
  },
  freeAddress: {
    action: 'Free an address',
    title: 'Free a retired address',
    lead: 'Anyone who proves it can then sign up with it. The deleted account stays deleted.',
    field: 'Email or phone',
  },
  freeBrand: {
    action: 'Free a brand',
    title: 'Free a retired brand name',
    lead: 'Any seller can then ask for it, or for one that looks like it.',
    field: 'Brand name',
  },
};

const RELEASE = { action: 'Release payouts', title: 'Release this seller’s payouts?' };

/** @type {Record<string, typeof RELEASE & {lead: string} | undefined>} */
export const releases = {
  LATE_TRANSFER: {
    ...RELEASE,
    lead: 'Releasing does not correct the balance. Debit the late payout’s amount first, or it can be paid twice.',
  },
  EMAIL_REPLACED: {
    ...RELEASE,
    lead: 'Check for yourself that the owner asked for the new address, and look in the history for a new PAN or bank account since.',
  },
  IMPORTED: {
    ...RELEASE,
    lead: 'Anyone can write an export, so check that this bank account is the one that the former deployment paid. No balance came with the seller.',
  },
};

export const messages = {
  title: 'Messages',
  to: 'Email or phone',
  sentTo: 'Messages to {to}',
  start: 'Give an address to see a week of its messages. It need not have an account.',
  none: 'Nothing was sent here, or asked for, in the last 7 days. Check the spelling.',
  time: 'Time',
  kind: 'Message',
  unknown: 'A code or link',
  outcome: 'Outcome',
  provider: 'Provider',
  why: 'Why',
  either: 'bounce or complaint',
  suppressed: 'No email goes to this address until {until}, because of a {why} on {since}.',
  lift: {
    action: 'Lift suppression',
    title: 'Send email to {to} again?',
    lead: 'Do this only if the mailbox works now, and its owner wants your email. More bounces harm all your mail.',
  },
};

export const whyNotSent = {
  COOLDOWN: 'Another was sent less than a minute before.',
  BUDGET: 'Too many codes in an hour, or too many wrong guesses in a day.',
  SUPPRESSED: 'The address bounced or complained.',
  NO_ACCOUNT: 'No {role} account can be sent this here. They may be on the wrong sign-in page, or deleted.',
  RETIRED: 'The address was a deleted account’s.',
  UNPROVEN: 'An unverified address gets three notices a day.',
  SMS_CEILING: 'The day’s text messages are used up.',
  SMS_OFF: 'No SMS provider is set up.',
};

// The console’s words for a seller’s money, in English only.

export const entries = {
  add: 'Add an entry',
  kind: 'Kind',
  reference: 'Reference',
  actions: 'Actions',
  when: 'Available to the seller',
  date: 'Available from',
  dateHint: 'From the start of that day, in {zone}.',
  refundHint:
    'It takes what is available, and the seller owes the rest. To refund one sale, use Refund on its row.',
  refund: 'Refund',
  refundTitle: 'Refund “{reference}”?',
  refundLead:
    'It is taken from this sale’s held money, and then from what is available. The seller owes the rest.',
  saleWas: 'The sale was {amount}.',
  release: 'Release',
  releaseTitle: 'Release “{reference}”?',
  releaseLead: '{amount} comes free now, and pays off any debt first. It cannot be put on hold again.',
  debt: 'Refunds came to more than was available. Later credits, releases and returned payouts pay off the {amount} first.',
};

export const entryKinds = { CREDIT: 'Credit', DEBIT: 'Debit', REFUND: 'Refund' };

export const availability = {
  policy: 'After the policy’s delay, if any',
  now: 'Now',
  date: 'On a date',
  hold: 'When it is released',
};

export const payoutHold = {
  since: 'Held since {time} by',
  admin: 'an admin',
  place: {
    action: 'Hold payouts',
    title: 'Hold this seller’s payouts?',
    lead: 'No payout starts, by request or by schedule, until the hold is lifted. They can go on selling, and are told to contact support.',
    hint: 'The seller does not see this.',
  },
  lift: {
    action: 'Lift the hold',
    title: 'Lift the hold on payouts?',
    lead: 'They can be paid again, unless something else holds their payouts.',
  },
};

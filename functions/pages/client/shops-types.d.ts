import type { AnswerTo } from './routes.js';

/** A shop in which the user is staff, and what they may do there now. */
export type Membership = NonNullable<AnswerTo<'GET', '/auth/me'>['memberships']>[number];
/** A membership with the shop's name, and the reason if it is `paused`. */
export type Place = AnswerTo<'GET', '/shop/memberships'>['items'][number];
export type Team = AnswerTo<'GET', '/shop/staff'>;
/** Somebody who has joined a shop, or is invited to. */
export type Member = Team['items'][number];
export type Invitation = AnswerTo<'POST', '/shop/invitations/inspect'>;

/** For a shop's owner. */
export interface Staff {
  list(): Promise<Team>;
  /** For an address that is invited already, it sends a new link. */
  invite(email: string, role: string): Promise<Member>;
  setRole(id: string, role: string): Promise<Member>;
  /** Removes a member, or withdraws an invitation. */
  remove(id: string): Promise<void>;
  requireTotp(isRequired: boolean): Promise<Team>;
}

/** For somebody who is staff, or is invited to be. */
export interface Shops {
  /** Paused memberships too, which the session leaves out. */
  list(): Promise<Place[]>;
  /** It needs no session, and does not spend the link. */
  inspectInvitation(token: string): Promise<Invitation>;
  acceptInvitation(token: string): Promise<Place>;
  leave(shopId: string): Promise<void>;
}

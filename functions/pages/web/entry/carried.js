import { stored } from '../../client/state.js';

/** An email or phone on its way to a sign-in or sign-up page. An address would put it in logs. */
export const carried = stored('sessionStorage', 'torana.identifier');

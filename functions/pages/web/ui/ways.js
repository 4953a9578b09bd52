import { lookUp } from '../text/language.js';
import { ways } from '../text/ways.js';
import { h } from './dom.js';
import { providerName } from './parts.js';

/** @typedef {{kind: string, label: string | null}} Way A way into an account. */

/** @param {Way} way */
export const wayKind = ({ kind }) => lookUp(ways, kind) ?? kind;

/** An intruder may have chosen it, so it is kept from reordering the words around it. @param {Way} way */
export const wayLabel = ({ kind, label }) =>
  label && h('bdi', '', kind === 'PROVIDER' ? providerName(label) : label);

// The one script of the pages for a second role and for a shop's staff, apart so that nobody loads them to sign in.
import { draw as invitation } from './shop/invitation.js';
import { draw as shops } from './shop/places.js';
import { draw as startRole } from './shop/start.js';
import { draw as team } from './shop/team.js';
import { start } from './ui/page.js';

start({ invitation, shops, start: startRole, team });

// The one script of admins' pages, apart so that nobody else has to load the console.
import { draw as account } from './account/main.js';
import { draw as admin } from './admin/main.js';
import { draw as entry } from './entry/main.js';
import { start } from './ui/page.js';

start({ account, admin, entry });

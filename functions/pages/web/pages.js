// The one script of all pages but admins', `seller.js`'s and `shop.js`'s. The build bundles it with all that it imports.
import { draw as account } from './account/main.js';
import { draw as entry } from './entry/main.js';
import { draw as merchant } from './merchant.js';
import { draw as notFound } from './not-found.js';
import { start } from './ui/page.js';

start({ account, entry, merchant, notFound });

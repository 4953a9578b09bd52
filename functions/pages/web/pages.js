// The one script of buyers', sellers' and merchants' pages. The build bundles it with all that it imports.
import { draw as account } from './account/main.js';
import { draw as entry } from './entry/main.js';
import { draw as merchant } from './merchant.js';
import { draw as notFound } from './not-found.js';
import { draw as seller } from './seller/main.js';
import { start } from './ui/page.js';

start({ account, entry, merchant, notFound, seller });

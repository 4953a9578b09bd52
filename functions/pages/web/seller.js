// The one script of a signed-in seller's pages, apart so that nobody has to load them to sign in.
import { draw as seller } from './seller/main.js';
import { start } from './ui/page.js';

start({ seller });

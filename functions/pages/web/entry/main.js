import { resume } from './flow.js';
import * as links from './links.js';
import * as notMe from './not-me.js';
import { crossing } from './other-door.js';
import * as reset from './reset.js';
import * as signIn from './sign-in.js';
import * as signUp from './sign-up.js';
import * as social from './social.js';
import * as staged from './staged.js';

export const draw = () =>
  resume(
    { ...signIn, ...signUp, ...staged, ...reset, ...links, ...notMe, ...social.screens },
    async () => crossing() ?? social.arrival(),
  );

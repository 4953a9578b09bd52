import * as text from '../text/account.js';
import { showSections, signedIn } from '../ui/workspace.js';
import { apps } from './apps.js';
import { activity, devices } from './devices.js';
import { privacy } from './privacy.js';
import { profile } from './profile.js';
import { security } from './security.js';

export const draw = () =>
  signedIn(undefined, () =>
    showSections([
      { path: '/account', title: text.profile.title, icon: 'user', draw: profile },
      { path: '/account/security', title: text.security.title, icon: 'shield', draw: security },
      { path: '/account/devices', title: text.devices.title, icon: 'device', draw: devices },
      { path: '/account/apps', title: text.apps.title, icon: 'grid', draw: apps },
      { path: '/account/activity', title: text.activity.title, icon: 'clock', draw: activity },
      { path: '/account/privacy', title: text.privacy.title, icon: 'eye', draw: privacy },
    ]),
  );

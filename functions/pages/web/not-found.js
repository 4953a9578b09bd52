import { common as t } from './text/common.js';
import { fill } from './text/language.js';
import { shell, showCard } from './ui/page.js';
import { link } from './ui/parts.js';

export const draw = () => {
  const home = link(fill(t.goHome, shell), shell.home, 'button primary');
  showCard({ title: t.notFound, lead: t.notFoundLead, emblem: 'info' }, home);
};

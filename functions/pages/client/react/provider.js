import { createElement, useEffect, useMemo, useRef, useState } from 'react';
import { createClient } from '../index.js';
import { Provided } from './hooks.js';
import { keepFresh } from './keep-fresh.js';
import { watchWho } from './watch-who.js';

/** @param {import('../react.js').ToranaProviderProps} props */
export function ToranaProvider({ client: given, onChange, children, ...options }) {
  const [client] = useState(() => given ?? createClient(options));
  // Each render by the server makes a new object, so only its content can show a change.
  const content = JSON.stringify(options.session);
  const rendered = useMemo(() => options.session, [content]);
  const checked = useRef(content);
  const latestOnChange = useRef(onChange);

  useEffect(() => {
    latestOnChange.current = onChange;
  });
  useEffect(() => {
    const checking = checked.current === content ? client.start() : client.reload();
    checked.current = content;
    return watchWho(client, checking, rendered, (session) => latestOnChange.current?.(session));
  }, [client, content, rendered]);
  useEffect(() => keepFresh(client), [client]);

  const value = useMemo(() => ({ client, rendered }), [client, rendered]);
  return createElement(Provided.Provider, { value }, children);
}

'use client';

import { useRouter } from 'next/navigation';
import { ToranaProvider } from 'torana-client/react';

export function Providers(props: React.ComponentProps<typeof ToranaProvider>) {
  // After a sign-in or sign-out in any tab, the server renders the page again.
  const router = useRouter();
  return <ToranaProvider {...props} onChange={() => router.refresh()} />;
}

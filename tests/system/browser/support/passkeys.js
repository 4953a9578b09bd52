/** Gives the page a device that keeps passkeys and verifies its user. Resolves with a way to take it away. */
export async function addPasskeyDevice(page) {
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('WebAuthn.enable');
  const options = {
    protocol: 'ctap2',
    transport: 'internal',
    hasResidentKey: true,
    hasUserVerification: true,
    isUserVerified: true,
  };
  const added = await devTools.send('WebAuthn.addVirtualAuthenticator', { options });
  return () => devTools.send('WebAuthn.removeVirtualAuthenticator', added);
}

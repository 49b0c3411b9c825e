/** Safari's ways, imposed on a page. Each function runs in the page, so it stands alone. */

/** Gives `closeConnections`, which closes every IndexedDB connection as Safari does in the background. */
export function trackConnections() {
  const connections = new Set();
  const { transaction } = IDBDatabase.prototype;
  IDBDatabase.prototype.transaction = function (...values) {
    connections.add(this);
    return transaction.apply(this, values);
  };
  globalThis.closeConnections = () => {
    for (const connection of connections) connection.close();
  };
  return globalThis.closeConnections;
}

export function refuseWakeLockUntilGesture() {
  let isInGesture = false;
  let hasAsked = false;
  const onTouch = () => {
    isInGesture = true;
    setTimeout(() => {
      isInGesture = false;
    });
  };
  addEventListener('touchend', onTouch, true);
  const request = async () => {
    hasAsked ||= isInGesture;
    if (!hasAsked) throw new DOMException('Permission was denied', 'NotAllowedError');
    window.isScreenKeptOn = true;
    return Object.assign(new EventTarget(), { release: () => delete window.isScreenKeptOn });
  };
  Object.defineProperty(navigator, 'wakeLock', { value: { request } });
}

export const inSafari = () => Object.defineProperty(navigator, 'standalone', { value: false });

export const onHomeScreen = () => Object.defineProperty(navigator, 'standalone', { value: true });

// A browser may delete a site's storage to make room, and Safari does so after a week without a visit.
// A site can ask to be spared. Firefox puts that question to the user; the others decide by themselves.
import { readStored, storageKey, tryToStore } from "./storage";

/** Pages that are not served securely have no storage manager. */
const manager = (): StorageManager | undefined => navigator.storage;

/** Whether the browser has promised to keep the storage. */
export async function isPersistent(): Promise<boolean> {
  try {
    return (await manager()?.persisted()) ?? false;
  } catch {
    return false;
  }
}

/** Asks for that promise, and says whether it was given. */
export async function askForPersistence(): Promise<boolean> {
  try {
    return (await manager()?.persist()) ?? false;
  } catch {
    return false;
  }
}

/** Asks unless this site has asked before, so that a user who said no is left in peace. */
export function askOnceForPersistence(): void {
  const key = storageKey("asked-for-persistence");
  if (readStored("localStorage", key)) return;
  tryToStore("localStorage", key, true);
  askForPersistence();
}

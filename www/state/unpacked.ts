/** The unpacked core, kept on the device so that the page opens sooner the next time. Any failure just unpacks it again. */
import { createStore, get, set, type UseStore } from "idb-keyval";
import { KEPT } from "../core/parts.ts";
import type { Unpacker } from "../core/wasm.ts";
import { remember, remembered } from "./preferences.ts";

/** Storage that is slower than this saves nothing. */
const PATIENCE_MS = 1000;
/** The first screen is drawn before the copy is written. */
const DELAY_MS = 2000;

const store = (): UseStore => createStore(KEPT, "core");

/** Other local files may share this storage, so a copy runs only if it is the very one that was built. */
async function kept(digest: string): Promise<ArrayBuffer | undefined> {
  const bytes = await get<ArrayBuffer>("bytes", store());
  const own = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes!));
  return btoa(String.fromCharCode(...own)) === digest ? bytes : undefined;
}

async function keep(digest: string, bytes: ArrayBuffer): Promise<void> {
  await set("bytes", bytes, store());
  remember(KEPT, digest);
}

export const keptOrUnpacked: Unpacker = async (digest, unpack) => {
  const late = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
  // The note spares a first opening the wait for the database.
  const found =
    remembered(KEPT) === digest && (await Promise.race([kept(digest), late]).catch(() => undefined));
  if (found) return found;
  const bytes = await unpack();
  setTimeout(() => keep(digest, bytes).catch(() => undefined), DELAY_MS);
  return bytes;
};

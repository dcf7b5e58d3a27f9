/** Day or night: the device's choice, until the user makes one. */
import { signal } from "@preact/signals";

const KEY = "perrecruit-theme";

function remembered(): string | null {
  try {
    return localStorage.getItem(KEY);
  } catch {
    return null;
  }
}

export const dark = signal(false);

export function followTheme(): void {
  const device = matchMedia("(prefers-color-scheme: dark)");
  const settle = (): void =>
    void (dark.value = (remembered() ?? (device.matches ? "night" : "day")) === "night");
  device.addEventListener("change", settle);
  settle();
  dark.subscribe((isDark) => document.documentElement.classList.toggle("night", isDark));
}

export function toggleTheme(): void {
  dark.value = !dark.value;
  try {
    localStorage.setItem(KEY, dark.value ? "night" : "day");
  } catch {
    // The choice then lasts for this visit.
  }
}

export const DISMISSED_KEY = 'carrel.dismissed';
export const SIDEBAR_KEY = 'carrel.sidebar-hidden';

export function recall(key: string): string | null {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

export function remember(key: string, value: string | null): void {
  try {
    if (value === null) localStorage.removeItem(key);
    else localStorage.setItem(key, value);
  } catch {
    // A browser that refuses storage forgets the choice, and nothing else is lost.
  }
}

/** What `at` and `with` do in browsers newer than the oldest that the page must run in. */

export const lastOf = <T>(items: readonly T[]): T | undefined => items[items.length - 1];

export const replaced = <T>(items: readonly T[], place: number, item: T): T[] =>
  items.map((own, i) => (i === place ? item : own));

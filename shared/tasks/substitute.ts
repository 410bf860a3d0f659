/**
 * Copies a tree of plain objects and arrays, with each node that `matches` replaced. Branches without a
 * match are shared with the original.
 */
export function substitute<Match>(
  value: unknown,
  matches: (node: object) => node is Match & object,
  replace: (match: Match) => unknown,
): unknown {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  if (matches(value)) return replace(value);
  const children: unknown[] = Array.isArray(value) ? value : Object.values(value);
  let replaced: unknown[] | undefined;
  for (let i = 0; i < children.length; i++) {
    if (typeof children[i] !== 'object') continue;
    const child = substitute(children[i], matches, replace);
    if (child === children[i]) continue;
    replaced ??= [...children];
    replaced[i] = child;
  }
  if (replaced === undefined) return value;
  return Array.isArray(value)
    ? replaced
    : Object.fromEntries(Object.keys(value).map((key, i) => [key, replaced[i]]));
}

/** A stretch of what a device has delivered, `to` excluded. */
export interface Span {
  from: number;
  to: number;
}

/**
 * One way in which the calls that have returned can have taken turns at a device: the spans that they got, in order and
 * merged, the first from 0. A gap is the turn of a call that has not returned yet.
 */
export type Account = Span[];

export function accountUpTo(position: number): Account {
  return [{ from: 0, to: position }];
}

/** Where a call's turn can have begun, given where the other calls in progress would end if they began at a position. */
export function possibleStarts(account: Account, delivered: number, othersEnd: (position: number) => number[]): number[] {
  const starts = new Set([account[0].to]);
  for (const position of starts) {
    if (position >= delivered) continue;
    for (const end of othersEnd(position)) if (end < delivered) starts.add(account.find(({ from }) => from === end)?.to ?? end);
  }
  return [...starts];
}

/** The account with one more turn in it, or null if some of that is already another call's. */
export function withTurn(account: Account, turn: Span): Account | null {
  if (turn.from === turn.to) return account;
  if (account.some(({ from, to }) => from < turn.to && turn.from < to)) return null;
  const merged: Account = [];
  for (const { from, to } of [...account, turn].sort((left, right) => left.from - right.from || left.to - right.to)) {
    const last = merged.at(-1);
    if (last?.to === from) last.to = to;
    else merged.push({ from, to });
  }
  return merged;
}

type InTurn = (key: string, work: () => Promise<void>) => Promise<void>;

/** Starts each piece of work once the earlier ones for its key have ended, however they did. */
export function turnsByKey(): InTurn {
  const latest = new Map<string, Promise<void>>();
  return async (key, work) => {
    const turn = latest.get(key)?.then(work, work) ?? work();
    latest.set(key, turn);
    try {
      await turn;
    } finally {
      if (latest.get(key) === turn) latest.delete(key);
    }
  };
}

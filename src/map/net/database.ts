/** An IndexedDB connection that is opened again when the browser closes it, as Safari does to a page in the background. */

/** How browsers report a connection that is closed, or whose server is gone. */
const CLOSED_ERRORS = ['InvalidStateError', 'UnknownError', 'AbortError'];

export function isClosedError(error: unknown): boolean {
  return CLOSED_ERRORS.includes((error as Error | null)?.name ?? '');
}

/** Runs work on the connection, and once more on a new one if that was closed. The work must bear repeating. */
export type UseDatabase<Database> = <Result>(work: (database: Database) => Promise<Result>) => Promise<Result>;

export function reopening<Database extends { close(): void }>(open: () => Promise<Database>): UseDatabase<Database> {
  let opening: Promise<Database> | undefined;
  const attempt: UseDatabase<Database> = async (work) => {
    opening ??= open();
    const used = opening;
    let database: Database | undefined;
    try {
      database = await used;
      return await work(database);
    } catch (error) {
      if (database && !isClosedError(error)) throw error;
      database?.close();
      if (opening === used) opening = undefined;
      throw error;
    }
  };
  return (work) => attempt(work).catch((error) => (isClosedError(error) ? attempt(work) : Promise.reject(error)));
}

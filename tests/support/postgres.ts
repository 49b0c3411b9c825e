/** Starts PostgreSQL for the project that runs the server's tests on it. */
import { startPostgres } from '../../scripts/postgres.ts';

export default async function setup(project) {
  const { url, stop } = await startPostgres();
  project.provide('postgres', url);
  return stop;
}

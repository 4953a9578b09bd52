// Better Auth as its documentation sets it up: email and password, on SQLite, under Node's server.
// Usage: node better-auth.mjs DATABASE PORT [migrate]
import { createServer } from "node:http";

import { betterAuth } from "better-auth";
import { toNodeHandler } from "better-auth/node";
import Database from "better-sqlite3";

const [path, port, migrate] = process.argv.slice(2);
const database = new Database(path);
database.pragma("journal_mode = WAL");
const options = {
  database,
  baseURL: `http://127.0.0.1:${port}`,
  secret: "a benchmark's secret, which guards nothing at all",
  emailAndPassword: { enabled: true },
  rateLimit: { enabled: false },
  telemetry: { enabled: false },
};

if (migrate) {
  const { getMigrations } = await import("better-auth/db/migration");
  await (await getMigrations(options)).runMigrations();
}
createServer(toNodeHandler(betterAuth(options))).listen(Number(port), "127.0.0.1", () => console.log("ready"));

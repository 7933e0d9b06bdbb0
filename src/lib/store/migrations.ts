/** Marks the file as ours in SQLite's header: "clls". */
export const applicationId = 0x636c6c73;

/**
 * Entry n takes a database from format version n to n + 1. Released entries never change: add one,
 * and a fixture of the version before it.
 */
export const migrations: readonly string[] = [
  `
  -- The study each time that it was served in a new form, with the hashes of its audio.
  CREATE TABLE revisions (
    id INTEGER PRIMARY KEY,
    created_at TEXT NOT NULL,
    study TEXT NOT NULL,
    sha256 TEXT NOT NULL UNIQUE
  ) STRICT;

  CREATE TABLE settings (
    name TEXT PRIMARY KEY,
    value TEXT NOT NULL
  ) STRICT;

  -- The id names a listener in the results. The token is the secret in their link.
  CREATE TABLE sessions (
    id TEXT PRIMARY KEY,
    token TEXT NOT NULL UNIQUE,
    revision INTEGER NOT NULL REFERENCES revisions,
    participant TEXT NOT NULL,
    simulated INTEGER NOT NULL,
    started_at TEXT NOT NULL,
    active_at TEXT NOT NULL,
    finished_at TEXT
  ) STRICT;

  -- What each listener was dealt. conditions is a JSON list, from left to right.
  CREATE TABLE steps (
    session TEXT NOT NULL REFERENCES sessions ON DELETE CASCADE,
    position INTEGER NOT NULL,
    screen TEXT NOT NULL,
    conditions TEXT NOT NULL,
    PRIMARY KEY (session, position)
  ) STRICT, WITHOUT ROWID;

  -- Rows are only added. When a listener goes back, the highest version counts.
  CREATE TABLE submissions (
    session TEXT NOT NULL,
    position INTEGER NOT NULL,
    version INTEGER NOT NULL,
    saved_at TEXT NOT NULL,
    answer TEXT NOT NULL,
    comment TEXT NOT NULL,
    activity TEXT NOT NULL,
    browser TEXT NOT NULL,
    PRIMARY KEY (session, position, version),
    FOREIGN KEY (session, position) REFERENCES steps ON DELETE CASCADE
  ) STRICT;
  `,
  `
  -- The check that ended a session early, in words. Such a session has a finished_at too.
  ALTER TABLE sessions ADD COLUMN screened_out TEXT;
  CREATE INDEX sessions_by_participant ON sessions (participant COLLATE NOCASE);
  `,
];

/** AUTOINCREMENT, because Undo brings rows back under their old ids. Large columns come last, so that lists skip them. */
export const sql = `
CREATE TABLE project (
  id   INTEGER PRIMARY KEY CHECK (id = 1),
  name TEXT NOT NULL
) STRICT;

CREATE TABLE snapshot (
  hash       TEXT PRIMARY KEY,
  node_count INTEGER NOT NULL CHECK (node_count >= 0),
  bytes      BLOB NOT NULL
) STRICT;

CREATE TABLE layout (
  snapshot TEXT PRIMARY KEY REFERENCES snapshot (hash) ON DELETE CASCADE,
  bytes    BLOB NOT NULL
) STRICT;

CREATE TABLE network (
  id       INTEGER PRIMARY KEY AUTOINCREMENT,
  name     TEXT NOT NULL,
  snapshot TEXT NOT NULL REFERENCES snapshot (hash),
  edits    TEXT NOT NULL
) STRICT;

CREATE TABLE scenario (
  id         INTEGER PRIMARY KEY AUTOINCREMENT,
  network_id INTEGER NOT NULL REFERENCES network (id),
  name       TEXT NOT NULL,
  note       TEXT NOT NULL,
  rules      TEXT NOT NULL
) STRICT;

CREATE TABLE run (
  id          INTEGER PRIMARY KEY AUTOINCREMENT,
  scenario_id INTEGER NOT NULL REFERENCES scenario (id),
  algorithm   TEXT NOT NULL,
  parameters  TEXT NOT NULL,
  created_at  TEXT NOT NULL,
  snapshot    TEXT NOT NULL REFERENCES snapshot (hash),
  edits       TEXT NOT NULL,
  rules       TEXT NOT NULL,
  outcome     TEXT NOT NULL
) STRICT;

CREATE INDEX run_by_scenario ON run (scenario_id);
`;

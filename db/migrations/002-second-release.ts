export const sql = `
ALTER TABLE run ADD COLUMN name TEXT NOT NULL DEFAULT '';
ALTER TABLE run ADD COLUMN explanation TEXT NOT NULL DEFAULT '';

CREATE TABLE inapplicable (
  id          INTEGER PRIMARY KEY AUTOINCREMENT,
  scenario_id INTEGER NOT NULL REFERENCES scenario (id),
  algorithm   TEXT NOT NULL,
  reason      TEXT NOT NULL,
  snapshot    TEXT NOT NULL,
  edits       TEXT NOT NULL,
  rules       TEXT NOT NULL
) STRICT;

ALTER TABLE network ADD COLUMN baseline TEXT NOT NULL DEFAULT 'null';

CREATE TABLE solver_choice (
  id         INTEGER PRIMARY KEY CHECK (id = 1),
  algorithm  TEXT NOT NULL,
  parameters TEXT NOT NULL
) STRICT;
`;

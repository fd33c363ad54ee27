-- A recording made by release 0.1.0 with --lang pl. Never regenerate it with newer code.
PRAGMA application_id = 1314083927;
PRAGMA user_version = 1;
PRAGMA journal_mode = wal;
BEGIN TRANSACTION;
CREATE TABLE events (
    id INTEGER PRIMARY KEY,
    shift INTEGER NOT NULL REFERENCES shifts,
    time TEXT NOT NULL,
    kind TEXT NOT NULL,
    subject TEXT NOT NULL,
    text TEXT NOT NULL,
    message TEXT NOT NULL
);
INSERT INTO "events" VALUES(1,1,'2026-12-20 00:00:00.000','duty','','początek dyżuru na stacji Brzezina','{"template": "duty begins at {name}", "values": {"name": "Brzezina"}}');
INSERT INTO "events" VALUES(2,1,'2026-12-20 00:00:00.000','command','A','A F Pociąg: przyjęte','{"template": "{command}: accepted", "values": {"command": "A F Poci\u0105g"}}');
INSERT INTO "events" VALUES(3,1,'2026-12-20 00:00:03.000','point','1','zwrotnica 1 jest w położeniu minus','{"template": "{point} lies in {position}", "values": {"point": {"template": "point {name}", "values": {"name": "1"}}, "position": "minus"}}');
INSERT INTO "events" VALUES(4,1,'2026-12-20 00:00:03.000','route','A-F','przebieg A-F jest utwierdzony','{"template": "route {route} is locked", "values": {"route": "A-F"}}');
INSERT INTO "events" VALUES(5,1,'2026-12-20 00:00:03.000','signal','A','sygnalizator A wskazuje S13','{"template": "signal {name} shows {aspect}", "values": {"name": "A", "aspect": "S13"}}');
INSERT INTO "events" VALUES(6,1,'2026-12-20 00:00:03.000','refused','1','1 Plus: odrzucone, ponieważ zwrotnica 1 jest utwierdzona w przebiegu A-F','{"template": "{command}: refused, because {causes}", "values": {"command": "1 Plus", "causes": [{"template": "{point} is locked in route {route}", "values": {"point": {"template": "point {name}", "values": {"name": "1"}}, "route": "A-F"}}]}}');
INSERT INTO "events" VALUES(7,1,'2026-12-20 00:00:03.000','section','it1','odcinek it1 jest zajęty','{"template": "section {name} is occupied", "values": {"name": "it1"}}');
CREATE TABLE shifts (id INTEGER PRIMARY KEY, station TEXT NOT NULL, station_file TEXT NOT NULL);
INSERT INTO "shifts" VALUES(1,'Brzezina','# A passing place on a single line: two main tracks and a siding.
format: 1
name: Brzezina
speed: 120

elements:
  W:   {type: line, at: [0, 0], neighbour: Dąbrowa, block: Eap}
  A:   {type: signal, kind: entry, facing: right, at: [10, 0]}
  1:   {type: point, at: [14, 0]}
  C:   {type: signal, kind: exit, facing: left, at: [20, 0]}
  D:   {type: signal, kind: exit, facing: left, at: [20, -3]}
  E:   {type: signal, kind: exit, facing: right, shunt: true, at: [42, 0]}
  F:   {type: signal, kind: exit, facing: right, shunt: true, at: [40, -3]}
  5k:  {type: buffer, at: [26, -6]}
  Tm1: {type: signal, kind: shunt, facing: right, at: [36, -6]}
  Wk3: {type: derailer, at: [39, -6]}
  3:   {type: point, at: [44, -3]}
  j1:  {type: joint, at: [45.5, -1.5]}
  4:   {type: point, at: [47, 0]}
  Tm2: {type: signal, kind: shunt, facing: left, at: [50, 0]}
  2k:  {type: shunt_end, facing: right, at: [55, 0]}
  B:   {type: signal, kind: entry, facing: left, at: [59, 0]}
  X:   {type: line, at: [69, 0], neighbour: Jesionka, block: Eap}

tracks:
  - {from: W, to: A, section: itW, length: 4000}
  - {from: A, to: 1.tip, section: iz1, length: 150}
  - {from: 1.plus, to: C, section: iz1, length: 60}
  - {from: 1.minus, to: D, section: iz1, length: 60, via: [[17, -3]]}
  - {from: C, to: E, section: it1, length: 700, number: 1}
  - {from: D, to: F, section: it3, length: 650, number: 3}
  - {from: 5k, to: Tm1, section: it5, length: 200, number: 5}
  - {from: Tm1, to: Wk3, section: iz3, length: 15}
  - {from: Wk3, to: 3.minus, section: iz3, length: 50, via: [[41, -6]]}
  - {from: F, to: 3.plus, section: iz3, length: 60}
  - {from: 3.tip, to: j1, section: iz3, length: 20}
  - {from: j1, to: 4.minus, section: iz4, length: 40}
  - {from: E, to: 4.plus, section: iz4, length: 70}
  - {from: 4.tip, to: Tm2, section: iz4, length: 40}
  - {from: Tm2, to: 2k, section: itB, length: 200}
  - {from: 2k, to: B, section: itB, length: 100}
  - {from: B, to: X, section: itX, length: 5000}
');
CREATE TRIGGER shifts_no_update BEFORE update ON shifts  BEGIN SELECT RAISE(ABORT, 'a recording is append-only'); END;
CREATE TRIGGER shifts_no_delete BEFORE delete ON shifts  BEGIN SELECT RAISE(ABORT, 'a recording is append-only'); END;
CREATE TRIGGER shifts_no_insert BEFORE insert ON shifts WHEN EXISTS (SELECT 1 FROM shifts WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'a recording is append-only'); END;
CREATE TRIGGER events_no_update BEFORE update ON events  BEGIN SELECT RAISE(ABORT, 'a recording is append-only'); END;
CREATE TRIGGER events_no_delete BEFORE delete ON events  BEGIN SELECT RAISE(ABORT, 'a recording is append-only'); END;
CREATE TRIGGER events_no_insert BEFORE insert ON events WHEN EXISTS (SELECT 1 FROM events WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'a recording is append-only'); END;
COMMIT;

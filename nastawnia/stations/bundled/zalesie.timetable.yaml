# A whole day, from 06:00 to 05:30 the next morning. R: regional, IC: express, TK: pick-up goods.
# The places are invented.
format: 1
start: 06:00

trains:
  # The hourly unit turns round on track 1.
  - {number: 55101, category: R, from: B, to: B, track: 1, arrival: 06:06, departure: 06:16, reverse: true, becomes: 55102, length: 60, every: 01:00, until: 22:59}

  # A unit comes out of the sidings for the morning peak.
  - number: 55200
    category: R
    to: B
    length: 60
    facing: left
    calls:
      - {track: 8, departure: 06:22}
      - {track: itA, shunt: true, reverse: true}
      - {track: 2, shunt: true, reverse: true, departure: 06:35}

  # Peak trains.
  - {number: 55201, category: R, from: B, to: B, track: 2, arrival: 07:36, departure: 07:46, reverse: true, becomes: 55202, length: 60}
  - {number: 55211, category: R, from: B, to: B, track: 2, arrival: 15:36, departure: 15:46, reverse: true, becomes: 55212, length: 60, every: 01:00, until: 16:59}

  # A pair of units divides. The one at the buffers waits for the afternoon, when another couples to it.
  - number: 55203
    category: R
    from: B
    length: 120
    calls:
      - {track: 4, arrival: 08:34, detach: 55204}
  - {number: 55204, category: R, to: B, track: 4, reverse: true, departure: 08:46, length: 60}
  - number: 55205
    category: R
    from: B
    to: B
    length: 60
    calls:
      - {track: 2, arrival: 14:32, departure: 14:35, reverse: true}
      - {track: itA, shunt: true, reverse: true}
      - {track: 4, shunt: true, couple: 55203, reverse: true, becomes: 55206, departure: 14:48}

  # The express's locomotive runs round its coaches over track 5.
  - number: 1501
    category: IC
    from: B
    to: B
    length: 170
    acceleration: 0.4
    calls:
      - {track: 3, arrival: 09:28, detach: 91501}
      - {track: 3a, shunt: true, reverse: true}
      - {track: 5, shunt: true}
      - {track: itA, shunt: true, reverse: true}
      - {track: 3, shunt: true, couple: 91501, reverse: true, becomes: 1502, departure: 09:50}
  - {number: 91501, category: IC, track: 3, length: 150}
  - number: 1503
    category: IC
    from: B
    to: B
    length: 170
    acceleration: 0.4
    calls:
      - {track: 3, arrival: 18:28, detach: 91503}
      - {track: 3a, shunt: true, reverse: true}
      - {track: 5, shunt: true}
      - {track: itA, shunt: true, reverse: true}
      - {track: 3, shunt: true, couple: 91503, reverse: true, becomes: 1504, departure: 18:50}
  - {number: 91503, category: IC, track: 3, length: 150}

  # The pick-up goods leaves its wagons on track 3, serves the sawmill and the loading road, and collects them.
  - number: 558001
    category: TK
    note: Serves the sawmill's siding
    from: B
    to: B
    length: 160
    speed: 60
    acceleration: 0.3
    braking: 0.4
    calls:
      - {track: 3, arrival: 10:32, detach: 958001}
      - {track: 3a, shunt: true, reverse: true}
      - {track: 5, shunt: true, departure: 11:24}
      - {track: 101, arrival: 11:30, departure: 11:42, reverse: true}
      - {track: 5, arrival: 11:49, departure: 12:22}
      - {track: 3a, shunt: true, reverse: true}
      - {track: 7, shunt: true, reverse: true, departure: 13:20}
      - {track: 3a, shunt: true, reverse: true}
      - {track: 5, shunt: true}
      - {track: itA, shunt: true, reverse: true}
      - {track: 3, shunt: true, couple: 958001, reverse: true, becomes: 558002, departure: 13:45}
  - {number: 958001, category: TK, track: 3, length: 100}

  # Two units are stabled overnight, and form the first trains of the morning.
  - number: 55221
    category: R
    from: B
    to: B
    length: 60
    calls:
      - {track: 2, arrival: 21:36, departure: 21:42, reverse: true}
      - {track: itA, shunt: true, reverse: true}
      - {track: 6, shunt: true, reverse: true, departure: 28:25}
      - {track: itA, shunt: true, reverse: true}
      - {track: 2, shunt: true, reverse: true, becomes: 55222, departure: 28:40}
  - number: 55223
    category: R
    from: B
    to: B
    length: 60
    calls:
      - {track: 1, arrival: 23:36, departure: 23:42, reverse: true}
      - {track: itA, shunt: true, reverse: true}
      - {track: 8, shunt: true, reverse: true, departure: 29:05}
      - {track: itA, shunt: true, reverse: true}
      - {track: 1, shunt: true, reverse: true, becomes: 55224, departure: 29:20}

  # A night railcar.
  - {number: 55291, category: R, from: B, to: B, track: 2, arrival: 24:40, departure: 24:55, reverse: true, becomes: 55292, length: 30, every: 02:00, until: 26:59}

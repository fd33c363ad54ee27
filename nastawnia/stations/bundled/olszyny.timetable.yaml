# A whole day, from 06:00 to 05:30 the next morning. R: regional, IC: express, TM: goods.
format: 1
start: 06:00

trains:
  - {number: 44101, category: R, from: L, to: S, track: 1, arrival: 06:03, departure: 06:04, length: 80}
  - {number: 44102, category: R, from: S, to: L, track: 1, arrival: 06:13, departure: 06:14, length: 80}

  # Regional trains cross here every hour.
  - {number: 44103, category: R, from: L, to: S, track: 2, arrival: 07:02, departure: 07:07, length: 80, every: 01:00, until: 22:59}
  - {number: 44104, category: R, from: S, to: L, track: 1, arrival: 07:05, departure: 07:06, length: 80, every: 01:00, until: 22:59}
  - {number: 44151, category: R, from: L, to: S, track: 1, arrival: 06:44, departure: 06:45, length: 80, every: 02:00, until: 20:59}
  - {number: 44152, category: R, from: S, to: L, track: 1, arrival: 07:44, departure: 07:45, length: 80, every: 02:00, until: 21:59}

  # A goods train waits in the loop for each express.
  - {number: 664200, category: TM, from: S, to: L, track: 2, arrival: 06:23, departure: 06:32, length: 520, speed: 70, acceleration: 0.2, braking: 0.35, every: 02:00, until: 20:59}
  - {number: 5301, category: IC, from: L, to: S, track: 1, pass: 06:28, length: 220, every: 02:00, until: 20:59}
  - {number: 446301, category: TM, from: L, to: S, track: 2, arrival: 07:21, departure: 07:30, length: 520, speed: 70, acceleration: 0.2, braking: 0.35, every: 02:00, until: 21:59}
  - {number: 3502, category: IC, from: S, to: L, track: 1, pass: 07:26, length: 220, every: 02:00, until: 21:59}

  # The night: goods trains cross each other, and a sleeper runs each way.
  - {number: 664250, category: TM, from: S, to: L, track: 2, arrival: 23:23, departure: 23:33, length: 520, speed: 70, acceleration: 0.2, braking: 0.35, every: 02:00, until: 27:59}
  - {number: 446351, category: TM, from: L, to: S, track: 1, pass: 23:29, length: 520, speed: 70, acceleration: 0.2, braking: 0.35, every: 02:00, until: 27:59}
  - {number: 5391, category: IC, from: L, to: S, track: 1, pass: 24:28, length: 300}
  - {number: 3592, category: IC, from: S, to: L, track: 1, pass: 28:26, length: 300}

  # The first trains of the morning.
  - {number: 44191, category: R, from: L, to: S, track: 2, arrival: 29:02, departure: 29:07, length: 80}
  - {number: 44192, category: R, from: S, to: L, track: 1, arrival: 29:05, departure: 29:06, length: 80}
  - {number: 44194, category: R, from: S, to: L, track: 1, arrival: 29:29, departure: 29:30, length: 80}

# A whole day, from 06:00 to 05:30 the next morning. R: regional, IC: express, TM: goods.
format: 1
start: 06:00

trains:
  # Towards Topolin. The express overtakes a goods train.
  - {number: 77201, category: R, from: G1, to: T1, track: 1, arrival: 06:04, departure: 06:05, length: 120, every: 01:00, until: 23:59, step: 4}
  - {number: 157001, category: TM, from: G1, to: T1, track: 3, arrival: 06:17, departure: 06:27, length: 520, speed: 70, acceleration: 0.2, braking: 0.35, every: 01:00, until: 20:59}
  - {number: 1701, category: IC, from: G1, to: T1, track: 1, pass: 06:23, length: 220, every: 01:00, until: 20:59}
  - {number: 77203, category: R, from: G1, to: T1, track: 1, arrival: 06:42, departure: 06:43, length: 120, every: 01:00, until: 20:59, step: 4}

  # Towards Grabowo. The express overtakes a regional train.
  - {number: 77202, category: R, from: T2, to: G2, track: 2, arrival: 06:09, departure: 06:10, length: 120, every: 01:00, until: 23:59, step: 4}
  - {number: 751002, category: TM, from: T2, to: G2, track: 2, pass: 07:22, length: 520, speed: 70, acceleration: 0.2, braking: 0.35, every: 02:00, until: 21:59, step: 4}
  - {number: 77204, category: R, from: T2, to: G2, track: 4, arrival: 06:35, departure: 06:45, length: 120, every: 01:00, until: 20:59, step: 4}
  - {number: 7102, category: IC, from: T2, to: G2, track: 2, pass: 06:41, length: 220, every: 01:00, until: 20:59}

  # The night: goods trains, and a sleeper each way.
  - {number: 157051, category: TM, from: G1, to: T1, track: 1, pass: 21:30, length: 520, speed: 70, acceleration: 0.2, braking: 0.35, every: 01:30, until: 27:59}
  - {number: 751052, category: TM, from: T2, to: G2, track: 2, pass: 22:45, length: 520, speed: 70, acceleration: 0.2, braking: 0.35, every: 01:30, until: 27:59}
  - {number: 1791, category: IC, from: G1, to: T1, track: 1, pass: 24:05, length: 300}
  - {number: 7192, category: IC, from: T2, to: G2, track: 2, pass: 27:50, length: 300}

  # The first trains of the morning.
  - {number: 77291, category: R, from: G1, to: T1, track: 1, arrival: 28:44, departure: 28:45, length: 120, every: 00:40, until: 29:30}
  - {number: 77292, category: R, from: T2, to: G2, track: 2, arrival: 28:49, departure: 28:50, length: 120, every: 00:40, until: 29:30}

# The day shift, 06:00 to 14:00. R: regional, IC: express, TM: goods.
format: 1
start: 06:00

trains:
  - {number: 44101, category: R, from: L, to: S, track: 1, arrival: 06:03, departure: 06:04, length: 80}
  - {number: 44102, category: R, from: S, to: L, track: 1, arrival: 06:13, departure: 06:14, length: 80}
  - {number: 664200, category: TM, from: S, to: L, track: 2, arrival: 06:23, departure: 06:32, length: 520, speed: 70, acceleration: 0.2, braking: 0.35}
  - {number: 5301, category: IC, from: L, to: S, track: 1, pass: 06:28, length: 220}
  - {number: 44151, category: R, from: L, to: S, track: 1, arrival: 06:44, departure: 06:45, length: 80}
  - {number: 44103, category: R, from: L, to: S, track: 2, arrival: 07:02, departure: 07:07, length: 80}
  - {number: 44104, category: R, from: S, to: L, track: 1, arrival: 07:05, departure: 07:06, length: 80}
  - {number: 446301, category: TM, from: L, to: S, track: 2, arrival: 07:21, departure: 07:30, length: 520, speed: 70, acceleration: 0.2, braking: 0.35}
  - {number: 3502, category: IC, from: S, to: L, track: 1, pass: 07:26, length: 220}
  - {number: 44152, category: R, from: S, to: L, track: 1, arrival: 07:44, departure: 07:45, length: 80}
  - {number: 44105, category: R, from: L, to: S, track: 2, arrival: 08:02, departure: 08:07, length: 80}
  - {number: 44106, category: R, from: S, to: L, track: 1, arrival: 08:05, departure: 08:06, length: 80}
  - {number: 664202, category: TM, from: S, to: L, track: 2, arrival: 08:23, departure: 08:32, length: 520, speed: 70, acceleration: 0.2, braking: 0.35}
  - {number: 5303, category: IC, from: L, to: S, track: 1, pass: 08:28, length: 220}
  - {number: 44153, category: R, from: L, to: S, track: 1, arrival: 08:44, departure: 08:45, length: 80}
  - {number: 44107, category: R, from: L, to: S, track: 2, arrival: 09:02, departure: 09:07, length: 80}
  - {number: 44108, category: R, from: S, to: L, track: 1, arrival: 09:05, departure: 09:06, length: 80}
  - {number: 446303, category: TM, from: L, to: S, track: 2, arrival: 09:21, departure: 09:30, length: 520, speed: 70, acceleration: 0.2, braking: 0.35}
  - {number: 3504, category: IC, from: S, to: L, track: 1, pass: 09:26, length: 220}
  - {number: 44154, category: R, from: S, to: L, track: 1, arrival: 09:44, departure: 09:45, length: 80}
  - {number: 44109, category: R, from: L, to: S, track: 2, arrival: 10:02, departure: 10:07, length: 80}
  - {number: 44110, category: R, from: S, to: L, track: 1, arrival: 10:05, departure: 10:06, length: 80}
  - {number: 664204, category: TM, from: S, to: L, track: 2, arrival: 10:23, departure: 10:32, length: 520, speed: 70, acceleration: 0.2, braking: 0.35}
  - {number: 5305, category: IC, from: L, to: S, track: 1, pass: 10:28, length: 220}
  - {number: 44155, category: R, from: L, to: S, track: 1, arrival: 10:44, departure: 10:45, length: 80}
  - {number: 44111, category: R, from: L, to: S, track: 2, arrival: 11:02, departure: 11:07, length: 80}
  - {number: 44112, category: R, from: S, to: L, track: 1, arrival: 11:05, departure: 11:06, length: 80}
  - {number: 446305, category: TM, from: L, to: S, track: 2, arrival: 11:21, departure: 11:30, length: 520, speed: 70, acceleration: 0.2, braking: 0.35}
  - {number: 3506, category: IC, from: S, to: L, track: 1, pass: 11:26, length: 220}
  - {number: 44156, category: R, from: S, to: L, track: 1, arrival: 11:44, departure: 11:45, length: 80}
  - {number: 44113, category: R, from: L, to: S, track: 2, arrival: 12:02, departure: 12:07, length: 80}
  - {number: 44114, category: R, from: S, to: L, track: 1, arrival: 12:05, departure: 12:06, length: 80}
  - {number: 664206, category: TM, from: S, to: L, track: 2, arrival: 12:23, departure: 12:32, length: 520, speed: 70, acceleration: 0.2, braking: 0.35}
  - {number: 5307, category: IC, from: L, to: S, track: 1, pass: 12:28, length: 220}
  - {number: 44157, category: R, from: L, to: S, track: 1, arrival: 12:44, departure: 12:45, length: 80}
  - {number: 44115, category: R, from: L, to: S, track: 2, arrival: 13:02, departure: 13:07, length: 80}
  - {number: 44116, category: R, from: S, to: L, track: 1, arrival: 13:05, departure: 13:06, length: 80}
  - {number: 446307, category: TM, from: L, to: S, track: 2, arrival: 13:21, departure: 13:30, length: 520, speed: 70, acceleration: 0.2, braking: 0.35}
  - {number: 3508, category: IC, from: S, to: L, track: 1, pass: 13:26, length: 220}
  - {number: 44158, category: R, from: S, to: L, track: 1, arrival: 13:44, departure: 13:45, length: 80}

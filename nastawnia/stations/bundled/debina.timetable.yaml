# A whole day, from 06:00 to 05:30 the next morning. R: regional, IC and EIC: express, TM: goods,
# TK: pick-up goods. The places are invented.
format: 1
start: 06:00

trains:
  # Every hour four regional trains connect, and every other hour the two expresses call and overtake them.
  - {number: 33301, category: R, from: N, to: Z, track: 5, arrival: 06:06, departure: 06:20, length: 60, speed: 100, every: 01:00, until: 21:59}
  - {number: 33302, category: R, from: Z, to: N, track: 7, arrival: 06:09, departure: 06:21, length: 60, speed: 100, every: 01:00, until: 21:59}
  - {number: 33101, category: R, from: W1, to: X1, track: 3, arrival: 06:10, departure: 06:19, length: 130, every: 01:00, until: 22:59}
  - {number: 33102, category: R, from: X2, to: W2, track: 4, arrival: 06:09, departure: 06:19, length: 130, every: 01:00, until: 22:59}
  - {number: 3801, category: IC, from: W1, to: X1, track: 1, arrival: 06:14, departure: 06:16, length: 250, every: 02:00, until: 20:59}
  - {number: 8302, category: IC, from: X2, to: W2, track: 2, arrival: 06:14, departure: 06:16, length: 250, every: 02:00, until: 20:59}

  # In the hours between, a non-stop express overtakes a goods train each way.
  - {number: 338001, category: TM, from: W1, to: X1, track: 3, arrival: 07:36, departure: 07:45, length: 600, speed: 80, acceleration: 0.2, braking: 0.35, every: 02:00, until: 21:59}
  - {number: 1301, category: EIC, from: W1, to: X1, track: 1, pass: 07:42, length: 190, every: 02:00, until: 21:59}
  - {number: 833002, category: TM, from: X2, to: W2, track: 6, arrival: 07:38, departure: 07:47, length: 600, speed: 80, acceleration: 0.2, braking: 0.35, every: 02:00, until: 21:59}
  - {number: 3102, category: EIC, from: X2, to: W2, track: 2, pass: 07:44, length: 190, every: 02:00, until: 21:59}

  # Through goods trains.
  - {number: 338101, category: TM, from: W1, to: X1, track: 1, pass: 06:55, length: 600, speed: 80, acceleration: 0.2, braking: 0.35, every: 02:00, until: 20:59}
  - {number: 833102, category: TM, from: X2, to: W2, track: 2, pass: 06:52, length: 600, speed: 80, acceleration: 0.2, braking: 0.35, every: 02:00, until: 20:59}

  # Goods trains to and from the branches.
  - {number: 336001, category: TM, from: W1, to: Z, track: 9, arrival: 08:30, departure: 08:38, length: 400, speed: 60, acceleration: 0.2, braking: 0.35, every: 06:00, until: 26:59}
  - {number: 633002, category: TM, from: Z, to: W2, track: 9, arrival: 10:36, departure: 10:42, length: 400, speed: 60, acceleration: 0.2, braking: 0.35, every: 06:00, until: 22:59}
  - {number: 337001, category: TM, from: N, to: X1, track: 3, arrival: 12:36, departure: 12:42, length: 400, speed: 60, acceleration: 0.2, braking: 0.35, every: 06:00, until: 24:59}
  - {number: 733002, category: TM, from: X2, to: N, track: 3, arrival: 08:42, departure: 08:46, length: 400, speed: 60, acceleration: 0.2, braking: 0.35, every: 06:00, until: 26:59}

  # A unit comes out of the sidings for the morning peak.
  - number: 33402
    category: R
    to: W2
    length: 65
    facing: right
    calls:
      - {track: 11, departure: 06:26}
      - {track: 7, shunt: true, reverse: true, departure: 06:36}

  # Peak trains from Wilczyn turn round here.
  - {number: 33411, category: R, from: W1, to: W2, track: 5, arrival: 07:30, departure: 07:54, reverse: true, becomes: 33412, length: 65}
  - {number: 33421, category: R, from: W1, to: W2, track: 5, arrival: 15:30, departure: 15:54, reverse: true, becomes: 33422, length: 65, every: 02:00, until: 17:59}

  # The pick-up goods leaves wagons on track 9, works in the yard, and collects them again.
  - number: 339001
    category: TK
    note: Shunts in the goods yard
    from: N
    to: Z
    length: 220
    speed: 60
    acceleration: 0.3
    braking: 0.4
    calls:
      - {track: 9, arrival: 11:33, detach: 939001}
      - {track: 53, shunt: true, reverse: true, departure: 12:00}
      - {track: 9a, shunt: true, reverse: true}
      - {track: 55, shunt: true, reverse: true, departure: 13:25}
      - {track: 9, shunt: true, couple: 939001, reverse: true, becomes: 339003, departure: 13:40}
  - {number: 939001, category: TK, track: 9, length: 120}

  # A trip from Klonowiec serves the loading road.
  - number: 933002
    category: TK
    note: Serves track 8
    from: X2
    to: W2
    length: 110
    speed: 60
    acceleration: 0.3
    braking: 0.4
    calls:
      - {track: 6, arrival: 10:00, departure: 10:02, reverse: true}
      - {track: 8, shunt: true, reverse: true, departure: 10:50}
      - {track: 6, shunt: true, departure: 11:02}

  # The last units of the branches are stabled, and form the first trains of the morning.
  - number: 33351
    category: R
    from: N
    to: Z
    length: 60
    speed: 100
    calls:
      - {track: 7, arrival: 22:06, departure: 22:12, reverse: true}
      - {track: 13, shunt: true, reverse: true, departure: 29:08}
      - {track: 7, shunt: true, becomes: 33353, departure: 29:20}
  - number: 33352
    category: R
    from: Z
    to: N
    length: 60
    speed: 100
    calls:
      - {track: 7, arrival: 23:09, departure: 23:14}
      - {track: 15, shunt: true, reverse: true, departure: 28:40}
      - {track: 7, shunt: true, reverse: true, becomes: 33354, departure: 28:52}

  # The night: goods trains, a sleeper each way, and the first regional trains.
  - {number: 338201, category: TM, from: W1, to: X1, track: 1, pass: 22:55, length: 600, speed: 80, acceleration: 0.2, braking: 0.35, every: 01:00, until: 28:59}
  - {number: 833202, category: TM, from: X2, to: W2, track: 2, pass: 23:25, length: 600, speed: 80, acceleration: 0.2, braking: 0.35, every: 01:00, until: 28:59}
  - {number: 3891, category: IC, from: W1, to: X1, track: 1, arrival: 24:14, departure: 24:17, length: 320}
  - {number: 8392, category: IC, from: X2, to: W2, track: 2, arrival: 28:05, departure: 28:08, length: 320}
  - {number: 33191, category: R, from: W1, to: X1, track: 1, arrival: 29:14, departure: 29:16, length: 130}
  - {number: 33192, category: R, from: X2, to: W2, track: 2, arrival: 29:14, departure: 29:16, length: 130}

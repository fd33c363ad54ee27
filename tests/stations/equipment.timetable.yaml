# Every kind of work that a train can do.
format: 1
start: 06:00

trains:
  - {number: 1, from: W, to: X, track: 1, pass: 06:05}
  - {number: 3, from: X, to: X, track: 1, arrival: 06:20, departure: 06:25, reverse: true, becomes: 4, length: 80}
  # Wagons are left on track 2, and picked up again after a trip to the line siding.
  - number: 5
    from: X
    to: X
    length: 120
    speed: 60
    calls:
      - {track: 2, arrival: 06:40, departure: 06:43, detach: 905}
      - {track: 101, arrival: 06:51, departure: 07:00, reverse: true}
      - {track: 1, arrival: 07:08, departure: 07:09}
      - {track: itB, shunt: true, reverse: true}
      - {track: 2, shunt: true, couple: 905, reverse: true, becomes: 6, departure: 07:20}
  - {number: 905, track: 2, length: 60}
  # A railcar comes out of the undetected track, and is stabled in the key-locked siding.
  - number: 7
    length: 40
    facing: left
    calls:
      - {track: 6, departure: 07:30}
      - {track: 2, shunt: true, reverse: true}
      - {track: 4, shunt: true}
